import {expect} from 'chai';
import {
  BrowserHistory,
  MemoryHistory,
  getActiveHistoryEntryIndex,
  type GuardRequest,
  type GuardVerdict,
  type HistoryChange,
  type IHistory,
} from 'snapback-router/history';
import {openPopup} from '../../support/popup.js';
import {eventually} from '../../support/wait.js';
import {SimulatedTab, WEBKIT} from './simulated-tab.js';
import {format, parse} from './stack.js';
import type {Tab} from './tab.js';

/** One way to set a history up. Without `open`, it is a `MemoryHistory`. */
export interface Setup {
  title: string;
  prefix?: string;
  hash?: boolean;
  navigationApi?: boolean;
  open?(url: string): Tab | Promise<Tab>;
}

function popup(title: string, navigationApi: boolean, options: Partial<Setup>): Setup {
  return {
    title: `${title} ${navigationApi ? 'with' : 'without'} the Navigation API`,
    navigationApi,
    open: url => openPopup(url, navigationApi),
    ...options,
  };
}

const simulated = (url: string): Tab => new SimulatedTab(url, WEBKIT);

export const PREFIXED = [true, false].map(api => popup('under a prefix', api, {prefix: '/tab'}));
export const HASHED = [true, false].map(api => popup('in hash mode', api, {hash: true}));

/** The setups that have a tab, real in a browser and simulated in Node. */
export const TABBED: Setup[] =
  typeof window === 'object'
    ? [popup('at the root', true, {}), PREFIXED[1]!, ...HASHED]
    : [
        {title: 'in a simulated tab', open: simulated},
        {title: 'in a simulated tab in hash mode', hash: true, open: simulated},
      ];

export const EVERY: Setup[] = [
  {title: 'in memory'},
  {title: 'in memory under a prefix', prefix: '/app'},
  ...TABBED,
];

/** A question that a held guard has not answered yet. */
export interface Question {
  request: GuardRequest;
  answer(verdict?: GuardVerdict): void;
}

/** A history, what its listeners heard, and the tab behind it. */
export class App {
  history!: IHistory;
  /** The changes since the stack was set up. */
  heard: HistoryChange[] = [];
  readonly setup: Setup;
  readonly #tab: Tab | undefined;

  constructor(setup: Setup, tab?: Tab) {
    this.setup = setup;
    this.#tab = tab;
  }

  get tab(): Tab {
    return this.#tab!;
  }

  get window(): Window {
    return this.tab.window;
  }

  get heardRefs(): string[] {
    return this.heard.map(change => change.to.ref);
  }

  /** The engine's snapshot. */
  get believed(): string {
    const {snapshot} = this.history;
    const entries = snapshot.entries.map(entry => entry.ref);
    return format({entries, index: getActiveHistoryEntryIndex(snapshot)});
  }

  /** The tab's own stack. */
  get actual(): string {
    if (!this.#tab) return this.believed;
    const {entries, index} = this.#tab.read();
    const base = this.window.location.origin + baseOf(this.setup);
    return format({entries: entries.map(url => url.replace(base, '')), index});
  }

  start(initialRef?: string): void {
    const {prefix, hash} = this.setup;
    this.history = this.#tab
      ? new BrowserHistory({prefix, hash, window: this.window})
      : new MemoryHistory({prefix, initialRef});
    this.history.listen((_, change) => this.heard.push(change));
    this.heard = [];
  }

  /** `beforeStart` stands for a script that runs ahead of the app. */
  async reload(beforeStart?: () => void): Promise<void> {
    await this.tab.reload();
    beforeStart?.();
    this.start();
  }

  /** The user's Back, Forward or jump. Resolves once the guards could have been asked. */
  async travel(delta: number): Promise<void> {
    if (this.#tab) await this.#tab.travel(delta);
    else this.history.go(delta);
  }

  /** Adds a guard that answers only when told to. The list grows by each question. */
  hold(covers: (request: GuardRequest) => boolean = () => true): Question[] {
    const questions: Question[] = [];
    this.history.guard(
      request => !covers(request) || new Promise(answer => questions.push({request, answer})),
    );
    return questions;
  }

  /** The engine and the tab must both come to rest as `stack` says. */
  expect(stack: string, actual = stack, patience?: number): Promise<void> {
    return eventually(() => {
      expect(this.actual, 'the tab').to.equal(actual);
      expect(this.believed, 'the snapshot').to.equal(stack);
      expect(this.history.pending, 'pending').to.equal(undefined);
    }, patience);
  }

  /** A slow guard refuses the user's move once: nobody hears of it and the tab is as it was. */
  async refuses(delta: number): Promise<void> {
    const [before, heard] = [this.actual, this.heard.length];
    const requests: GuardRequest[] = [];
    const remove = this.history.guard(async request => (requests.push(request), false));
    await this.travel(delta);
    expect(requests, 'questions').to.have.length(1);
    expect(await requests[0]!.outcome).to.eql({status: 'vetoed'});
    await eventually(() => expect(this.actual, `the tab after ${delta}`).to.equal(before));
    expect(requests, 'questions').to.have.length(1);
    expect(this.heard, 'commits').to.have.length(heard);
    remove();
  }

  async goes(delta: number, stack: string, actual?: string): Promise<void> {
    await this.travel(delta);
    await this.expect(stack, actual);
  }
}

/** Opens an app and brings it to `stack`. `beforeStart` stands for an earlier script. */
export type Given = (stack: string, beforeStart?: (window: Window) => void) => Promise<App>;

/** Runs one suite against each setup, and cleans up after each test. */
export function describeEach(
  setups: Setup[],
  title: string,
  suite: (given: Given, setup: Setup) => void,
): void {
  for (const setup of setups) {
    describe(`${title}, ${setup.title}`, () => {
      const cleanups: (() => void)[] = [];
      afterEach(() => cleanups.splice(0).forEach(cleanup => cleanup()));

      suite(async (stack, beforeStart) => {
        const {entries, index} = parse(stack);
        const tab = await setup.open?.(baseOf(setup) + entries[0]);
        const app = new App(setup, tab);
        cleanups.push(() => (app.history?.dispose(), tab?.close()));
        if (tab) beforeStart?.(tab.window);
        app.start(entries[0]);
        for (const ref of entries.slice(1)) await app.history.push(ref);
        await app.history.go(index - entries.length + 1);
        await app.expect(stack);
        app.heard = [];
        return app;
      }, setup);
    });
  }
}

export function baseOf({hash, prefix = ''}: Setup): string {
  return hash ? '/tab/index.html?v=2#' : prefix;
}

export const DONE = {status: 'done'};
export const VETOED = {status: 'vetoed'};
export const SUPERSEDED = {status: 'superseded'};

/** For features that do not depend on where refs live in the address. */
export const ONE_OF_EACH: Setup[] = [
  EVERY[0]!,
  ...(typeof window === 'object' ? PREFIXED : [TABBED[0]!]),
];
