import type {RouterState} from '../../navigation/state.js';
import {dropPreloads} from './preloads.js';
import type {LoadRun, Loader} from './run.js';
import {schedulerOf, type LoadScheduler} from './scheduler.js';
import {redirectThrownBy} from './verdicts.js';

/** Ends the use of all that a loader has fetched, and of all that was built on it. */
export function outdate(loader: Loader): void {
  loader.version++;
  loader.cache = [];
  dropPreloads(loader, () => true);
}

/** `handle.reload()`. */
export async function reload(scheduler: LoadScheduler, loader: Loader): Promise<void> {
  const {page, pending} = scheduler;
  const ahead = pending?.runs.get(loader);
  const isSpared = page.runs.has(loader) && ahead?.batch === pending && ahead;
  outdate(loader);
  // A save should not hold up a navigation that is nearly there. Its run is no older than the value
  // on show, so it counts for as long as that does. If it commits, it is refreshed in turn.
  if (isSpared) Object.assign(ahead, {version: loader.version, stale: true});
  await refresh(scheduler, [loader]);
  if (isSpared) {
    ahead.version = -1;
    await refresh(scheduler, [loader]);
  }
}

/** `router.$reload()`. */
export function reloadAll(state: RouterState): Promise<void> {
  const scheduler = schedulerOf(state);
  const all = [...scheduler.byNode.values()].flatMap(({loaders}) => [...loaders]);
  for (const loader of all) outdate(loader);
  return refresh(scheduler, all);
}

/** Replaces outdated runs, and waits until none shows a value that came from these loaders. */
async function refresh(scheduler: LoadScheduler, loaders: Loader[]): Promise<void> {
  const isRefreshing = (run: LoadRun): unknown =>
    run.previous?.some(({loader}) => loaders.includes(loader));
  const findRefreshing = (): LoadRun | undefined =>
    [...scheduler.page.runs.values(), ...(scheduler.pending?.runs.values() ?? [])].find(
      isRefreshing,
    );
  scheduler.update();
  for (let run; (run = findRefreshing());) await run.finished;
  for (const loader of loaders) await scheduler.page.runs.get(loader)?.redirecting;
  // A redirect may still be waiting for another navigation, but the old value has to go now.
  for (const run of scheduler.page.runs.values()) {
    if (!redirectThrownBy(run.previous ?? run)) continue;
    delete run.result.value;
    scheduler.changed(run.loader);
  }
}
