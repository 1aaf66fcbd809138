import {RouterError} from '../../../history/index.js';
import {quote} from '../../../internal/quote.js';
import type {LoadCallback, LoadHandle, LoadOptions} from '../../contract.js';
import {assertFunction} from '../../navigation/hooks.js';
import type {RouterState} from '../../navigation/state.js';
import type {RouteNode} from '../../schema/node.js';
import {outdate, reload} from './reload.js';
import {loadersByHandle, type Loader, type Result} from './run.js';
import {schedulerOf} from './scheduler.js';

const IDLE: Result = {status: 'idle'};

/** A MobX store copies a plain object that it is given, and `get` knows a handle by its identity. */
class Handle {}

/** `route.$load()`. */
export function addLoader(
  state: RouterState,
  node: RouteNode,
  callback: LoadCallback,
  given?: LoadOptions,
): LoadHandle {
  // Code cannot be sent as data.
  const options = {...given, ...(given?.code && {hydrate: false})};
  const {deps = callback, cache = 0} = options;
  assertFunction(callback);
  assertFunction(deps);
  if (typeof cache !== 'number' || !(cache >= 0)) {
    throw new RouterError('invalid-argument', `Give cache in milliseconds, not ${quote(cache)}.`);
  }

  const {store} = state;
  const scheduler = schedulerOf(state);
  const siblings = scheduler.byNode.get(node) ?? {loaders: new Set(), declared: 0};
  const result = (): Result => scheduler.page.runs.get(store.observe(loader))?.result ?? IDLE;
  const field = (key: keyof Result): never => store.derive(() => result()[key]) as never;
  const dispose = (): void => {
    state.cleanups.delete(dispose);
    siblings.loaders.delete(loader);
    outdate(loader);
    for (const batch of [scheduler.page, ...scheduler.pending]) {
      const run = batch.runs.get(loader);
      batch.runs.delete(loader);
      run?.abort();
    }
    scheduler.changed(loader);
  };
  const handle: LoadHandle = {
    get status() {
      return field('status');
    },
    get value() {
      return field('value');
    },
    get hasValue() {
      return store.derive(() => 'value' in result());
    },
    get error() {
      return field('error');
    },
    reload: () => reload(scheduler, loader),
    dispose,
  };
  const loader: Loader = {
    node,
    order: ++siblings.declared,
    callback,
    options,
    handle: Object.setPrototypeOf(handle, Handle.prototype) as LoadHandle,
    version: 0,
    preloads: [],
    cache: [],
  };

  loadersByHandle.set(handle, loader);
  scheduler.byNode.set(node, siblings);
  siblings.loaders.add(loader);
  state.own(dispose);
  if (!state.disposed) scheduler.begin(loader);
  return handle;
}
