import {runInAction} from 'mobx';
import type {LoadContext} from '../../contract.js';
import {rejectOnThrow, type MaybePromise} from '../../maybe-promise.js';
import type {ActiveNavigation, LoaderRedirect} from '../../navigation/hooks.js';
import {reloadForCode} from '../../navigation/load-document.js';
import type {RouterState} from '../../navigation/state.js';
import {isVerdictError} from '../../navigation/verdicts.js';
import {matchOf, type Resolved} from '../../url/resolve.js';
import {fixedSource} from '../../url/source.js';
import {getValue} from './get.js';
import {loadersAt, planNavigation, planPage, planPreload, type LoadersByNode} from './plan.js';
import {dropPreloads} from './preloads.js';
import {LoadRun, hasFailed, redirectThrownBy, type Batch, type Loader, type Result} from './run.js';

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
  readonly byNode: LoadersByNode = new Map();
  /** What the handles show. */
  readonly page: Batch;
  /** Gives a result that is known without calling the loader. */
  supply: ((run: LoadRun) => Result | undefined) | undefined;
  /** Whether another user has taken over since the router was made. */
  hasChangedUser = false;

  readonly #state: RouterState;
  /** Those of the navigations that are past their before hooks. */
  #batches: Batch[] = [];
  #committed: ActiveNavigation | undefined;

  constructor(state: RouterState) {
    this.#state = state;
    this.page = {resolved: state.store.resolved, runs: new Map()};
    state.hooks.add({phase: 'load', run: navigation => this.#load(navigation)});
    state.hooks.add({phase: 'commit', run: navigation => this.#commit(navigation)});
    state.onRevalidate = () => this.#dropKept();
    state.onRefusal = pageStays => this.#dropDoubted(pageStays);
  }

  /** The batches of the navigations under way. */
  get pending(): Batch[] {
    return this.#batches.filter(({navigation}) => navigation!.isLive);
  }

  get loaders(): Loader[] {
    return [...this.byNode.values()].flatMap(({loaders}) => [...loaders]);
  }

  /** The runs of the page, and of the navigations under way. */
  get runs(): LoadRun[] {
    return [this.page, ...this.pending].flatMap(({runs}) => [...runs.values()]);
  }

  /** Starts a new loader, if the page or a navigation under way leads through its route. */
  begin(loader: Loader): void {
    const {page} = this;
    const added: LoadRun[] = [];
    page.resolved = this.#state.store.resolved;
    runInAction(() => {
      if (matchOf(page.resolved, loader.node)) {
        added.push(new LoadRun(loader, page));
        page.runs.set(loader, added[0]!);
        this.changed(loader);
      }
      this.#start([...added, ...this.#planPending()]);
    });
  }

  /** Replaces the outdated runs of the page, and of the navigations under way. */
  update(arriving?: Batch): void {
    const {page} = this;
    const shown = page.runs;
    page.resolved = this.#state.store.resolved;
    runInAction(() => {
      const added = planPage(page, loadersAt(this.byNode, page.resolved), arriving);
      for (const loader of [...shown.keys(), ...page.runs.keys()]) {
        if (shown.get(loader) !== page.runs.get(loader)) this.changed(loader);
      }
      this.#start([...added, ...this.#planPending()]);
    });
  }

  /** Runs those loaders of a URL that pass `test`. */
  async preload(resolved: Resolved, test: (loader: Loader) => unknown): Promise<void> {
    const {page, pending} = this;
    const batch: Batch = {resolved, runs: new Map(), preload: true};
    const loaders = loadersAt(this.byNode, resolved).filter(test);
    runInAction(() => this.#start(planPreload(batch, loaders, [page, ...pending])));
    for (const run of batch.runs.values()) if (run.batch !== page) await run.finished;
  }

  /** Tells the observers of a handle, and of `$status`, to look again. */
  changed(loader: Loader): void {
    runInAction(() => {
      this.#state.store.change(loader);
      this.#state.changed();
    });
  }

  #load(navigation: ActiveNavigation): MaybePromise<LoaderRedirect | undefined> {
    const {revalidations, user} = this.#state;
    const batch = this.#batchOf(navigation) ?? this.#addBatch(navigation);
    batch.resolved = navigation.resolved;
    // It is judged again. What it has fetched so far stays only if it is known to be this user's.
    for (const run of batch.revalidations === revalidations ? [] : batch.runs.values()) {
      const isOwn = run.batch === batch && user !== undefined && !hasFailed(run);
      if (!isOwn && run !== this.page.runs.get(run.loader)) run.version = -1;
    }
    batch.revalidations = revalidations;
    runInAction(() => this.#start(this.#planNavigation(batch)));
    return this.#waitFor(batch);
  }

  #batchOf(navigation: ActiveNavigation): Batch | undefined {
    return this.#batches.find(batch => batch.navigation === navigation);
  }

  #addBatch(navigation: ActiveNavigation): Batch {
    const batch: Batch = {
      resolved: navigation.resolved,
      runs: new Map(),
      navigation,
      abort() {
        for (const run of batch.runs.values()) if (run.batch === batch) run.abort();
      },
    };
    this.#batches = [...this.pending, batch];
    return batch;
  }

  /** Waits for the runs that the navigation owns and has not deferred, or for one to redirect. */
  #waitFor(batch: Batch): MaybePromise<LoaderRedirect | undefined> {
    const state = this.#state;
    const navigation = batch.navigation!;
    const awaited: LoadRun[] = [];
    let failedImport: Result | undefined;
    for (const [{node, options}, run] of batch.runs) {
      if (run.batch !== batch || (options.defer && !run.isAwaited)) continue;
      const error = redirectThrownBy(run);
      if (error) return {node, error};
      if (!run.outcome) awaited.push(run);
      else if (options.code && hasFailed(run) && !run.stale) failedImport = run.outcome;
    }
    if (failedImport && reloadForCode(state, navigation, failedImport.error)) return undefined;
    if (!awaited.length) return undefined;

    // A reload or a new loader may change the batch meanwhile, so it looks again at the end.
    return new Promise<void>(resolve => {
      let left = awaited.length;
      for (const run of awaited) {
        void run.finished.then(() => (!--left || run.stale || redirectThrownBy(run)) && resolve());
      }
    }).then(() => this.#waitFor(batch));
  }

  #commit(navigation: ActiveNavigation): void {
    const arriving = this.#batchOf(navigation) ?? this.page;
    // A query write that has given way to this navigation was not aborted, since the history took it.
    for (const batch of this.#batches) {
      if (batch !== arriving && !batch.navigation!.isLive) batch.abort!();
    }
    this.#batches = this.pending;
    this.supply = undefined;
    this.#committed = navigation;
    for (const run of arriving.runs.values()) run.batch = this.page;
    this.update(arriving);
    for (const run of this.page.runs.values()) this.#followRedirect(run);
  }

  /** What was kept may be from before the guards changed their mind. Code is nobody's. */
  #dropKept(): void {
    for (const loader of this.loaders) {
      if (loader.options.code) continue;
      loader.cache = [];
      dropPreloads(loader, () => true);
    }
    if (this.#state.user === undefined) for (const run of this.runs) run.isDoubted = true;
  }

  /** The next navigation loads them again. A page that stays does so now, and keeps its forms mounted. */
  #dropDoubted(pageStays: boolean): void {
    const doubted = this.runs.filter(({isDoubted, loader}) => isDoubted && !loader.options.code);
    for (const run of doubted) Object.assign(run, {isForeign: !pageStays, version: -1});
    if (pageStays && doubted.length) this.update();
  }

  #planNavigation(batch: Batch): Set<LoadRun> {
    return planNavigation(batch, loadersAt(this.byNode, batch.resolved), this.page);
  }

  /** No loader starts for a navigation whose guards have to be asked again. */
  #planPending(): LoadRun[] {
    return this.pending.flatMap(batch =>
      batch.revalidations === this.#state.revalidations ? [...this.#planNavigation(batch)] : [],
    );
  }

  #start(runs: Iterable<LoadRun>): void {
    for (const run of runs) {
      // An earlier callback may have disposed this loader, or navigated.
      if (run.outcome) continue;
      run.isAnonymous = this.#state.user === undefined;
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
    const fail = (error: unknown): void => this.#finish(run, {status: 'failed', error});
    Promise.resolve(navigation ? navigation.call(call) : rejectOnThrow(call)).then(
      value => (isVerdictError(value) ? fail(value) : this.#finish(run, {status: 'ready', value})),
      fail,
    );
  }

  #finish(run: LoadRun, outcome: Result): void {
    if (run.outcome) return;
    const {error, status} = outcome;
    if (run.isSilent && status === 'failed' && !isVerdictError(error)) {
      outcome = {...run.result, status: 'ready', error};
      run.isDoubted ||= run.previous!.isDoubted;
    }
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
