import {DetachedHistory} from './detached-history.js';
import {RouterError} from './model/errors.js';

/** Options of `ReadOnlyHistory`. */
export interface ReadOnlyHistoryOptions {
  /** The path that the app lives under, such as `/app`. */
  prefix?: string;
}

/** A history that stays on `/`, for building links where nothing navigates. */
export class ReadOnlyHistory<TData = unknown> extends DetachedHistory<TData> {
  constructor({prefix}: ReadOnlyHistoryOptions = {}) {
    super('/', prefix, port => ({
      refresh: refuse,
      // A guard has redirected `revalidate()`.
      follow: () => (port.goal.entry === port.stack.entry ? undefined : refuse()),
    }));
  }
}

function refuse(): never {
  throw new RouterError('read-only', 'A ReadOnlyHistory cannot navigate. Use a MemoryHistory.');
}
