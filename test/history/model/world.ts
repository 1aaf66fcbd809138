import type {Tab} from '../support/tab.js';
import type {Browser} from './browser.js';
import type {Drafts} from './drafts.js';
import type {Rule, Setup} from './program.js';
import type {Report} from './report.js';
import type {Page} from './stacks.js';
import type {Tabs} from './tabs.js';

/** What outlives a reload. */
export interface World {
  readonly setup: Setup;
  readonly browser: Browser;
  readonly drafts: Drafts;
  readonly tabs: Tabs;
  readonly report: Report;
  /**
   * What the tab may have past the app's entries, by position: a script's push that was refused, or
   * an entry that a layer would have dropped, had it stayed open until the browser took its push.
   */
  readonly strays: Map<number, Page>;
  /** What the guard does about each path, and how long that takes. */
  readonly rules: Map<string, [Rule, ms: number]>;
}

/** A simulated tab on a virtual clock, or a real one. */
export interface Platform {
  open(url: string, setup: Setup): Promise<Tab>;
  /** How long a traversal may take to land. */
  readonly patience: number;
  wait(ms: number): Promise<void>;
  /** Waits until `isQuiet` has held for a while, or until it is clear that it never will. */
  waitFor(isQuiet: () => boolean): Promise<void>;
  /** Reloads, with `ms` for the server to answer. `onGone` is called after `pagehide`, and waits for the tab to be still. */
  reload(tab: Tab, ms: number, onGone: () => Promise<void>): Promise<void>;
}
