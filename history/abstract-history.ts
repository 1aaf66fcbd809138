import {cloneData, getActiveHistoryEntryIndex, readEntries, type Ids} from './entry.js';
import {RouterError, quote} from './errors.js';
import {notify} from './listeners.js';
import {PUSH, Pipeline, REPLACE} from './pipeline.js';
import {normalizeRef, parseURL, splitRef} from './ref.js';
import {createStack, indexOfId, movedTo, snapshotOf, type Stack} from './stack.js';
import type {
  Guard,
  HistoryAction,
  HistoryChange,
  HistoryChangeCallback,
  HistorySnapshot,
  Outcome,
} from './types.js';

/** The type of any history. The first parameter, the type of an id, has no effect. */
export type IHistory<_TId = unknown, TData = unknown> = AbstractHistory<TData>;

/** The contract that every history keeps. A subclass only stores and moves. */
export abstract class AbstractHistory<TData = unknown> {
  /** @internal */
  protected readonly pipeline: Pipeline<TData>;
  readonly #ids: Ids;
  #disposed = false;

  protected constructor(stack: Stack<TData>, ids: Ids) {
    this.#ids = ids;
    this.pipeline = new Pipeline(stack, ids, action => this.follow(action));
  }

  // Vue would wrap an untagged object in a proxy, through which private fields cannot be reached.
  get [Symbol.toStringTag](): string {
    return 'History';
  }

  /** The app's own committed entries. The same object until they change. */
  get snapshot(): HistorySnapshot<number, TData> {
    return snapshotOf(this.pipeline.stack);
  }

  /** The current in-app address, without the prefix. */
  get ref(): string {
    return this.pipeline.stack.entry.ref;
  }

  /** The current address as an href, with the prefix or `#`. */
  get url(): string {
    return this.getHRefByRef(this.ref);
  }

  /** The position of the current entry among the app's own. */
  get index(): number {
    return this.pipeline.stack.index;
  }

  /** The number of the app's own entries. */
  get length(): number {
    return this.pipeline.stack.length;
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
    return this.pipeline.pending?.change;
  }

  /** The outcome of the change under way, whoever started it. */
  get pendingOutcome(): Promise<Outcome> | undefined {
    return this.pipeline.pending?.outcome;
  }

  /** Adds an entry, if the guards allow it. Pushing the current ref replaces it. */
  push(ref: string, data?: TData): Promise<Outcome> {
    return this.#write(PUSH, ref, data);
  }

  /** Overwrites the current entry. To another path, it redirects a navigation under way. */
  replace(ref: string, data?: TData): Promise<Outcome> {
    return this.#write(REPLACE, ref, data);
  }

  /** Moves `delta` entries. Like the browser's buttons, it counts from a pending traversal. */
  go(delta: number): Promise<Outcome> {
    if (!Number.isInteger(delta)) {
      throw new RouterError('invalid-argument', `go() takes a whole number, not ${quote(delta)}.`);
    }
    this.#assertAlive();
    if (delta) {
      this.#begin();
      const {pending, stack: committed} = this.pipeline;
      const origin = pending?.action === 'traverse' ? pending.delta : 0;
      const stack = movedTo(committed, committed.index + origin + delta);
      if (!stack) this.goOutside(pending?.move.arrived ? delta : origin + delta);
      else if (origin + delta === 0) pending!.cancel();
      else return this.pipeline.start({action: 'traverse', delta: origin + delta, stack});
    }
    return done();
  }

  /** `go(-1)`. */
  back(): Promise<Outcome> {
    return this.go(-1);
  }

  /** `go(1)`. */
  forward(): Promise<Outcome> {
    return this.go(1);
  }

  /** Makes the stack equal to an earlier snapshot, re-creating entries that were destroyed. */
  restore(snapshot: HistorySnapshot<number, TData>): Promise<Outcome> {
    const entries = readEntries(snapshot);
    const stack = createStack(entries, getActiveHistoryEntryIndex(snapshot));
    return this.#withClone(
      entries.map(entry => entry.data),
      () => {
        for (const {id} of entries) this.#ids.last = Math.max(this.#ids.last, id);
        const known = indexOfId(this.pipeline.stack, stack.entry.id);
        const delta = (known < 0 ? stack.index : known) - this.index;
        return this.pipeline.start({action: 'restore', delta, stack});
      },
    );
  }

  /** Runs the guards for the current entry, with action `'initial'`. Only a redirect writes. */
  revalidate(): Promise<Outcome> {
    this.#assertAlive();
    this.pipeline.makeWay();
    return this.pipeline.start({action: 'initial', delta: 0});
  }

  /** Calls back at once, then after each commit. Returns the removal function. */
  listen(callback: HistoryChangeCallback<number, TData>): () => void {
    const {listeners, stack} = this.pipeline;
    const remove = listeners.add(callback);
    const change = {from: undefined, to: stack.entry, action: 'initial', delta: 0} as const;
    notify(callback, [this.snapshot, change]);
    return remove;
  }

  /** Asks `callback` before any move counts, Back included. Returns the removal function. */
  guard(callback: Guard<TData>): () => void {
    return this.pipeline.guards.add(callback);
  }

  /** Asks the browser to confirm reload and close, until the returned function is called. */
  abstract promptOnUnload(): () => void;

  /** The href of a ref: with the prefix, or in hash mode behind the `#`. */
  abstract getHRefByRef(ref: string): string;

  /** The ref of an href, or `undefined` for an address outside the app. */
  abstract getRefByHRef(href: string): string | undefined;

  /** Pushes `href` if it is in the app; else leaves the document, or calls `awayHandler`. */
  navigate(href: string, awayHandler?: (href: string) => void): Promise<Outcome> {
    this.#assertAlive();
    const url = typeof href === 'string' && parseURL(href, 'http://app');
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
    const {guards, listeners, pending} = this.pipeline;
    this.#disposed = true;
    guards.clear();
    listeners.clear();
    pending?.cancel();
  }

  /** Called before each move, to catch up with the real stack. May throw to forbid the move. */
  protected abstract refresh(): void;

  /** Called to write a navigation with `action`, or to undo one. Returns a promise if it is slow. */
  protected abstract follow(action?: HistoryAction): Promise<void> | undefined;

  /** Called for a move past the app's own entries. */
  protected abstract goOutside(delta: number): void;

  /** Called to leave the app for `href`. */
  protected abstract leave(href: string): void;

  #write(move: typeof PUSH | typeof REPLACE, given: string, data?: TData): Promise<Outcome> {
    const ref = normalizeRef(given);
    return this.#withClone(data, clone => {
      const {pipeline} = this;
      // This is how apps redirect after an `await`.
      return move === REPLACE && pipeline.pending && !isSamePath(ref, this.ref)
        ? pipeline.divert(ref, clone)
        : pipeline.start(move, ref, clone);
    });
  }

  /** Data that cannot be stored fails its navigation before anything else is disturbed. */
  #withClone<T>(data: T, start: (clone: T) => Promise<Outcome>): Promise<Outcome> {
    this.#assertAlive();
    try {
      data = cloneData(data);
    } catch (error) {
      return Promise.resolve({status: 'failed', error});
    }
    this.#begin();
    return start(data);
  }

  #begin(): void {
    this.refresh();
    this.pipeline.makeWay();
  }

  #assertAlive(): void {
    if (this.#disposed)
      throw new RouterError('disposed', 'The history is disposed. Make a new one.');
  }
}

function isSamePath(ref: string, other: string): boolean {
  return splitRef(ref).pathname === splitRef(other).pathname;
}

function done(): Promise<Outcome> {
  return Promise.resolve({status: 'done'});
}
