// Which run each loader of a URL gets: one that still serves, or else a new one.

import type {ActiveNavigation} from '../../navigation/hooks.js';
import type {RouteChange} from '../../navigation/route-changes.js';
import type {RouteNode} from '../../schema/node.js';
import type {Resolved} from '../../url/resolve.js';
import {addToCache, findCached} from './cache.js';
import {addPreload, dropPreloads, isSpent, mayAwait, takePreload} from './preloads.js';
import {
  LoadRun,
  hasError,
  hasFailed,
  isStale,
  redirectThrownBy,
  type Batch,
  type Loader,
} from './run.js';
import {isFor, serves} from './run-tests.js';

/** `declared` counts disposed loaders too. */
export type LoadersByNode = Map<RouteNode, {loaders: Set<Loader>; declared: number}>;

export function loadersAt(byNode: LoadersByNode, {chains}: Resolved): Loader[] {
  const loaders: Loader[] = [];
  for (const chain of chains) {
    for (const {node} of chain) byNode.get(node)?.loaders.forEach(loader => loaders.push(loader));
  }
  return loaders;
}

/** Returns the runs that are new, as do the other plans. `others` are the page and the navigations. */
export function planPreload(batch: Batch, loaders: Loader[], others: Batch[]): Set<LoadRun> {
  const isFit = serves(batch.resolved, isStale);
  // A second run beside the page's or a navigation's would serve a later visit.
  const added = plan(batch, loaders, loader =>
    [...others.map(({runs}) => runs.get(loader)), ...loader.preloads].find(isFit),
  );
  for (const run of batch.runs.values()) if (run.batch.preload) addPreload(run, batch.resolved);
  return added;
}

export function planNavigation(batch: Batch, loaders: Loader[], page: Batch): Set<LoadRun> {
  const {resolved, runs: held} = batch;
  const navigation = batch.navigation!;
  const needsAgain = (run: LoadRun): boolean => hasFailed(run) && retries(navigation, run, loaders);
  // A cached run is stale too, and so is one that has left the page while this navigation waited.
  const isUsable = serves(resolved, run => run.stale && (hasFailed(run) || run.isDoubted));
  const isFit = serves(
    resolved,
    run => run.stale || redirectThrownBy(run) || mayAwait(run, batch) || needsAgain(run),
  );

  const added = plan(batch, loaders, loader => {
    const [own, shown] = [held.get(loader), page.runs.get(loader)];
    if (isUsable(own)) return own;
    if (isFit(shown)) return shown;
    const preloaded = loader.preloads.find(isFit);
    return preloaded?.outcome ? preloaded : (findCached(loader, isUsable) ?? preloaded);
  });

  const isForURL = isFor(resolved);
  for (const [loader, run] of batch.runs) {
    const [old, shown] = [held.get(loader), page.runs.get(loader)];
    if (run.batch.preload) takePreload(run, batch);
    if (run === old) continue;
    if (added.has(run) && !run.outcome) {
      // In its will hooks, a navigation no longer waits, and must not commit without a value.
      if (old?.result.status === 'ready' && (old === shown ? !old.isForeign : !old.isDoubted))
        run.refresh(old, 'ready');
      else if (shown?.result.status === 'ready' && !shown.isForeign && isForURL(shown)) {
        run.isSilent = shown.standsIn;
        if (loader.options.defer || run.isSilent) run.refresh(shown, 'pending');
      }
    }
    if (old?.batch === batch) old.abort();
    // The signal is made on first use, and takes the same listener only once.
    if (run.batch === batch) navigation.request.signal.addEventListener('abort', batch.abort!);
  }
  return added;
}

/** `arriving` is the batch of the navigation that is being committed, if one is. */
export function planPage(page: Batch, loaders: Loader[], arriving?: Batch): Set<LoadRun> {
  const {resolved, runs: shown} = page;
  const held = arriving?.runs ?? shown;
  const navigation = arriving?.navigation;
  // A value whose silent refresh has failed gets another.
  const needsAgain = (run: LoadRun): unknown =>
    navigation && hasError(run) && !hasFailed(run) && retries(navigation, run, loaders);
  const isFit = serves(resolved, run => run.stale || needsAgain(run));
  const added = plan(page, loaders, loader => [held.get(loader), ...loader.preloads].find(isFit));

  const [isForURL, isCurrent] = [isFor(resolved), serves(resolved)];
  for (const [loader, run] of shown) if (run !== page.runs.get(loader)) addToCache(run);
  for (const [loader, run] of page.runs) {
    const old = held.get(loader)!;
    takePreload(run, page);
    if (run !== old && !run.outcome && isForURL(old) && !old.isForeign) {
      // What a navigation arrives with, such as a cached value, is refreshed without a sign.
      const isReady = !!arriving && old.result.status === 'ready';
      run.isSilent = isReady && (old.standsIn || isCurrent(old));
      run.refresh(old, isReady ? 'ready' : 'pending');
    }
    // Whatever else was kept for this page is older than what it shows.
    loader.cache = loader.cache.filter(other => !isForURL(other));
    dropPreloads(loader, isForURL);
  }
  for (const [loader, run] of [...shown, ...held]) if (run !== page.runs.get(loader)) run.abort();
  return added;
}

function plan(
  batch: Batch,
  loaders: Loader[],
  find: (loader: Loader) => LoadRun | undefined,
): Set<LoadRun> {
  const added = new Set<LoadRun>();
  for (const loader of loaders) dropPreloads(loader, isSpent);
  batch.runs = new Map();
  for (const loader of loaders) {
    let run = find(loader);
    if (!run) added.add((run = new LoadRun(loader, batch)));
    batch.runs.set(loader, run);
  }
  return added;
}

/** Whether a navigation needs the result of a run that has failed. `loaders` are those of its URL. */
function retries({request, changes}: ActiveNavigation, run: LoadRun, loaders: Loader[]): boolean {
  const {action, to, from = to} = request;
  // A revalidation, or a removal of other entries, is no visit.
  if ((action === 'initial' || action === 'restore') && from.id === to.id) return false;
  // Nor is opening a sidebar, unless that has loaders, which may build on it.
  const needs = ({node}: RouteChange): boolean =>
    node.group === run.loader.node.group || loaders.some(loader => loader.node === node);
  return !changes.length || changes.some(needs);
}
