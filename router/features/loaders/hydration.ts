import type {LoadHandle, Router} from '../../contract.js';
import {stateOf} from '../../navigation/state.js';
import type {RouteNode} from '../../schema/node.js';
import {haveSameParams, resolveRef, type Resolved} from '../../url/resolve.js';
import {isNotFound, notFound} from './not-found.js';
import {nameOf, pathAndQueryOf, type LoadRun} from './run.js';
import {schedulerOf} from './scheduler.js';

/** The results of a router's loaders, as plain data. The values are the loaders' own. */
export interface DehydratedState {
  /** The version of this format. */
  version: 1;
  /** The URL that the results are for, without its fragment. */
  ref: string;
  /** For each loader that is ready: its route and order, its value, and those that it asked with `get`. */
  results: {loader: string; value: unknown; sources: string[]}[];
  /** What each of the other loaders showed. An error stays on the server. */
  others: Record<string, 'ready' | 'pending' | 'not-found' | 'failed'>;
  /** How many loaders each of their routes was given. */
  counts: Record<string, number>;
}

type ServerResult = Pick<LoadHandle, 'status' | 'hasValue' | 'value' | 'error'>;

const serverResults = new WeakMap<LoadHandle, ServerResult>();

/** The results of the loaders that are ready, for `hydrate`. Call it before `$dispose()`. */
export function dehydrate(router: Router): DehydratedState {
  const state = stateOf(router);
  const {page, byNode} = schedulerOf(state);
  const ref = pathAndQueryOf(state.store.resolved);
  const dehydrated: DehydratedState = {version: 1, ref, results: [], others: {}, counts: {}};
  for (const {loader, outcome, result, sources} of page.runs.values()) {
    const {node, options} = loader;
    dehydrated.counts[node.name] = byNode.get(node)!.declared;
    if (outcome?.status === 'ready' && options.hydrate !== false) {
      const names = [...sources].map(source => nameOf(source.loader));
      dehydrated.results.push({loader: nameOf(loader), value: result.value, sources: names});
    } else if ('value' in result) {
      dehydrated.others[nameOf(loader)] = 'ready';
    } else {
      const failure = isNotFound(result.error) ? 'not-found' : 'failed';
      dehydrated.others[nameOf(loader)] = result.status === 'failed' ? failure : 'pending';
    }
  }
  return dehydrated;
}

/**
 * Has the first navigation use the results of `dehydrate` in place of running those loaders. Call
 * it in the tick that declares the routes. What it cannot read, or is for another page, is ignored.
 */
export function hydrate(router: Router, dehydrated: unknown): void {
  const state = stateOf(router);
  const {version, ref, results, others, counts} = (dehydrated ?? {}) as Partial<DehydratedState>;
  const isReadable = version === 1 && typeof ref === 'string' && Array.isArray(results);
  if (!isReadable || state.store.resolved.entry) return;

  const scheduler = schedulerOf(state);
  const byName = new Map(results.map(result => [result?.loader, result]));
  // A loader is known by its order, so one more on either side would shift the others' values.
  const hasSameLoaders = (node: RouteNode): boolean =>
    counts?.[node.name] === scheduler.byNode.get(node)!.declared;

  scheduler.supply = run => {
    const {loader, batch} = run;
    serverResults.delete(loader.handle);
    if (!hasSameLoaders(loader.node)) return undefined;
    if (!showsSame(resolveRef(state.groups, ref), batch.resolved)) return undefined;

    const other = others?.[nameOf(loader)];
    if (other === 'ready') run.isAwaited = true;
    else if (other) serverResults.set(loader.handle, withoutValue(other, run));
    const found = byName.get(nameOf(loader));
    if (!Array.isArray(found?.sources) || loader.options.hydrate === false) return undefined;
    const {value, sources} = found;
    serverResults.set(loader.handle, {status: 'ready', hasValue: true, value, error: undefined});

    const runs = [...batch.runs.values()];
    // What the server fetched is the last user's, or a reload has outdated it.
    if (scheduler.hasChangedUser || runs.some(each => each.version > 0)) return undefined;
    // The callback never calls `get`, but must still run again whenever those loaders do.
    for (const source of runs) {
      if (sources.includes(nameOf(source.loader))) run.sources.add(source);
    }
    return {status: 'ready', value};
  };
}

/**
 * What a handle showed on the server, if `hydrate` was told. The render that hydrates has to show
 * that, though the browser's own run may have ended since.
 */
export function getServerResult<T>(
  handle: LoadHandle<T>,
): Pick<LoadHandle<T>, 'status' | 'hasValue' | 'value' | 'error'> | undefined {
  return serverResults.get(handle) as LoadHandle<T> | undefined;
}

function withoutValue(shown: DehydratedState['others'][string], run: LoadRun): ServerResult {
  const standIn =
    shown === 'not-found' ? notFound() : new Error('The loader failed on the server.');
  return {
    status: shown === 'pending' ? 'pending' : 'failed',
    hasValue: false,
    value: undefined,
    get error() {
      if (shown === 'pending') return undefined;
      // If the browser has failed in the same way, its error is likely to read as the server's did.
      const {error = standIn} = run.result;
      return isNotFound(error) === isNotFound(standIn) ? error : standIn;
    },
  };
}

/** Whether two URLs have the same routes and parameters, whatever else their queries hold. */
function showsSame(a: Resolved, b: Resolved): boolean {
  return a.chains.every((chain, group) => {
    const node = chain.at(-1)?.node;
    return node === b.chains[group]?.at(-1)?.node && (!node || haveSameParams(a, b, node));
  });
}
