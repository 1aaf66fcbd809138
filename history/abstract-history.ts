import {addressOf, cloneData, getActiveHistoryEntryIndex, readEntries} from './model/entry.js';
import {RouterError} from './model/errors.js';
import {quote} from '../internal/quote.js';
import {notify} from '../internal/notify.js';
import {PUSH, REPLACE, type Intent} from './core/move.js';
import {pipelines} from './core/pipeline-of.js';
import {Pipeline} from './core/pipeline.js';
import {ORIGIN, isSamePage, normalizeRef, parseURL} from './model/ref.js';
import {createStack, indexOfId, movedTo, snapshotOf} from './model/stack.js';
import type {
  Guard,
  GuardOptions,
  HistoryAction,
  HistoryChange,
  HistoryChangeCallback,
  HistoryEntry,
  HistorySnapshot,
  Outcome,
  WriteOptions,
} from './model/types.js';

/** The type of any history. The first parameter, the type of an id, has no effect. */
export type IHistory<_TId = unknown, TData = unknown> = AbstractHistory<TData>;

/** The contract that every history keeps. Only the package's own histories extend it. */
export abstract class AbstractHistory<TData = unknown> {
  /** The path that the app lives under: `/app`, or `''` at the root and in hash mode. */
  abstract readonly prefix: string;
  /** Whether refs are kept behind the `#`. */
  abstract readonly hash: boolean;

  readonly #pipeline: Pipeline;

