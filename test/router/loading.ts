import type {LoadContext, LoadHandle, LoadOptions, RouteMatch} from 'snapback-router';
import {deferred, flush} from './setup.js';

export const offline = new Error('offline');

/** A handle as `ready seven`. */
export function shown({status, value}: LoadHandle): string {
  return `${status} ${String(value)}`;
}

/** A loader whose value is `<id> v<version>`, as the database was when the run started. */
export function databaseLoader(route: RouteMatch, options?: LoadOptions) {
  const database = {version: 1, gate: undefined as Promise<void> | undefined};
  const runs: LoadContext[] = [];
  const handle = route.$load(async ({$params: {id, page}}, context) => {
    const value = `${String(id ?? page)} v${database.version}`;
    runs.push(context);
    await database.gate;
    return value;
  }, options);

  /** Holds the runs that start from now on. Returns what lets them, and later ones, answer. */
  function hold(): () => Promise<void> {
    const gate = deferred();
    database.gate = gate.promise;
    return () => {
      if (database.gate === gate.promise) database.gate = undefined;
      gate.resolve();
      return flush();
    };
  }

  return {handle, runs, hold, save: () => (database.version += 1)};
}
