import {AbstractHistory} from '../abstract-history.js';
import {RouterError} from '../errors.js';
import type {Pipeline} from '../pipeline.js';
import type {Stack} from '../stack.js';
import type {HistoryAction} from '../types.js';
import {createAddress, type Address} from './address.js';
import {Reconciler} from './reconciler.js';
import {Tab} from './tab.js';

/** Options of `BrowserHistory`. */
export interface BrowserHistoryOptions {
  /** The path that the app lives under, such as `/app`. Ignored in hash mode. */
  prefix?: string;
  /** Keeps refs behind the `#`, for servers that cannot serve the app on every path. */
  hash?: boolean;
  /** The window whose history to use; the global one by default. */
  window?: Window;
}

/** What `navigate()` calls, in place of leaving, for an address outside the app. */
export type BrowserHistoryNavigateAwayHandler = (href: string) => void;

/** The history of a browser tab. After a refused move, the tab is exactly as it was. */
export class BrowserHistory<TData = unknown> extends AbstractHistory<TData> {
  /** The window whose history this is. */
  readonly window: Window;

  readonly #address: Address;
  readonly #reconciler: Reconciler;
  readonly #removals = new Set<() => void>();

  constructor({prefix, hash, window = globalThis.window}: BrowserHistoryOptions = {}) {
    if (!window) {
      throw new RouterError('invalid-argument', 'There is no window here. Use a MemoryHistory.');
    }
    const address = createAddress(window, hash, prefix);
    const tab = new Tab(window, address);
    super(tab.read() as Stack<TData>, tab.ids);
    this.window = window;
    this.#address = address;
    this.#reconciler = new Reconciler(this.pipeline as Pipeline<unknown>, tab);

    // A page that comes out of the back/forward cache may get `popstate` before `pageshow`.
    let away = false;
    const notice = ({type, isTrusted}: Event): void => {
      // Other scripts fire `popstate` too, to announce their writes.
      const traversed = type === 'popstate' && isTrusted;
      const cause = away ? 'returned' : traversed ? 'traversed' : 'signalled';
      away = false;
      this.#reconciler.notice(cause);
    };
    this.#removals.add(tab.watch(notice));
    this.#on('pageshow', notice);
    this.#on('pagehide', () => (away = true));
  }

  override getHRefByRef(ref: string): string {
    return this.#address.toHRef(ref);
  }

  override getRefByHRef(href: string): string | undefined {
    return this.#address.toRef(href);
  }

  override promptOnUnload(): () => void {
    return this.#on('beforeunload', event => {
      event.preventDefault();
      // Chromium before 119 prompts only for this.
      event.returnValue = true;
    });
  }

  override dispose(): void {
    super.dispose();
    this.#reconciler.stop();
    for (const remove of this.#removals) remove();
  }

  protected override refresh(): void {
    this.#reconciler.notice('polled');
  }

  protected override follow(action?: HistoryAction): Promise<void> | undefined {
    return this.#reconciler.follow(action);
  }

  protected override goOutside(delta: number): void {
    try {
      this.window.history.go(delta);
    } catch {
      // Past its rate limit Firefox throws, where the others ignore the call.
    }
  }

  protected override leave(href: string): void {
    this.window.location.assign(href);
  }

  #on(type: string, listener: (event: Event) => void): () => void {
    const remove = (): void => {
      this.window.removeEventListener(type, listener);
      this.#removals.delete(remove);
    };
    this.window.addEventListener(type, listener);
    this.#removals.add(remove);
    return remove;
  }
}
