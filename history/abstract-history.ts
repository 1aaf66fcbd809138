import {notify} from '../internal/notify.js';
import {quote} from '../internal/quote.js';
import {PUSH, REPLACE} from './core/describe-move.js';
import {Pipeline} from './core/pipeline.js';
import {offerEditPort, type Driver, type Intent, type TabPort} from './core/ports.js';
import {
  addressOf,
  cloneData,
  createEntry,
  getActiveHistoryEntryIndex,
  readEntries,
} from './model/entry.js';
import {RouterError} from './model/errors.js';
import type {Ids} from './model/ids.js';
import {ORIGIN, normalizeRef, parseURL} from './model/ref.js';
import {createStack, indexOfId, movedTo, snapshotOf, type Stack} from './model/stack.js';
import type {
  Guard,
  GuardOptions,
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

  /** `connect` gives the real stack behind it. */
  protected constructor(stack: Stack, ids: Ids, connect: (port: TabPort) => Driver) {
    this.#pipeline = new Pipeline(stack, ids, connect);
    offerEditPort(this, this.#pipeline);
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
    return this.#pipeline.pending?.outcome;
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
   * Moves `delta` entries. Like the browser's buttons, it counts from a pending traversal, unless
   * the user is being asked about that. `go(0)` only waits for the tab to be at rest.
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
    const {moves, stack: committed, layers, driver} = pipeline;
    const traversal = moves.find(move => move.change.action === 'traverse');
    const closing = delta === -1 && !traversal && layers?.back();
    if (closing) return closing;

    const total =
      traversal && !traversal.isHeld
        ? traversal.intent.stack!.index - committed.index + delta
        : delta;
    const stack = movedTo(committed, committed.index + total);
    if (traversal?.isHeld && traversal.change.to.id === stack?.entry.id) return traversal.outcome;
    if (stack && total) return pipeline.start({action: 'traverse', delta: total, stack});
    const openLayers = pipeline.goal.index - committed.index;
    if (stack) pipeline.end(traversal, {status: 'superseded'});
    else if (moves.some(move => move.intent.arrived)) driver.goOutside(delta);
    else driver.goOutside(total < 0 ? total - openLayers : total);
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
    for (const {id} of entries) pipeline.ids.reserve(id);
    const known = indexOfId(pipeline.stack, stack.entry.id);
    const delta = (known < 0 ? stack.index : known) - this.index;
    return pipeline.start({action: 'restore', delta, stack});
  }

  /** Runs the guards for the current entry, with action `'initial'`. Only a redirect writes. */
  revalidate(): Promise<Outcome> {
    return this.#pipeline.revalidate();
  }

  /**
   * Puts a push or a replace to the layers and guards, and moves nothing. It is for a router that
   * writes by itself. If they allow it, `onAllowed` is given the ref, which one may have redirected.
   */
  ask(
    action: 'push' | 'replace',
    ref: string,
    onAllowed?: (ref: string) => void,
  ): Promise<Outcome> {
    if (action !== 'push' && action !== 'replace') {
      throw new RouterError(
        'invalid-argument',
        `Ask about "push" or "replace", not ${quote(action)}.`,
      );
    }
    const intent: Intent = {
      ...(action === 'push' ? PUSH : REPLACE),
      onAllowed: allowed => onAllowed && notify(onAllowed, [allowed]),
    };
    return this.#write(intent, ref, undefined, {literal: true});
  }

  /** Changes the current entry's data. It is no move, so no guard or listener hears of it. */
  setData(data: TData | undefined): void {
    const pipeline = this.#pipeline;
    pipeline.assertAlive();
    const copy = cloneData(data);
    pipeline.driver.refresh();
    const {entry} = pipeline.stack;
    pipeline.amend(entry, createEntry(entry.id, entry.ref, copy, entry.mask));
    void pipeline.driver.follow();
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
    return this.#pipeline.observe(move => notify(callback, [move?.outcome]));
  }

  /** Asks `callback` before any move counts, Back included. Returns the removal function. */
  guard(callback: Guard<TData>, options?: GuardOptions): () => void {
    return this.#pipeline.guards.add(callback as Guard, options?.last);
  }

  /**
   * For a router whose apps use `history.state` and write to the tab themselves. From now on, the top
   * of that state is an entry's `data`, and no guard is asked about another script's write.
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
    else this.#pipeline.driver.leave(href);
    return done();
  }

  /** Ends what is pending and removes every listener. Later navigations throw `disposed`. */
  dispose(): void {
    this.#pipeline.dispose();
  }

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
    return pipeline.write(intent, options ? {...options, ref, data, mask} : {ref, data});
  }
}

function done(): Promise<Outcome> {
  return Promise.resolve({status: 'done'});
}

function failed(error: unknown): Promise<Outcome> {
  return Promise.resolve({status: 'failed', error});
}
