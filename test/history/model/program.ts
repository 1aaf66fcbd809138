// The steps that programs are made of. A new feature adds its own here, and carries them out in
// `steps.ts`. Steps with no wait between them happen in one run of the app's code.
import type {Program as ProgramOf, Random} from '../../support/seeds/index.js';
import {TAB_NAMES, type TabName} from './tabs.js';

export interface Setup {
  navigationApi: boolean;
  /** Whose way of refusing calls a rate limit takes. */
  browser: 'chromium' | 'firefox' | 'webkit';
  hash: boolean;
  /** Whether the app calls `mirrorData()`, as the adapters do. */
  mirror: boolean;
}

/** What the guard does about a page. After `load` and `prepare`, the time is spent on those. */
export type Rule = 'allow' | 'refuse' | 'redirect' | 'throw' | 'load' | 'prepare';
/** `ask` leaves the answer to the user. */
export type CanClose = 'always' | 'yes' | 'no' | 'ask';

export type Step =
  | [name: 'push' | 'replace', ref: string, mask?: string]
  | [name: 'rewrite', suffix: string]
  | [name: 'go' | 'press', delta: number]
  | [name: 'select', tab: TabName]
  | [name: 'insert', ...refs: string[]]
  | [name: 'backTo', path: string]
  | [name: 'remove', path: string, to?: string]
  | [name: 'rule', path: string, rule: Rule, ms: number]
  | [name: 'block', how: 'dialog' | 'slow' | 'off']
  | [name: 'answer' | 'settle', answer: boolean]
  | [name: 'open', canClose: CanClose]
  | [name: 'close', fromTop: number]
  | [name: 'type', key: string]
  | [name: 'setUser', id?: string]
  | [name: 'script', write: 'push' | 'replace' | 'wipe' | 'anchor', ref: string]
  | [name: 'wait' | 'late' | 'limit' | 'reload', ms: number]
  | [name: 'save' | 'restore' | 'revalidate' | 'forgetUser' | 'click' | 'drop' | 'linger'];

export type Program = ProgramOf<Setup, Step>;

const PATHS = ['/a', '/b', '/c', '/d'];

type Maker = (random: Random) => Step;

const path = (random: Random) => random.pick(PATHS);
const ref = (random: Random) => path(random) + random.pick(['', '', '', '?q=1', '/', '#x']);
const select: Maker = random => ['select', random.pick(TAB_NAMES)];
const answer: Maker = random => ['answer', random.chance(60)];
const rule =
  (...rules: Rule[]): Maker =>
  random => ['rule', path(random), random.pick(rules), random.pick([0, 0, 20, 20, 700])];

const MOVES: Maker[] = [
  random => ['push', ref(random)],
  random => ['push', ref(random)],
  random => ['press', random.pick([-1, -1, -1, 1, 1, -2, 2])],
  random => ['press', random.pick([-1, -1, 1])],
  random => ['go', random.pick([-1, -1, -1, 1, -2, 2])],
  random => ['settle', random.chance(50)],
];

/** A program has only some of these, so that those few meet often. */
const FEATURES: Record<string, Maker[]> = {
  replaces: [
    random => ['replace', ref(random)],
    random => ['rewrite', random.pick(['?q=2', '?q=3', '#y', '/', ''])],
  ],
  backTo: [random => ['backTo', path(random)]],
  guards: [rule('allow', 'refuse', 'refuse', 'throw'), rule('redirect', 'allow', 'prepare')],
  loading: [rule('load'), random => ['rewrite', random.pick(['?q=2', '?q=3'])]],
  dialogs: [
    random => ['block', random.pick(['dialog', 'dialog', 'slow', 'off'])],
    answer,
    () => ['linger'],
  ],
  layers: [
    random => ['open', random.pick(['always', 'always', 'yes', 'no', 'ask'])],
    random => ['close', random.pick([0, 0, 1])],
    random => (random.chance(60) ? answer(random) : ['click']),
  ],
  masks: [
    random => [random.pick(['push', 'replace']), ref(random), random.pick(['/m', '/n', '/d'])],
  ],
  removals: [
    random => ['remove', path(random)],
    random =>
      random.chance(50) ? ['remove', path(random), ref(random)] : ['remove', path(random)],
  ],
  tabs: [select, select, select],
  insertions: [random => ['insert', ...[path(random), ref(random)].slice(random.below(2))]],
  restores: [() => ['save'], () => ['restore']],
  revalidation: [() => ['revalidate'], rule('redirect', 'refuse', 'allow')],
  drafts: [random => ['type', random.pick(['title', 'body'])], () => ['type', 'body']],
  users: [
    random =>
      random.pick<Step>([
        ['setUser', 'ada'],
        ['setUser', 'ada'],
        ['setUser', 'bob'],
        ['setUser'],
        ['forgetUser'],
      ]),
    () => ['type', 'body'],
  ],
  reloads: [random => ['reload', random.pick([0, 0, 3])]],
  scripts: [random => ['script', random.pick(['push', 'replace', 'wipe', 'anchor']), ref(random)]],
  slowBrowser: [random => (random.chance(70) ? ['late', random.pick([30, 700, 1500])] : ['drop'])],
  rateLimits: [random => ['limit', random.pick([100, 1200])]],
};

export function generate(random: Random, length = 30): Program {
  const setup: Setup = {
    navigationApi: random.chance(50),
    browser: random.pick(['chromium', 'firefox', 'webkit']),
    hash: random.chance(15),
    mirror: random.chance(30),
  };
  const share = random.pick([20, 35, 35, 70]);
  const chosen = Object.values(FEATURES).filter(() => random.chance(share));
  const makers = [...MOVES, ...chosen.flat()];
  const steps: Step[] = PATHS.slice(1, 2 + random.below(3)).map(page => ['push', page]);
  while (length--) {
    steps.push(random.pick(makers)(random));
    if (random.chance(75)) steps.push(['wait', random.pick([0, 1, 1, 5, 5, 10, 30, 30, 600])]);
  }
  return {setup, steps};
}
