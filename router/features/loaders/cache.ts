import type {Resolved} from '../../url/resolve.js';
import type {LoadRun, Loader} from './run.js';

const MAX_CACHED = 20;

/** Keeps the result of a run that is no longer on show, if its loader has a cache. */
export function addToCache(shown: LoadRun): void {
  const run = shown.previous ?? shown;
  const {loader} = run;
  if (!loader.options.cache || run.outcome?.status !== 'ready') return;
  run.expiresAt = Date.now() + loader.options.cache;
  loader.cache = [...loader.cache, run].slice(-MAX_CACHED);
}

export function findCached(loader: Loader, resolved: Resolved): LoadRun | undefined {
  loader.cache = loader.cache.filter(run => run.expiresAt > Date.now());
  return loader.cache.find(run => run.serves(resolved));
}
