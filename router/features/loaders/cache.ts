import type {LoadRun, Loader, RunTest} from './run.js';

const MAX_CACHED = 20;

/** Keeps the result of a run that is no longer on show, if its loader has a cache. */
export function addToCache(shown: LoadRun): void {
  const run = shown.previous ?? shown;
  const {loader} = run;
  if (!loader.options.cache || run.outcome?.status !== 'ready') return;
  if (shown.isDoubted || run.isDoubted) return;
  run.expiresAt = Date.now() + loader.options.cache;
  loader.cache = [...loader.cache, run].slice(-MAX_CACHED);
}

export function findCached(loader: Loader, test: RunTest): LoadRun | undefined {
  loader.cache = loader.cache.filter(run => run.expiresAt > Date.now());
  return loader.cache.find(test);
}
