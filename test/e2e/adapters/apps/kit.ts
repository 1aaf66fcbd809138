// What the four apps share. Each has the same pages, built with its own router's features.
import {mountDevtools} from 'snapback-router/devtools';
import * as engine from 'snapback-router/history';

export interface SetUp {
  prefix?: string;
  hash?: boolean;
  memory?: boolean;
  /** The base path, given to the host in its own way. */
  base?: string;
  /** Runs the host on its own history, as before the app took up the engine. */
  alone?: boolean;
  /** Turns on the host's less usual options. */
  variant?: string;
}

export interface Rules {
  /** What the host's leave guard does. Without it, the guard allows. */
  leave?: 'ask' | 'refuse' | 'throw';
  /** The paths from which the host redirects, and where to. */
  redirects?: Record<string, string>;
  /** The path whose loader or guard waits for `app.finishLoading()`. */
  slow?: string;
}

export interface Controls {
  push(path: string, state?: object): unknown;
  replace(path: string, state?: object): unknown;
  go(delta: number): unknown;
  /** The navigation state, read as the host's manual says. */
  state(): unknown;
  isIdle(): boolean;
  /** The host's router, for the tests of one host. */
  router: unknown;
}

export const setUp: SetUp = JSON.parse(window.name || '{}');

export const history = setUp.alone
  ? undefined!
  : setUp.memory
    ? new engine.MemoryHistory({initialRef: '/a', prefix: setUp.prefix})
    : new engine.BrowserHistory(setUp);

export const app = {
  ...engine,
  mountDevtools,
  history,
  rules: {} as Rules,
  /** Every path that was rendered. */
  shown: [] as string[],
  /** `history.state` as each of those pages found it. */
  states: [] as unknown[],
  /** Where the leave guard was asked about going. */
  asked: [] as string[],
  /** Answers the newest leave dialog. As in most apps, an older one never gets its answer. */
  answer: undefined as ((leave: boolean) => void) | undefined,
  /** One for each slow load that is waiting. */
  loads: [] as (() => void)[],
  finishLoading: (): void => app.loads.splice(0).forEach(finish => finish()),
};
Object.assign(window, {app});

/** Whether the user may leave for `path`. */
export function mayLeave(path: string): boolean | Promise<boolean> {
  const {leave} = app.rules;
  if (!leave) return true;
  app.asked.push(path);
  if (leave === 'throw') throw new Error('The guard broke.');
  if (leave === 'refuse') return false;
  return new Promise(resolve => (app.answer = resolve));
}

/** Loads the page at `path`, and resolves to where it redirects, if it does. */
export async function load(path: string): Promise<string | undefined> {
  const {redirects, slow} = app.rules;
  if (slow === path) await new Promise<void>(resolve => app.loads.push(resolve));
  return redirects?.[path];
}

export function rendered(path: string): void {
  if (app.shown.at(-1) === path) return;
  app.shown.push(path);
  app.states.push(window.history.state);
}

export function expose(controls: Controls): void {
  Object.assign(app, controls);
}

export const root = document.querySelector('app-root')!;
