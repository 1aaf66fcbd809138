import type {LoadCallback, LoadHandle, LoadOptions} from '../../contract.js';
import type {ActiveNavigation} from '../../navigation/hooks.js';
import type {RouterState} from '../../navigation/state.js';
import {RedirectError} from '../../navigation/verdicts.js';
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

export const loadersByHandle = new WeakMap<object, Loader>();

/** The runs for one URL, one per loader: those of the page on show, a navigation or a preload. */
export interface Batch {
  resolved: Resolved;
  runs: Map<Loader, LoadRun>;
  readonly navigation?: ActiveNavigation;
  /** Aborts the runs that it owns, for when its navigation ends uncommitted. */
  readonly abort?: () => void;
  readonly preload?: boolean;
  /** For a navigation: the router's count of revalidations when its guards allowed it. */
  revalidations?: number;
}

/** It has the key `value` only if there is one, since `undefined` is a value too. */
export type Result = Pick<LoadHandle, 'status'> & {value?: unknown; error?: unknown};

export type RunTest = (run: LoadRun) => unknown;

/** A `redirect()` as a loader's run follows it, once its page is on show. */
export interface PageRedirect extends RedirectError {
  /** `committed` is the navigation that led to that page. */
  follow(state: RouterState, run: LoadRun, committed?: ActiveNavigation): Promise<void>;
}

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
  /** Whether it refreshes a kept value without a sign, so that the value stays if it fails. */
  isSilent = false;
  /** Whether it was called while the app had named no user. */
  isAnonymous = false;
  /** It was loaded for nobody, and its value stays if the run for the named user fails. */
  standsIn = false;
  /** It may be the last user's, so it is not kept once its page is left. */
  isDoubted = false;
  /** A guard has since refused the user that it was loaded for, so its value shows in no later run. */
  isForeign = false;
  /** Whether its navigation waits for it though it is deferred, since the server has shown its value. */
  isAwaited = false;
  /** Whether another run has asked for its value. */
  isSource = false;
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

  /** Whether its parameters, or its `deps`, are those at `resolved`. */
  hasSameInput(resolved: Resolved): boolean {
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

export function redirectThrownBy({outcome}: LoadRun): PageRedirect | undefined {
  return outcome?.error instanceof RedirectError ? (outcome.error as PageRedirect) : undefined;
}

/** Also for a silent refresh, whose value has stayed. */
export function hasError(run: LoadRun): boolean {
  return hasFailed(run) || run.outcome?.error !== undefined;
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
