// Hosts deal in URLs, and the engine in refs.
import {RouterError, type IHistory} from '../history/index.js';
import {quote} from '../internal/quote.js';
import {windowOf} from '../internal/window.js';

/** The URL of a ref. Where the tab is on it, this is the tab's own spelling: `/app`, not `/app/`. */
export function urlOf(history: IHistory, ref: string): URL {
  const here = windowOf(history)?.location.href;
  if (here && history.getRefByHRef(here) === ref) return new URL(here);
  return new URL(history.getHRefByRef(ref), here ?? 'http://localhost');
}

/** Where a host's `href` leads. Throws if that is outside the app. */
export function locate(history: IHistory, href: string): {ref: string; url: URL} {
  const here = windowOf(history)?.location.href;
  const url = new URL(href, here ?? urlOf(history, history.ref));
  // In memory there is no origin to compare with.
  const ref = history.getRefByHRef(here ? url.href : pathOf(url).replace(/^\/+/, '/'));
  if (ref) return {ref, url};
  const advice = history.prefix
    ? `Give the router the base path ${quote(history.prefix)}, which is the history's prefix.`
    : 'Leave with history.navigate().';
  throw new RouterError('invalid-ref', `${quote(href)} is not an address in the app. ${advice}`);
}

/** A URL without its origin. */
export function pathOf({pathname, search, hash}: URL): string {
  return pathname + search + hash;
}

/** What stands before a ref in hash mode: `#`, or more, such as `#!`. */
export function hashOf(history: IHistory): string {
  return history.getHRefByRef('/').replace(/^[^#]*|\/$/g, '');
}
