import type {Program, Random} from '../../support/seeds/index.js';

export const REFUSALS = ['false', 'null', 'ref', 'redirect', 'notFound', 'error'] as const;

export interface Setup {
  start: string;
  /** Whether the app calls `$setUser`, or only `$revalidate`. */
  namesUsers: boolean;
  /** With a tab, the document can go into the back/forward cache and return. */
  hasTab: boolean;
  /** Whether a guard on the root makes every page but the sign-in page private, or even that. */
  rootGuard: 'none' | 'but-sign-in' | 'all';
  refusal: (typeof REFUSALS)[number];
  slowGuards: boolean;
  slowWillHook: boolean;
  guardsPreloads: boolean;
}

export type User = 'ada' | 'bob' | null;

export type Step =
  | ['push' | 'replace' | 'preload', ref: string]
  | ['go', delta: number]
  | ['user', User]
  | ['permit', id: number]
  | ['return', change: 'nothing' | 'session' | 'permit']
  | ['answer' | 'fail', pick: number]
  | ['wait', microtasks: number]
  | [
      | 'answerAll'
      | 'rest'
      | 'revalidate'
      | 'search'
      | 'remove'
      | 'reload'
      | 'signOut'
      | 'type'
      | 'proceed'
      | 'stay',
    ];

const PAGES = ['/', '/help', '/mail', '/mail', '/mail/1', '/mail/1', '/mail/2', '/mail/2/more'];
const REFS = [...PAGES, '/sign-in', '?_side=/inbox', '?_side=', '?q=x'];

/** Each step, and how often it is taken. */
const STEPS: [weight: number, make: (random: Random) => Step][] = [
  [12, random => ['push', random.pick(REFS)]],
  [2, random => ['replace', random.pick(REFS)]],
  [5, random => ['go', random.pick([-1, -1, -1, 1, -2])]],
  [5, random => ['preload', random.pick(PAGES)]],
  [7, random => ['user', random.pick(['ada', 'bob', null])]],
  [2, random => ['permit', random.pick([1, 2])]],
  [2, random => ['return', random.pick(['nothing', 'session', 'permit'])]],
  [5, random => ['answer', random.below(3)]],
  [1, random => ['fail', random.below(3)]],
  [6, () => ['answerAll']],
  [12, () => ['rest']],
  [2, () => ['revalidate']],
  [2, () => ['search']],
  [1, () => ['remove']],
  [1, () => ['reload']],
  [1, () => ['signOut']],
  [4, () => ['type']],
  [2, () => ['proceed']],
  [1, () => ['stay']],
];
const DECK = STEPS.flatMap(([weight, make]) => Array.from({length: weight}, () => make));

export function generate(random: Random): Program<Setup, Step> {
  const setup: Setup = {
    start: random.pick(PAGES),
    namesUsers: random.chance(60),
    hasTab: random.chance(15),
    rootGuard: random.pick(['none', 'none', 'but-sign-in', 'all']),
    refusal: random.pick([...REFUSALS, 'ref']),
    slowGuards: random.chance(40),
    slowWillHook: random.chance(20),
    guardsPreloads: random.chance(30),
  };
  const steps: Step[] = [];
  for (let count = 4 + random.below(20); count; count--) {
    steps.push(random.pick(DECK)(random));
    if (random.chance(80)) steps.push(['wait', random.pick([1, 3, 8, 25])]);
  }
  return {setup, steps};
}
