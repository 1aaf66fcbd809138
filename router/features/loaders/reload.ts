import type {RouterState} from '../../navigation/state.js';
import {dropPreloads} from './preloads.js';
import {hasError, redirectThrownBy, type LoadRun, type Loader} from './run.js';
import {throughout} from './run-tests.js';
import {schedulerOf, schedulers, type LoadScheduler} from './scheduler.js';

/** Ends the use of all that a loader has fetched, and of all that was built on it. */
export function outdate(loader: Loader): void {
  loader.version++;
  loader.cache = [];
  dropPreloads(loader, () => true);
}

/** `handle.reload()`. */
export async function reload(scheduler: LoadScheduler, loader: Loader): Promise<void> {
  // A save should not hold up a navigation that is nearly there. Its run is no older than the value
  // on show, so it counts for as long as that does. If it commits, it is refreshed in turn.
  const spared = (scheduler.page.runs.has(loader) ? scheduler.pending : []).flatMap(batch => {
    const run = batch.runs.get(loader);
    return run?.batch === batch ? run : [];
  });
  // Another try would only get the same failure from the loaders that it builds on.
  const failed = new Set([scheduler.page.runs.get(loader)]);
  for (const run of failed) {
    for (const source of run?.sources ?? []) if (hasError(source)) failed.add(source);
    if (run && run.loader !== loader) outdate(run.loader);
  }
  outdate(loader);
  for (const run of spared) Object.assign(run, {version: loader.version, stale: true});
  await refresh(scheduler, [loader]);
  for (const run of spared) run.version = -1;
  if (spared.length) await refresh(scheduler, [loader]);
}

/** `router.$reload()`. */
export function reloadAll(state: RouterState): Promise<void> {
  const scheduler = schedulerOf(state);
  const {loaders} = scheduler;
  for (const loader of loaders) outdate(loader);
  return refresh(scheduler, loaders);
}

/** For another user: every result goes at once. The loaders run again when the guards have agreed. */
export function forgetResults(state: RouterState): void {
  const scheduler = schedulers.get(state);
  if (!scheduler) return;
  scheduler.hasChangedUser = true;
  for (const loader of scheduler.loaders) if (!loader.options.code) outdate(loader);
  for (const run of scheduler.runs) {
    if (run.loader.options.code) continue;
    run.outcome = undefined;
    run.abort();
    run.result = {status: 'pending'};
    scheduler.changed(run.loader);
  }
}

/** A user has signed in. What was loaded for nobody stays on show until it is loaded for them. */
export function outdateAnonymous(state: RouterState): void {
  for (const run of schedulers.get(state)?.runs ?? []) {
    if (!run.isAnonymous || run.loader.options.code) continue;
    run.standsIn ||= run.version === run.loader.version;
    run.version = -1;
  }
}

/** Replaces outdated runs, and waits until none shows a value that came from these loaders. */
async function refresh(scheduler: LoadScheduler, loaders: Loader[]): Promise<void> {
  const reloaded = new Set(loaders);
  const findRefreshing = (): LoadRun[] => {
    const isUnrelated = throughout(({loader}) => !reloaded.has(loader));
    return scheduler.runs.filter(({previous}) => previous && !isUnrelated(previous));
  };
  scheduler.update();
  for (let runs; (runs = findRefreshing()).length;) for (const run of runs) await run.finished;
  for (const loader of loaders) await scheduler.page.runs.get(loader)?.redirecting;
  // A redirect may still be waiting for another navigation, but the old value has to go now.
  for (const run of scheduler.page.runs.values()) {
    if (!redirectThrownBy(run.previous ?? run)) continue;
    delete run.result.value;
    scheduler.changed(run.loader);
  }
}
