import {DetachedHistory} from './detached-history.js';
import {normalizeRef} from './model/ref.js';

/** Options of `MemoryHistory`. */
export interface MemoryHistoryOptions {
  /** The ref of the first entry; `/` by default. */
  initialRef?: string;
  /** The path that the app lives under, such as `/app`. */
  prefix?: string;
}

/** A history that touches no browser: for tests, servers and native apps. */
export class MemoryHistory<TData = unknown> extends DetachedHistory<TData> {
  constructor({initialRef = '/', prefix}: MemoryHistoryOptions = {}) {
    // A server passes the request's URL here, and a browser can ask for `//x`.
    const ref = normalizeRef(
      typeof initialRef === 'string' ? initialRef.replace(/^\/+/, '/') : initialRef,
    );
    super(ref, prefix);
  }
}
