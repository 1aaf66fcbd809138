import {coerceRef, normalizePrefix, normalizeRef, parseURL, stripPrefix} from '../ref.js';

/** Where in the address bar the app's refs live. */
export interface Address {
  toHRef(ref: string): string;
  /** `undefined` for an address outside the app. */
  toRef(href: string): string | undefined;
}

export function createAddress({location}: Window, hash?: boolean, given?: string): Address {
  const prefix = normalizePrefix(given);
  return {
    toHRef(ref) {
      // A bare `#…` would resolve against `<base href>`, and a path `//x` would name a host.
      const page = hash && `${location.pathname.replace(/^\/\//, '/.//')}${location.search}#`;
      return (page || prefix) + normalizeRef(ref);
    },
    toRef(href) {
      const url = parseURL(href, location.href);
      if (url?.protocol !== location.protocol || url.host !== location.host) return undefined;
      if (!hash) return stripPrefix(url, prefix);
      const samePage = url.pathname === location.pathname && url.search === location.search;
      return samePage ? coerceRef(url.hash.slice(1)) : undefined;
    },
  };
}
