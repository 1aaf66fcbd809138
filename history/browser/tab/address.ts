import {quote} from '../../../internal/quote.js';
import {RouterError} from '../../model/errors.js';
import {
  ORIGIN,
  coerceRef,
  normalizeRef,
  parseURL,
  stripPrefix,
  withoutFragment,
} from '../../model/ref.js';

/** Where in the address bar the app's refs live. */
export class Address {
  /** In hash mode, what stands before a ref: `#`, or more, such as `#!`. */
  readonly hash: string;

  readonly #window: Window;
  #root: string | undefined;

  constructor(
    window: Window,
    readonly prefix: string,
    hash: boolean | string,
  ) {
    this.hash = normalizeHash(hash);
    this.#window = window;
  }

  toHRef(ref: string): string {
    if (!this.hash) return this.prefix + normalizeRef(ref);
    const {pathname, search, href} = this.#window.location;
    // A bare `#…` would resolve against `<base href>`. A path `//x` would name a host, and the path
    // of `about:blank` or a `blob:` another document.
    const isPath = pathname.startsWith('/') && !pathname.startsWith('//');
    return `${isPath ? pathname + search : withoutFragment(href)}${this.hash}${normalizeRef(ref)}`;
  }

  /** The whole URL to write, on which `<base href>` has no say. Throws if there can be none. */
  toURL(ref: string): string {
    if (this.hash) return withoutFragment(this.documentURL) + this.hash + ref;
    this.#root ??= new URL('/', this.documentURL).href.slice(0, -1);
    return this.#root + this.prefix + ref;
  }

  /** The whole URL of `href`, if that is a spelling of `ref`. */
  resolve(href: string | undefined, ref: string): string | undefined {
    const url = href && parseURL(href, this.documentURL)?.href;
    return url && this.toRef(url) === ref ? url : undefined;
  }

  /** `undefined` for an address outside the app. */
  toRef(href: string): string | undefined {
    const {location, document} = this.#window;
    // The app's own hrefs stay its own, also under a `<base href>` that names another host.
    const isOwn = /^\/(?![/\\])/.test(href) || (this.hash && href.startsWith('#'));
    const url = parseURL(href, (!isOwn && document?.baseURI) || location.href);
    if (url?.protocol !== location.protocol || url.host !== location.host) return undefined;
    if (!this.hash) return stripPrefix(url, this.prefix);
    const page = new URL(location.href);
    const samePage = url.pathname === page.pathname && url.search === page.search;
    if (!samePage) return undefined;
    // `#/apple` is not under `#/app`. It reads as it would behind a bare `#`, as `#/a` does for `#!`.
    const rest = url.hash.slice(this.hash.length);
    const isUnder =
      url.hash.startsWith(this.hash) && (this.hash === '#!' || /^([/?#]|$)/.test(rest));
    return coerceRef(isUnder ? rest : url.hash.slice(1));
  }

  /** `location.href` lacks any `user:password@`, and a write without that is refused. */
  get documentURL(): string {
    const {document, location} = this.#window;
    return document?.URL ?? location.href;
  }
}

/** `#!`, `#!/` and `/folder/#!` all give `#!`: the page's own path stays as it is. */
function normalizeHash(hash: boolean | string): string {
  if (!hash) return '';
  if (typeof hash !== 'string') return '#';
  const url = hash.includes('#') && parseURL(hash, ORIGIN);
  if (url) return url.hash.replace(/\/+$/, '') || '#';
  throw new RouterError('invalid-argument', `For hash, pass true or "#!", not ${quote(hash)}.`);
}
