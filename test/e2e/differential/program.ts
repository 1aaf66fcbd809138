// Random programs of what an app, its user and other scripts do to a tab. No guard refuses any of it.
import type {Program, Random} from '../../support/seeds/index.js';

export interface Setup {
  /** The app's base path, or `''`. */
  base: string;
  hash: boolean;
  /** The address that the tab opens on. */
  start: string;
}

/** What a script passes as the state: the current one, an edited copy, `{}` or `null`. */
export type ScriptState = 'kept' | 'edited' | 'empty' | 'null';

/** A path is without the base. `order` is a number to keep in the state. */
export type Step =
  | readonly ['push' | 'replace', path: string, order: number | null]
  | readonly ['push twice', path: string, path: string]
  | readonly ['link' | 'fragment' | 'reload']
  | readonly ['press' | 'go', delta: number]
  | readonly ['pushState' | 'replaceState', path: string | null, state: ScriptState, order: number]
  | readonly ['announce', path: string];

export type DifferentialProgram = Program<Setup, Step>;

export interface Limits {
  /** Turns down a step at which the host alone goes wrong, or that it does not have. */
  allows?: (step: Step, setup: Setup) => boolean;
  /** The kinds of address to draw from. */
  modes?: readonly ('root' | 'base' | 'hash')[];
  length?: number;
}

export const BASE = '/app';
const PATHS = ['/', '/a', '/b', '/a?q=1', '/b?q=x%20y', '/c#part', '/c/', '/café', `${BASE}/a`];
const STARTS = {
  root: ['/', '/a', '/a?q=1#part', '/c/'],
  base: [BASE, `${BASE}/`, `${BASE}?x=1`, `${BASE}/a`, `${BASE}${BASE}/a`],
  hash: ['/page', '/page#/', '/page#/a?q=1', '/page?x=1#/a'],
};

export function generateProgram(
  random: Random,
  {allows = () => true, modes = ['root', 'base', 'hash'], length = 10}: Limits = {},
): DifferentialProgram {
  const mode = random.pick(modes);
  const start = random.pick(STARTS[mode]);
  const setup = {base: mode === 'base' ? BASE : '', hash: mode === 'hash', start};
  const steps: Step[] = [];
  while (steps.length < length) {
    const step = generateStep(random, steps.length + 1);
    if (allows(step, setup)) steps.push(step);
  }
  return {setup, steps};
}

function generateStep(random: Random, order: number): Step {
  const path = (): string => random.pick(PATHS);
  const delta = (): number => random.pick([-1, -1, -1, -2, 1, 1, 2]);
  const state = (): ScriptState => random.pick(['kept', 'kept', 'edited', 'empty', 'null']);
  const write = (name: 'push' | 'replace') => (): Step => [
    name,
    path(),
    random.chance(50) ? order : null,
  ];
  const press = (): Step => ['press', delta()];
  return random.pick<() => Step>([
    write('push'),
    write('push'),
    write('push'),
    write('replace'),
    press,
    press,
    press,
    () => ['go', delta()],
    () => ['pushState', path(), state(), order],
    () => ['replaceState', path(), state(), order],
    () => ['replaceState', null, state(), order],
    () => [random.pick(['link', 'fragment', 'reload'])],
    () => random.pick<Step>([['push twice', path(), path()], ['announce', path()], ['reload']]),
  ])();
}