  /** Starts on `entries[index]`. `ids.last` is the highest id in use. */
  protected constructor(entries: readonly HistoryEntry[], index: number, ids: {last: number}) {
    this.#pipeline = new Pipeline(createStack(entries, index), ids, {
      refresh: () => this.refresh(),
      follow: action => this.follow(action),
    });
    pipelines.set(this, this.#pipeline);
  }

  // Vue would wrap an untagged object in a proxy, through which private fields cannot be reached.
  get [Symbol.toStringTag](): string {
    return 'History';
  }

  /** The app's own committed entries. The same object until they change. */
  get snapshot(): HistorySnapshot<number, TData> {
    return snapshotOf(this.#pipeline.stack) as HistorySnapshot<number, TData>;
  }

  /** The current entry. Unlike a search of the snapshot, it takes no longer as the stack grows. */
  get entry(): HistoryEntry<number, TData> {
    return this.#pipeline.stack.entry as HistoryEntry<number, TData>;
  }

  /** The current in-app address, without the prefix. */
  get ref(): string {
    return this.#pipeline.stack.entry.ref;
  }

  /** The current address as an href, with the prefix or `#`. For a masked entry it is the mask's. */
  get url(): string {
    return this.getHRefByRef(addressOf(this.#pipeline.stack.entry));
  }

  /** The position of the current entry among the app's own. */
  get index(): number {
    return this.#pipeline.stack.index;
  }

  /** The number of the app's own entries. */
  get length(): number {
    return this.#pipeline.stack.length;
  }

  /** Whether `back()` stays in the app. */
  get canGoBack(): boolean {
    return this.index > 0;
  }

  /** Whether `forward()` stays in the app. */
  get canGoForward(): boolean {
    return this.index < this.length - 1;
  }

  /** The change under way, if any. */
  get pending(): HistoryChange<TData> | undefined {
    return this.#pipeline.pending?.change as HistoryChange<TData> | undefined;
  }

  /** The outcome of the change under way, whoever started it. */
  get pendingOutcome(): Promise<Outcome> | undefined {
    return this.#pipeline.pending?.caller.outcome;
  }

  /** Adds an entry, if the guards allow it. Pushing the current ref replaces it. */
  push(ref: string, data?: TData, options?: WriteOptions): Promise<Outcome> {
    return this.#write(PUSH, ref, data, options);
  }

  /** Overwrites the current entry. To another path, it redirects a navigation under way. */
  replace(ref: string, data?: TData, options?: WriteOptions): Promise<Outcome> {
    return this.#write(REPLACE, ref, data, options);
  }

  /**
   * Moves `delta` entries. Like the browser's buttons, it counts from a pending traversal. `go(0)`
   * only waits for the tab to be at rest.
   */
  go(delta: number): Promise<Outcome> {
    if (!Number.isInteger(delta)) {
      throw new RouterError('invalid-argument', `go() takes a whole number, not ${quote(delta)}.`);
    }
    const pipeline = this.#pipeline;
    pipeline.assertAlive();
    // A layer that has just been closed sends the tab back a moment later.
    if (!delta)
      return Promise.resolve()
        .then(() => pipeline.driver.follow())
        .then(done);
    pipeline.catchUp();
    const {pending, stack: committed, layers} = pipeline;
    const isTraversing = pending?.change.action === 'traverse';
    const closing = delta === -1 && !isTraversing && layers?.back();
    if (closing) return closing;

    const total = isTraversing ? pending.change.delta + delta : delta;
    const stack = movedTo(committed, committed.index + total);
    if (stack && total) return pipeline.start({action: 'traverse', delta: total, stack});
    const openLayers = pipeline.goal.index - committed.index;
    if (stack) pipeline.cancel(pending);
    else if (pending?.intent.arrived) this.goOutside(delta);
    else this.goOutside(total < 0 ? total - openLayers : total);
    return done();
  }

  /** `go(-1)`. If a layer is open, it closes that. */
  back(): Promise<Outcome> {
    return this.go(-1);
  }

  /** `go(1)`. */
  forward(): Promise<Outcome> {
    return this.go(1);
  }

  /** Makes the stack equal to an earlier snapshot, re-creating entries that were destroyed. */
  restore(snapshot: HistorySnapshot<number, TData>): Promise<Outcome> {
    const pipeline = this.#pipeline;
    const entries = readEntries(snapshot);
    const stack = createStack(entries, getActiveHistoryEntryIndex(snapshot));
    pipeline.assertAlive();
    try {
      for (const {data} of entries) cloneData(data);
    } catch (error) {
      return failed(error);
    }
    pipeline.catchUp();
    for (const {id} of entries) pipeline.ids.last = Math.max(pipeline.ids.last, id);
    const known = indexOfId(pipeline.stack, stack.entry.id);
    const delta = (known < 0 ? stack.index : known) - this.index;
    return pipeline.start({action: 'restore', delta, stack});
  }

  /** Runs the guards for the current entry, with action `'initial'`. Only a redirect writes. */
  revalidate(): Promise<Outcome> {
    this.#pipeline.assertAlive();
    this.#pipeline.commitAllowed();
    return this.#pipeline.start({action: 'initial', delta: 0});
  }

  /** Calls back at once, then after each commit. Returns the removal function. */
  listen(callback: HistoryChangeCallback<number, TData>): () => void {
    const listener = callback as HistoryChangeCallback;
    const remove = this.#pipeline.listeners.add((change, stack) =>
      listener(snapshotOf(stack), change),
    );
    notify(listener, [
      this.snapshot,
      {from: undefined, to: this.entry, action: 'initial', delta: 0},
    ]);
    return remove;
  }

  /** Like `listen`, but it is not called at once, and it spares each commit the snapshot. */
  onCommit(callback: (change: HistoryChange<TData>) => void): () => void {
    return this.#pipeline.listeners.add(change => callback(change as HistoryChange<TData>));
  }

  /**
   * Hears also what guards and listeners miss. It is given the outcome of each move as that starts,
   * and nothing when the entries may have changed. It must not navigate. Returns the removal function.
   */
  observe(callback: (outcome?: Promise<Outcome>) => void): () => void {
    return this.#pipeline.observers.add(move => notify(callback, [move?.caller.outcome]));
  }

  /** Asks `callback` before any move counts, Back included. Returns the removal function. */
  guard(callback: Guard<TData>, options?: GuardOptions): () => void {
    return this.#pipeline.guards.add(callback as Guard, options?.last);
  }

  /**
   * For a router whose apps read `history.state`. From now on, the keys of an entry's `data` stand
   * there too, and an entry without `data` takes the state that others wrote for it.
   */
  abstract mirrorData(): void;

  /** Asks the browser to confirm reload and close, until the returned function is called. */
  abstract promptOnUnload(): () => void;

  /** The href of a ref: with the prefix, or in hash mode behind the `#`. */
  abstract getHRefByRef(ref: string): string;

  /** The ref of an href, or `undefined` for an address outside the app. */
  abstract getRefByHRef(href: string): string | undefined;

  /** Pushes `href` if it is in the app; else leaves the document, or calls `awayHandler`. */
  navigate(href: string, awayHandler?: (href: string) => void): Promise<Outcome> {
    this.#pipeline.assertAlive();
    const url = typeof href === 'string' && parseURL(href, ORIGIN);
    if (!url || /^(javascript|vbscript|data):/.test(url.protocol)) {
      throw new RouterError('invalid-ref', `${quote(href)} is not the address of a page.`);
    }
    const ref = this.getRefByHRef(href);
    if (ref) return this.push(ref);
    if (awayHandler) awayHandler(href);
    else this.leave(href);
    return done();
  }

  /** Ends what is pending and removes every listener. Later navigations throw `disposed`. */
  dispose(): void {
    this.#pipeline.dispose();
  }

  /** Called before each move, to catch up with the real stack. May throw to forbid the move. */
  protected abstract refresh(): void;

  /** Called to write a navigation with `action`, or to undo one. Returns a promise if it is slow. */
  protected abstract follow(action?: HistoryAction): Promise<void> | undefined;

  /** Called for a move past the app's own entries. */
  protected abstract goOutside(delta: number): void;

  /** Called to leave the app for `href`. */
  protected abstract leave(href: string): void;

  #write(intent: Intent, given: string, data?: TData, options?: WriteOptions): Promise<Outcome> {
    const pipeline = this.#pipeline;
    const ref = normalizeRef(given);
    const mask = options?.mask == null ? options?.mask : normalizeRef(options.mask);
    pipeline.assertAlive();
    try {
      data = cloneData(data);
    } catch (error) {
      // Data that cannot be stored fails its navigation before anything else is disturbed.
      return failed(error);
    }
    pipeline.catchUp();
    const write = options ? {...options, ref, data, mask} : {ref, data};
    const {pending} = pipeline;
    // This is how apps redirect after an `await`.
    const redirects = intent === REPLACE && !options?.literal && pending?.takesRedirect();
    return redirects && !isSamePage(ref, this.ref)
      ? pipeline.divert(pending!, write)
      : pipeline.start(intent, write);
  }
}

function done(): Promise<Outcome> {
  return Promise.resolve({status: 'done'});
}

function failed(error: unknown): Promise<Outcome> {
  return Promise.resolve({status: 'failed', error});
}
