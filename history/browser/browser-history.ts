import {AbstractHistory} from '../abstract-history.js';
import {RouterError} from '../model/errors.js';
import {quote} from '../../internal/quote.js';
import {pipelineOf} from '../core/pipeline-of.js';
import {normalizePrefix} from '../model/ref.js';
import {entriesOf, replaced} from '../model/stack.js';
import type {HistoryAction} from '../model/types.js';
import {Address} from './tab/address.js';
import {readFirstStack} from './arrival.js';
import {Reconciler} from './reconciler.js';
import {siblingsIn} from './siblings.js';
import {Tab} from './tab/tab.js';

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

  override readonly prefix: string;
  override readonly hash: boolean;

  readonly #address: Address;
  readonly #tab: Tab;
  readonly #reconciler: Reconciler;
  readonly #removals = new Set<() => void>();

  constructor({prefix, hash = false, window = globalThis.window}: BrowserHistoryOptions = {}) {
    if (!window) {
      throw new RouterError('invalid-argument', 'There is no window here. Use a MemoryHistory.');
    }
    const address = new Address(window, hash ? '' : normalizePrefix(prefix), hash);
    const siblings = siblingsIn(window);
    if (siblings.length) {
      console.warn('This window has a BrowserHistory already. Share that one, or dispose() of it.');
    }
    if (address.toRef(window.location.href) === undefined) {
      console.warn(`The page lies outside the prefix ${quote(address.prefix)}, so it shows "/".`);
    }
    for (const sibling of siblings) sibling.save();
    const tab = new Tab(window, address);
    const stack = readFirstStack(tab.locator);
    super(entriesOf(stack), stack.index, tab.ids);
    this.window = window;
    this.prefix = address.prefix;
    this.hash = hash;
    this.#address = address;
    this.#tab = tab;

    const pipeline = pipelineOf(this);
    for (const {id, state} of tab.locator.slots)
      if (state) pipeline.states.set(id!, new Map(state));
    this.#reconciler = new Reconciler(pipeline, tab, siblings);
    this.#watchMoves();
    this.#watchVisibility();
    this.#watchGestures();
    // A reload closes all layers.
    if (tab.locator.here.dead) void this.follow();
  }

  override getHRefByRef(ref: string): string {
    return this.#address.toHRef(ref);
  }

  override getRefByHRef(href: string): string | undefined {
    return this.#address.toRef(href);
  }

  override promptOnUnload(): () => void {
    return this.#on(this.window, 'beforeunload', event => {
      event.preventDefault();
      // Chromium before 119 prompts only for this.
      event.returnValue = true;
    });
  }

  override mirrorData(): void {
    const pipeline = pipelineOf(this);
    const {here} = this.#tab.locator;
    const {entry} = pipeline.stack;
    this.#tab.mirrors = true;
    const data = entry === here.entry && entry.data === undefined && this.#tab.borrowState();
    if (!data) return;
    here.entry = Object.freeze({...entry, data});
    pipeline.adopt(replaced(pipeline.stack, here.entry));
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

  #watchMoves(): void {
    const {window} = this;
    const reconciler = this.#reconciler;
    // A page that comes out of the back/forward cache may get `popstate` before `pageshow`.
    let away = false;
    const notice = ({type, isTrusted}: Event): void => {
      // Other scripts fire `popstate` too, to announce their writes.
      const traversed = type === 'popstate' && isTrusted;
      const cause = away ? 'returned' : traversed ? 'traversed' : 'signalled';
      away = false;
      reconciler.notice(cause);
    };
    this.#tab.locator.watch?.(cause => reconciler.notice(cause));
    this.#on(window, 'popstate', notice);
    this.#on(window, 'pageshow', notice);
    this.#on(window, 'pagehide', () => (away = true));
  }

  /** A hidden tab may be discarded with no event, so from then on every change is saved. */
  #watchVisibility(): void {
    const {window} = this;
    const reconciler = this.#reconciler;
    const {observers} = pipelineOf(this);
    let stopSaving: (() => void) | undefined;
    const update = (event?: Event): void => {
      reconciler.hidden =
        event?.type === 'pagehide' || window.document?.visibilityState === 'hidden';
      stopSaving?.();
      if (!reconciler.hidden) return;
      reconciler.save();
      stopSaving = observers.add(move => move ?? reconciler.save());
    };
    update();
    this.#on(window, 'pagehide', update);
    this.#on(window, 'pageshow', update);
    this.#on(window.document, 'visibilitychange', update);
  }

  /**
   * If a page pushes after the user's Back with no new gesture, Chrome's Back button skips all its
   * entries: https://chromium.googlesource.com/chromium/src/+/main/docs/history_manipulation_intervention.md
   */
  #watchGestures(): void {
    const {window} = this;
    const pipeline = pipelineOf(this);
    const {writer} = this.#tab;
    this.#on<NavigateEvent>(window.navigation, 'navigate', event => {
      // A script that cancels a write may make its own while that event is still being dispatched.
      if (!writer.lastEvent?.eventPhase) writer.lastEvent = event;
      if (event.userInitiated && event.navigationType === 'traverse') pipeline.awaitsGesture = true;
    });
    const onGesture = ({key, altKey, ctrlKey, metaKey}: KeyboardEvent): void => {
      // Chrome counts neither Escape nor a shortcut, such as the one for Back.
      const isShortcut = key && (key === 'Escape' || altKey || ctrlKey || metaKey);
      if (isShortcut || window.navigator?.userActivation?.isActive === false) return;
      pipeline.awaitsGesture = false;
      pipeline.layers?.gesture();
    };
    // Ahead of any handler that may stop the event.
    this.#on(window, 'click', onGesture, {capture: true});
    this.#on(window, 'keydown', onGesture, {capture: true});
  }

  /** Listens until the history is disposed. */
  #on<TEvent extends Event>(
    target: EventTarget | undefined,
    type: string,
    listener: (event: TEvent) => void,
    options?: {capture: boolean},
  ): () => void {
    const remove = (): void => {
      target?.removeEventListener(type, listener as EventListener, options);
      this.#removals.delete(remove);
    };
    target?.addEventListener(type, listener as EventListener, options);
    this.#removals.add(remove);
    return remove;
  }
}
