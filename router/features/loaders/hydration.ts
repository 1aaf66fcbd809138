import type {Router} from '../../contract.js';
import {stateOf} from '../../navigation/state.js';
import {nameOf, pathAndQueryOf} from './run.js';
import {schedulerOf} from './scheduler.js';

/** The results of a router's loaders, as plain data. The values are the loaders' own. */
export interface DehydratedState {
  /** The version of this format. */
  version: 1;
  /** The URL that the results are for, without its fragment. */
  ref: string;
  /** For each loader: its route and order, its value, and the loaders that it asked with `get`. */
  results: {loader: string; value: unknown; sources: string[]}[];
}

/** The results of the loaders that are ready, for `hydrate`. Call it before `$dispose()`. */
export function dehydrate(router: Router): DehydratedState {
  const state = stateOf(router);
  const results = [...schedulerOf(state).page.runs.values()]
    .filter(({loader, outcome}) => outcome?.status === 'ready' && loader.options.hydrate !== false)
    .map(({loader, result, sources}) => ({
      loader: nameOf(loader),
      value: result.value,
      sources: [...sources].map(source => nameOf(source.loader)),
    }));
  return {version: 1, ref: pathAndQueryOf(state.store.resolved), results};
}

/**
 * Has the first navigation use the results of `dehydrate` in place of running those loaders. Call
 * it in the tick that declares the routes. What it cannot read, or is for another URL, is ignored.
 */
export function hydrate(router: Router, dehydrated: unknown): void {
  const state = stateOf(router);
  const {version, ref, results} = (dehydrated ?? {}) as Partial<DehydratedState>;
  if (version !== 1 || !Array.isArray(results) || state.store.resolved.entry) return;

  schedulerOf(state).supply = run => {
    const {loader, batch} = run;
    const found = results.find(result => result?.loader === nameOf(loader));
    if (!Array.isArray(found?.sources) || pathAndQueryOf(batch.resolved) !== ref) return undefined;
    if (loader.options.hydrate === false) return undefined;
    const runs = [...batch.runs.values()];
    // A reload has outdated what the server fetched.
    if (runs.some(other => other.version > 0)) return undefined;
    // The callback never calls `get`, but must still run again whenever those loaders do.
    for (const other of runs)
      if (found.sources.includes(nameOf(other.loader))) run.sources.add(other);
    return {status: 'ready', value: found.value};
  };
}
