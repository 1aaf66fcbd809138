import {DetachedHistory} from './detached-history.js';
import {getActiveHistoryEntry} from './model/entry.js';
import {RouterError} from './model/errors.js';
import type {HistoryAction} from './model/types.js';

/** Options of `ReadOnlyHistory`. */
export interface ReadOnlyHistoryOptions {
  /** The path that the app lives under, such as `/app`. */
  prefix?: string;
}

/** A history that stays on `/`, for building links where nothing navigates. */
export class ReadOnlyHistory<TData = unknown> extends DetachedHistory<TData> {
  constructor({prefix}: ReadOnlyHistoryOptions = {}) {
    super('/', prefix);
  }

  protected override refresh(): never {
    throw new RouterError('read-only', 'A ReadOnlyHistory cannot navigate. Use a MemoryHistory.');
  }

  protected override follow(action?: HistoryAction): undefined {
    // A guard redirected `revalidate()`.
    if (action && this.pending?.to !== getActiveHistoryEntry(this.snapshot)) this.refresh();
  }
}
