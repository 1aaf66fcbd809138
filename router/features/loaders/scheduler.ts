import {runInAction} from 'mobx';
import type {LoadContext} from '../../contract.js';
import {rejectOnThrow} from '../../maybe-promise.js';
import type {ActiveNavigation} from '../../navigation/hooks.js';
import type {RouterState} from '../../navigation/state.js';
import type {RouteNode} from '../../schema/node.js';
import {haveSameParams, matchOf, type Resolved} from '../../url/resolve.js';
import {fixedSource} from '../../url/source.js';
import {addToCache, findCached} from './cache.js';
import {getValue} from './get.js';
import {addPreload, dropPreloads, isSpent, mayAwait, takePreload} from './preloads.js';
import {LoadRun, hasFailed, isStale, type Batch, type Loader, type Result} from './run.js';
import {redirectThrownBy} from './verdicts.js';

export const schedulers = new WeakMap<RouterState, LoadScheduler>();

/** Made with the first loader, so that a router without loaders does no work for them. */
export function schedulerOf(state: RouterState): LoadScheduler {
  if (!schedulers.has(state)) schedulers.set(state, new LoadScheduler(state));
  return schedulers.get(state)!;
}

/**
 * Decides when the loaders of one router run. Whatever happens, it does the same: it gives each
 * loader of a URL a run that still serves, or else a new one, and only then calls the callbacks.
 */
export class LoadScheduler {
  /** `declared` counts disposed loaders too. */
  readonly byNode = new Map<RouteNode, {loaders: Set<Loader>; declared: number}>();
  /** What the handles show. */
  readonly page: Batch;
  /** Gives a result that is known without calling the loader. */
  supply: ((run: LoadRun) => Result | undefined) | undefined;

  readonly #state: RouterState;
  #pending: Batch | undefined;
  #committed: ActiveNavigation | undefined;

  constructor(state: RouterState) {
    this.#state = state;
    this.page = {
      get resolved() {
        return state.store.resolved;
      },
      runs: new Map(),
    };
    state.hooks.add({phase: 'load', run: navigation => this.#load(navigation)});
    state.hooks.add({phase: 'commit', run: navigation => this.#commit(navigation)});
  }

  /** The batch of the navigation under way, once that is past its before hooks. */
  get pending(): Batch | undefined {
    return this.#pending?.navigation!.isLive ? this.#pending : undefined;
  }

  /** Starts a new loader, if the page or the navigation under way leads through its route. */
  begin(loader: Loader): void {
    const {page, pending} = this;
    const added: LoadRun[] = [];
    runInAction(() => {
      if (matchOf(page.resolved, loader.node)) {
        added.push(new LoadRun(loader, page));
        page.runs.set(loader, added[0]!);
        this.changed(loader);
      }
      if (pending) added.push(...this.#planNavigation(pending));
      this.#start(added);
    });
  }

  /** Replaces the outdated runs of the page, and of the navigation under way. */
  update(): void {
    runInAction(() => {
      const {pending} = this;
      const added = this.#planPage();
      this.#start(pending ? [...added, ...this.#planNavigation(pending)] : added);
    });
  }

  async preload(resolved: Resolved): Promise<void> {
    const {page, pending} = this;
    const batch: Batch = {resolved, runs: new Map(), preload: true};
    runInAction(() => {
      // A second run beside the page's or the navigation's would serve a later visit.
      const added = this.#plan(batch, loader =>
        [page.runs.get(loader), pending?.runs.get(loader), ...loader.preloads].find(run =>
          run?.serves(resolved, isStale),
        ),
      );
      for (const run of batch.runs.values()) if (run.batch.preload) addPreload(run, resolved);
      this.#start(added);
    });
    for (const run of batch.runs.values()) if (run.batch !== page) await run.finished;
  }

  /** Tells the observers of a handle, and of `$status`, to look again. */
  changed(loader: Loader): void {
    runInAction(() => {
      this.#state.store.change(loader);
      this.#state.changed();
    });
  }

  #load(navigation: ActiveNavigation): Promise<void> | undefined {
    if (!navigation.isLive) return undefined;
    const batch: Batch = (this.#pending = {
      resolved: navigation.resolved,
      runs: new Map(),
      navigation,
      abort() {
        for (const run of batch.runs.values()) if (run.batch === batch) run.abort();
      },
    });
    runInAction(() => this.#start(this.#planNavigation(batch)));
    return waitFor(batch, navigation);
  }

  #commit(navigation: ActiveNavigation): void {
    const {runs} = this.#pending?.navigation === navigation ? this.#pending : this.page;
    this.#pending = this.supply = undefined;
    this.#committed = navigation;
    for (const run of runs.values()) run.batch = this.page;
    this.#start(this.#planPage(runs));
    for (const run of this.page.runs.values()) this.#followRedirect(run);
  }

  #planNavigation(batch: Batch): LoadRun[] {
    const {resolved, runs: held} = batch;
    const navigation = batch.navigation!;
    const unfit = (run: LoadRun): unknown =>
      run.stale ||
      redirectThrownBy(run) ||
      mayAwait(run, batch) ||
      (hasFailed(run) && isRetry(navigation, this.page.resolved));

    const added = this.#plan(batch, loader => {
      const [own, shown] = [held.get(loader), this.page.runs.get(loader)];
      if (own?.serves(resolved)) return own;
      if (shown?.serves(resolved, unfit)) return shown;
      const preloaded = loader.preloads.find(run => run.serves(resolved, unfit));
      return preloaded?.outcome ? preloaded : (findCached(loader, resolved) ?? preloaded);
    });

