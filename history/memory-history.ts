import {DetachedHistory} from './detached-history.js';
import {ORIGIN, normalizePrefix, normalizeRef, parseURL, stripPrefix} from './model/ref.js';

/** Options of `MemoryHistory`. */
export interface MemoryHistoryOptions {
  /** The ref of the first entry, or its full URL; `/` by default. */
  initialRef?: string;
  /** The path that the app lives under, such as `/app`. */
  prefix?: string;
}

/** A history that touches no browser: for tests, servers and native apps. */
export class MemoryHistory<TData = unknown> extends DetachedHistory<TData> {
  /** The origin of `initialRef`, if that was a full URL. */
  readonly origin: string | undefined;

  constructor({initialRef = '/', prefix}: MemoryHistoryOptions = {}) {
    // A server passes the request's URL: whole, or as a path, and a browser can ask for `//x`.
    const given = typeof initialRef === 'string' ? initialRef.replace(/^\/+/, '/') : initialRef;
    const url =
      typeof given === 'string' && /^https?:\/\//i.test(given)
        ? parseURL(given, ORIGIN)
        : undefined;
    super(normalizeRef((url && stripPrefix(url, normalizePrefix(prefix))) ?? given), prefix);
    this.origin = url?.origin;
  }
}
