import type {LoadCallback, LoadHandle, LoadOptions} from '../../contract.js';
import type {ActiveNavigation} from '../../navigation/hooks.js';
import {isEqual} from '../../schema/equal.js';
import type {RouteNode} from '../../schema/node.js';
import {haveSameParams, matchOf, paramsOf, type Resolved} from '../../url/resolve.js';

/** One `$load` of one route. */
export interface Loader {
  readonly node: RouteNode;
  /** Its place among the loaders that its route has been given, from 1. */
  readonly order: number;
  readonly callback: LoadCallback;
  readonly options: LoadOptions;
  readonly handle: LoadHandle;
  /** Goes up with each reload, which outdates all earlier runs. */
  version: number;
  /** Oldest first, as is `cache`. */
  preloads: LoadRun[];
  cache: LoadRun[];
}

/** The runs for one URL, one per loader: those of the page on show, a navigation or a preload. */
export interface Batch {
  readonly resolved: Resolved;
  runs: Map<Loader, LoadRun>;
  readonly navigation?: ActiveNavigation;
  /** Aborts the runs that it owns, for when its navigation ends uncommitted. */
  readonly abort?: () => void;
  readonly preload?: boolean;
}

/** It has the key `value` only if there is one, since `undefined` is a value too. */
export type Result = Pick<LoadHandle, 'status'> & {value?: unknown; error?: unknown};

export type RunTest = (run: LoadRun) => unknown;

/** One call of a loader's callback. Several batches may share it. */
export class LoadRun {
  /** The batch that owns it: that one aborts it, and answers its `get`. */
  batch: Batch;
  version: number;
  /** The runs whose values it has asked for. */
  readonly sources = new Set<LoadRun>();
  /** What the callback returned or threw, once it has. */
  outcome: Result | undefined;
  /** What the handle shows for it. */
  result: Result = {status: 'pending'};
  /** Until it has finished: the earlier run whose value it shows. */
  previous: LoadRun | undefined;
  /** A navigation that holds it may still commit with it, but must then run the loader again. */
  stale = false;
  /** When it stops being of use as a preload, or in the cache. */
  expiresAt = 0;
  /** For a preload: the URLs that it was asked for, without their fragments. */
  preloadedFor: Set<string> | undefined;
  /** Set once the redirect that it threw is being followed. */
  redirecting: Promise<void> | undefined;
  /** Never rejects. */
  readonly finished: Promise<void>;

  readonly #resolved: Resolved;
  /** The value of `deps`. Until there is one, it equals no other. */
  #deps: unknown = this;
  #resolve!: () => void;
  #controller: AbortController | undefined;
  #aborted = false;

  constructor(
    readonly loader: Loader,
    batch: Batch,
  ) {
    this.batch = batch;
    this.version = loader.version;
    this.finished = new Promise(resolve => (this.#resolve = resolve));
    this.#resolved = batch.resolved;
    try {
      this.#deps = this.#depsAt(batch.resolved);
    } catch (error) {
      this.finish((this.result = {status: 'failed', error}));
    }
  }

  /** Made on first use, since many loaders never read it. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#aborted) this.#controller.abort();
    return this.#controller.signal;
  }

  /** Whether `test` holds for this run, or for one that it builds on, however indirectly. */
  some(test: RunTest): boolean {
    const runs = new Set<LoadRun>([this]);
    for (const run of runs) {
      if (test(run)) return true;
      for (const source of run.sources) runs.add(source);
    }
    return false;
  }

  /** Whether it, all that it builds on and what it shows meanwhile are for these parameters. */
  isFor(resolved: Resolved): boolean {
    return !this.some(
      run => !run.#hasSameInput(resolved) || run.previous?.isFor(resolved) === false,
    );
  }

  /** Whether it is for `resolved`, and neither it nor what it builds on is outdated or `unfit`. */
  serves(resolved: Resolved, unfit?: RunTest): boolean {
    return (
      !this.some(run => run.version !== run.loader.version || unfit?.(run)) && this.isFor(resolved)
    );
  }

  /** Shows the value of `run` until it has one of its own. */
  refresh(run: LoadRun, status: Result['status']): void {
    this.previous = run.previous ?? run;
    this.result = {...run.result, status, error: undefined};
  }

  finish(outcome: Result): void {
    this.outcome = outcome;
    this.previous = undefined;
    this.#resolve();
  }

  abort(): void {
    this.#aborted = this.stale = true;
    // Nobody should wait for an aborted run, even if the callback ignores its signal.
    if (!this.outcome) this.finish({status: 'failed', error: this.signal.reason});
    this.#controller?.abort();
  }

  #hasSameInput(resolved: Resolved): boolean {
    const {node, options} = this.loader;
    if (resolved === this.#resolved) return true;
    if (!matchOf(resolved, node)) return false;
    if (!options.deps) return haveSameParams(this.#resolved, resolved, node);
    try {
      return isEqual(this.#deps, this.#depsAt(resolved));
    } catch {
      // The run that takes its place fails with this error.
      return false;
    }
  }

  #depsAt(resolved: Resolved): unknown {
    const {node, options} = this.loader;
    return options.deps?.(paramsOf(resolved, node));
  }
}

export function isStale(run: LoadRun): boolean {
  return run.stale;
}

export function hasFailed(run: LoadRun): boolean {
  return run.outcome?.status === 'failed';
}

/** How an error message and dehydrated data name a loader: `route.orders #1`. */
export function nameOf({node, order}: Loader): string {
  return `${node.name} #${order}`;
}

export function pathAndQueryOf({pathname, search}: Resolved): string {
  return pathname + search;
}
