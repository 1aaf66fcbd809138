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
  constructor({initialRef = '/', prefix}: MemoryHistoryOptions = {}) {
    super(normalizeRef(refOf(initialRef, prefix)), prefix);
  }
}

/** A server passes the request's URL: whole, or as a path, and a browser can ask for `//x`. */
function refOf(given: string, prefix: string | undefined): string {
  if (typeof given !== 'string') return given;
  const url = /^https?:\/\//i.test(given) && parseURL(given, ORIGIN);
  return url ? (stripPrefix(url, normalizePrefix(prefix)) ?? given) : given.replace(/^\/+/, '/');
}
