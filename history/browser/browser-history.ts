import {quote} from '../../internal/quote.js';
import {givenNoPrefix} from '../../internal/window.js';
import {AbstractHistory} from '../abstract-history.js';
import {RouterError} from '../model/errors.js';
import {normalizePrefix} from '../model/ref.js';
import {Connection} from './connection.js';
import {readFirstStack} from './first-stack.js';
import {chooseLocator} from './locators/choose-locator.js';
import {siblingsIn} from './siblings.js';
import {Address} from './tab/address.js';
import {loadRecord, sharesEntry} from './tab/record.js';
import {readStamp} from './tab/stamp.js';
import {Tab} from './tab/tab.js';
import {Writer} from './tab/writer.js';

/** Options of `BrowserHistory`. */
export interface BrowserHistoryOptions {
  /** The path that the app lives under, such as `/app`. Ignored in hash mode. */
  prefix?: string;
  /**
   * Keeps refs behind the `#`, for servers that cannot serve the app on every path. A string, such as
   * `#!`, is what stands before each ref.
   */
  hash?: boolean | string;
  /** The window whose history to use; the global one by default. */
  window?: Window;
  /** For a framework that patches the window: the browser's own calls, and every `popstate`. */
  native?: {
    pushState(state: unknown, unused: string, url?: string): void;
    replaceState(state: unknown, unused: string, url?: string): void;
    /** Returns the removal function. */
    onPopState(listener: (event: Event) => void): () => void;
  };
}

/** What `navigate()` calls, in place of leaving, for an address outside the app. */
export type BrowserHistoryNavigateAwayHandler = (href: string) => void;

/** The history of a browser tab. After a refused move, the tab is exactly as it was. */
export class BrowserHistory<TData = unknown> extends AbstractHistory<TData> {
  /** The window whose history this is. */
  readonly window: Window;

  override readonly prefix: string;
  override readonly hash: boolean;

  readonly #address: Address;
  readonly #connection: Connection;

  constructor({
    prefix,
    hash = false,
    window = globalThis.window,
    native,
  }: BrowserHistoryOptions = {}) {
    if (!window) {
      throw new RouterError('invalid-argument', 'There is no window here. Use a MemoryHistory.');
    }
    const address = new Address(window, hash ? '' : normalizePrefix(prefix), hash);
    const siblings = siblingsIn(window);
    if (siblings.length) {
      console.warn('This window has a BrowserHistory already. Share that one, or dispose() of it.');
    }
    if (address.toRef(window.location.href) === undefined) {
      console.warn(`The page lies outside the prefix ${quote(address.prefix)}, so its ref is "/".`);
    }
    for (const sibling of siblings) sibling.save();

    const record = loadRecord(window);
    const writer = new Writer(window, native ?? window.history);
    const readMark = (): ReturnType<typeof readStamp> => readStamp(window.history.state);
    const locator = chooseLocator(window, record.visits, readMark, () => writer.touch());
    const tab = new Tab(window, writer, address, locator);
    const visit = record.visits.find(stored => sharesEntry(stored, tab.locator.slots));
    let connection!: Connection;
    super(
      readFirstStack(tab, visit?.goal),
      tab.ids,
      port => (connection = new Connection(port, tab, record, visit)),
    );
    this.window = window;
    this.prefix = address.prefix;
    this.hash = !!hash;
    if (prefix === undefined && !hash) givenNoPrefix.add(this);
    this.#address = address;
    this.#connection = connection;
    connection.start(visit?.goal, native && (listener => native.onPopState(listener)));
  }

  override getHRefByRef(ref: string): string {
    return this.#address.toHRef(ref);
  }

  override getRefByHRef(href: string): string | undefined {
    return this.#address.toRef(href);
  }

  override promptOnUnload(): () => void {
    return this.#connection.promptOnUnload();
  }

  override mirrorData(): void {
    this.#connection.mirrorData();
  }

  /** Catches up with other scripts' writes. Without the Navigation API, no event tells of them. */
  refresh(): void {
    this.#connection.refresh();
  }

  override dispose(): void {
    super.dispose();
    this.#connection.stop();
  }
}
