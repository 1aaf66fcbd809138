import {
  MemoryHistory,
  Router,
  type IHistory,
  type RouteMatchShared,
  type RouterOptions,
} from 'snapback-router';

const cleanups: (() => void)[] = [];

afterEach(function runCleanups() {
  for (const cleanup of cleanups.splice(0).reverse()) cleanup();
});

/** Calls `cleanup` when the current test is over, and returns it. */
export function afterTest<T extends () => void>(cleanup: T): T {
  cleanups.push(cleanup);
  return cleanup;
}

/** A router on a `MemoryHistory`, disposed after the test. Declare routes, then await `$settled`. */
export function createRouter<TGroupName extends string = string>(
  initialRef = '/',
  {prefix, ...options}: RouterOptions & {prefix?: string} = {},
): {router: Router<TGroupName>; history: MemoryHistory} {
  const history = new MemoryHistory({initialRef, prefix});
  const router = new Router<TGroupName>(history, options);
  afterTest(() => {
    router.$dispose();
    history.dispose();
  });
  return {router, history};
}

export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** A promise that the test settles. */
export function deferred<T = void>(): Deferred<T> {
  const result = {} as Deferred<T>;
  result.promise = new Promise((resolve, reject) => Object.assign(result, {resolve, reject}));
  return result;
}

/** Lets every queued promise callback run: all that a router in memory can do by itself. */
export function flush(): Promise<void> {
  return new Promise(resolve => setTimeout(resolve));
}

/** The entries as `/a [/b] /c`, with the current one in brackets. */
export function stackOf({snapshot}: IHistory): string {
  return snapshot.entries.map(({id, ref}) => (id === snapshot.active ? `[${ref}]` : ref)).join(' ');
}

/** A route's keys from the root down, as `orders.id`; a root is `root`, or its group's name. */
export function nameOf(route: RouteMatchShared | undefined): string | undefined {
  if (!route?.$parent) return route && (route.$group ?? 'root');
  const atTop = !route.$parent.$parent && !route.$group;
  return atTop ? route.$name : `${nameOf(route.$parent)}.${route.$name}`;
}
