// Plays one program in two tabs, step by step, and holds that nothing tells them apart.
//
// An app gives `window.app` these: `push(path, state)`, `replace(path, state)`, `go(delta)`,
// `isIdle()`, its router's `location()` and `state()`, and `calls`, a list of what its loaders and
// listeners have heard. It has a link `#link`. It may leave out of `calls` what it finds by counting
// entries once `sessionStorage.othersHaveWritten` is set.
import {isDeepStrictEqual} from 'node:util';
import {parse} from '../../../gauntlet/lib/stack.mjs';
import type {Tab} from '../../../gauntlet/lib/tab.mjs';
import {eventually} from '../../support/wait.js';
import type {DifferentialProgram, ScriptState, Setup, Step} from './program.js';

/** An app in a tab, alone or on the engine. */
export interface Subject {
  tab: Tab;
  /** Code that tells the app its set-up, run on its origin just before it loads. */
  prepare?(setup: Setup): string;
  /** Turns the state that a script passes, as code, into what this host needs of a script. */
  adaptState?(state: string, path: string): string;
}

/** How long two tabs may differ, because one is slower. */
const PATIENCE_MS = 4000;

const OBSERVATION = `({
  address: location.href.slice(location.origin.length),
  location: app.location(),
  state: app.state()?.order ?? null,
  'history.state': [history.state?.order ?? null, history.state?.usr?.order ?? null],
  calls: app.calls,
})`;

/** Resolves to what the page shows, once that has stood for a few tasks. */
const AT_REST = `(async () => {
  let seen;
  for (let still = 0, end = Date.now() + ${PATIENCE_MS * 3}; still < 3; ) {
    if (Date.now() > end) throw new Error('No rest: ' + [window.name, window.awaitsPop, location]);
    await new Promise(resolve => setTimeout(resolve));
    const isIdle = window.app?.isIdle?.() && !window.awaitsPop;
    const now = isIdle && JSON.stringify(${OBSERVATION});
    still = now && now === seen ? still + 1 : 0;
    seen = now;
  }
  return JSON.parse(seen);
})()`;

const AWAIT_POP = `window.awaitsPop = true;
  addEventListener('popstate', () => (awaitsPop = false), {once: true})`;

/** Rejects at the first step after which the tabs differ. The message starts with what differs. */
export async function compare(
  {setup, steps}: DifferentialProgram,
  alone: Subject,
  onEngine: Subject,
): Promise<void> {
  const inBoth = <T>(work: (subject: Subject) => Promise<T>) =>
    Promise.all([work(alone), work(onEngine)]);

  async function check(moment: string): Promise<void> {
    const [expected, actual] = await inBoth(observe);
    for (const [name, value] of Object.entries(expected)) {
      if (isDeepStrictEqual(actual[name], value)) continue;
      const [host, engine] = [value, actual[name]].map(part => JSON.stringify(part));
      throw new Error(`${name}: after ${moment}\n  alone:  ${host}\n  engine: ${engine}`);
    }
  }

  await inBoth(subject => open(subject, setup));
  await eventually(() => check('the start'), PATIENCE_MS);
  for (const step of steps) {
    await inBoth(subject => take(subject, step, setup));
    await eventually(() => check(JSON.stringify(step)), PATIENCE_MS);
  }
}

async function observe({tab}: Subject): Promise<Record<string, unknown>> {
  const seen = await tab.run(AT_REST);
  return {stack: await tab.stack(), ...seen};
}

async function open({tab, prepare}: Subject, setup: Setup): Promise<void> {
  await tab.clear();
  await tab.run(`${prepare?.(setup)}; location.replace(${JSON.stringify(setup.start)})`);
  await tab.expectValue(`!!window.app && document.readyState`, 'complete');
}

async function take({tab, adaptState}: Subject, step: Step, setup: Setup): Promise<unknown> {
  const run = (code: string) =>
    tab.run(`app.calls.length = 0; ${code}; undefined`, {userGesture: true});
  const runScript = (code: string) => run(`sessionStorage.othersHaveWritten = 1; ${code}`);
  const text = JSON.stringify;
  const urlOf = (path: string): string => (setup.hash ? `#${path}` : setup.base + path);

  function write(method: string, path: string | null, state: string): string {
    if (!path) return `history.${method}(${state}, '')`;
    return `history.${method}(${adaptState?.(state, path) ?? state}, '', ${text(urlOf(path))})`;
  }

  switch (step[0]) {
    case 'push':
    case 'replace':
      return run(
        `app.${step[0]}(${text(step[1])}, ${step[2] ? `{order: ${step[2]}}` : 'undefined'})`,
      );
    case 'push twice':
      return run(`app.push(${text(step[1])}); app.push(${text(step[2])})`);
    case 'link':
      return run(`document.querySelector('#link').click()`);
    case 'fragment':
      return runScript(`location.hash = ${text(setup.hash ? '/typed' : 'typed')}`);
    case 'reload':
      return tab.reload();
    case 'press':
    case 'go': {
      const {entries, index} = parse(await tab.stack());
      if (!entries[index + step[1]]) return undefined;
      await run(`${AWAIT_POP}; ${step[0] === 'go' ? `app.go(${step[1]})` : ''}`);
      return step[0] === 'press' && tab.press(step[1]);
    }
    case 'pushState':
      return runScript(write(step[0], step[1], stateOf(step[2], step[3])));
    case 'replaceState': {
      // Only a wrapper of the History API can tell that no state was replaced by none.
      const state = stateOf(step[2], step[3]);
      const keys = `Object.keys({...history.state, ...${state}})`;
      const moves = step[1] && `new URL(${text(urlOf(step[1]))}, location).href !== location.href`;
      const changes = `${moves} || ${keys}.some(key => key !== 'snapback')`;
      return runScript(`if (${changes}) ${write(step[0], step[1], state)}`);
    }
    case 'announce':
      // This is how scripts have a router notice their write.
      return runScript(`${write('pushState', step[1], 'history.state')};
        dispatchEvent(new PopStateEvent('popstate', {state: history.state}))`);
  }
}

function stateOf(kind: ScriptState, order: number): string {
  // React Router keeps the app's state under `usr`.
  const edited = `{...history.state, order: ${order}, usr: {order: ${order}}}`;
  return {kept: 'history.state', edited, empty: '{}', null: 'null'}[kind];
}