    for (const [loader, run] of batch.runs) {
      const old = held.get(loader);
      if (run.batch.preload) takePreload(run, batch);
      if (run === old) continue;
      // In its will hooks, a navigation no longer waits, and must not commit without a value.
      if (old?.result.status === 'ready' && added.includes(run)) run.refresh(old, 'ready');
      if (old?.batch === batch) old.abort();
      // The signal is made on first use, and takes the same listener only once.
      if (run.batch === batch) navigation.request.signal.addEventListener('abort', batch.abort!);
    }
    return added;
  }

  /** `arriving` holds the runs of the navigation that is being committed, if one is. */
  #planPage(arriving?: Batch['runs']): LoadRun[] {
    const {page} = this;
    const {resolved, runs: shown} = page;
    const held = arriving ?? shown;
    const added = this.#plan(page, loader =>
      [held.get(loader), ...loader.preloads].find(run => run?.serves(resolved, isStale)),
    );

    for (const [loader, run] of shown) if (run !== page.runs.get(loader)) addToCache(run);
    for (const [loader, run] of page.runs) {
      const old = held.get(loader);
      takePreload(run, page);
      if (run !== old && !run.outcome && old?.isFor(resolved)) {
        // What a navigation arrives with, such as a cached value, is refreshed without a sign.
        run.refresh(old, arriving && old.result.status === 'ready' ? 'ready' : 'pending');
      }
      // Whatever else was kept for this page is older than what it shows.
      loader.cache = loader.cache.filter(other => !other.isFor(resolved));
      dropPreloads(loader, other => other.isFor(resolved));
      if (run !== shown.get(loader)) this.changed(loader);
    }
    for (const [loader, run] of [...shown, ...held]) {
      if (run === page.runs.get(loader)) continue;
      run.abort();
      this.changed(loader);
    }
    return added;
  }

  /** Gives each loader of the batch's URL the run that `find` gives. Returns the new ones. */
  #plan(batch: Batch, find: (loader: Loader) => LoadRun | undefined): LoadRun[] {
    const loaders: Loader[] = [];
    for (const chain of batch.resolved.chains) {
      for (const {node} of chain) loaders.push(...(this.byNode.get(node)?.loaders ?? []));
    }
    for (const loader of loaders) dropPreloads(loader, isSpent);
    const added: LoadRun[] = [];
    batch.runs = new Map();
    for (const loader of loaders) {
      let run = find(loader);
      if (!run) added.push((run = new LoadRun(loader, batch)));
      batch.runs.set(loader, run);
    }
    return added;
  }

  #start(runs: LoadRun[]): void {
    for (const run of runs) {
      // An earlier callback may have disposed this loader, or navigated.
      if (run.outcome) continue;
      const supplied = this.supply?.(run);
      if (supplied) this.#finish(run, supplied);
      else this.#call(run);
    }
  }

  #call(run: LoadRun): void {
    const {routes, store} = this.#state;
    const {node, callback} = run.loader;
    const {resolved, navigation, preload = false} = run.batch;
    const context: LoadContext = {
      get signal() {
        return run.signal;
      },
      get: handle => getValue(run, handle) as never,
      preload,
    };
    const call = (): unknown =>
      callback(routes.viewOf(node, fixedSource(resolved, store)), context);
    Promise.resolve(navigation ? navigation.call(call) : rejectOnThrow(call)).then(
      value => this.#finish(run, {status: 'ready', value}),
      (error: unknown) => this.#finish(run, {status: 'failed', error}),
    );
  }

  #finish(run: LoadRun, outcome: Result): void {
    if (run.outcome) return;
    run.finish(outcome);
    const isShown = run.batch === this.page;
    // A redirect is no failure to show, unless it is refused. A value on show stays meanwhile.
    run.result = redirectThrownBy(run) ? {...(isShown && run.result), status: 'pending'} : outcome;
    if (!isShown) return;
    this.#followRedirect(run);
    this.changed(run.loader);
  }

  #followRedirect(run: LoadRun): void {
    run.redirecting ??= redirectThrownBy(run)?.follow(this.#state, run, this.#committed);
  }
}

/** Waits for the runs that the navigation owns and has not deferred, or for one to redirect. */
function waitFor(batch: Batch, navigation: ActiveNavigation): Promise<void> | undefined {
  const waits: Promise<void>[] = [];
  for (const [{node, options}, run] of batch.runs) {
    if (run.batch !== batch || options.defer) continue;
    const redirect = redirectThrownBy(run);
    if (redirect) {
      navigation.answer(node.group, redirect.verdict);
      return undefined;
    }
    if (!run.outcome) waits.push(run.finished);
  }
  // A reload or a new loader may change the batch meanwhile.
  return waits.length ? Promise.race(waits).then(() => waitFor(batch, navigation)) : undefined;
}

/** Going to the current page again retries what failed. A revalidation only asks the guards. */
function isRetry({changes, request, resolved}: ActiveNavigation, page: Resolved): boolean {
  return (
    request.action !== 'initial' &&
    !changes.length &&
    resolved.chains.flat().every(({node}) => haveSameParams(page, resolved, node))
  );
}
