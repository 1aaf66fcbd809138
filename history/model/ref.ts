import {RouterError} from './errors.js';
import {quote} from '../../internal/quote.js';
import {composeAccents, decodeText} from '../../internal/spelling.js';

/** Chromium's limit on the length of a URL. */
export const URL_LIMIT = 2 ** 21;

/** The characters that the URL parser may rewrite, or that may make a dot segment. */
const NEEDS_PARSING = /[^\w/?=&+~-]/;

/** An escape, a character outside ASCII or an empty segment. */
const HAS_OTHER_SPELLING = /[%\x80-\uffff]|\/(\/|$)/;

const SLASH = 0x2f;
const QUESTION_MARK = 0x3f;
const TILDE = 0x7e;

/** Stands in for the prefix, so that a ref which climbs out of the app shows. */
const ROOT = '/_';

/** Stands in for the origin where there is no page to resolve an href against. */
export const ORIGIN = 'http://app.invalid';

/** The parts of a ref, as `location` would give them. */
export interface RefParts {
  /** The path, still encoded. */
  pathname: string;
  /** The query with its `?`, or `''`. */
  search: string;
  /** The fragment with its `#`, or `''`. */
  hash: string;
}

/** Cuts a ref at its `?` and `#`. Decodes nothing. */
export function splitRef(ref: string): RefParts {
  const hashAt = ref.indexOf('#');
  const beforeHash = hashAt < 0 ? ref : ref.slice(0, hashAt);
  const searchAt = beforeHash.indexOf('?');
  return {
    pathname: searchAt < 0 ? beforeHash : beforeHash.slice(0, searchAt),
    search: searchAt < 0 ? '' : beforeHash.slice(searchAt),
    hash: ref.slice(beforeHash.length),
  };
}

/**
 * Writes a ref as the address bar would, so that it reads the same after a reload. Throws
 * `invalid-ref` for anything that is not an address in the app.
 */
export function normalizeRef(ref: string): string {
  if (typeof ref === 'string' && ref.length < URL_LIMIT) {
    const isPlain = ref[0] === '/' && ref[1] !== '/' && ref[ref.length - 1] !== '?';
    if (isPlain && !NEEDS_PARSING.test(ref)) return ref;
    const rooted = /^($|[?#])/.test(ref) ? `/${ref}` : ref;
    const path = rooted[0] === '/' ? pathOf(new URL(ORIGIN + ROOT + rooted)) : '';
    const normalized = path.slice(ROOT.length);
    const isInside = path.startsWith(`${ROOT}/`) && !normalized.startsWith('//');
    if (isInside && normalized.length < URL_LIMIT) return normalized;
  }
  throw new RouterError(
    'invalid-ref',
    `${quote(ref)} is not an address in the app. Start it with one "/" and keep it under 2 MB, or leave with history.navigate().`,
  );
}

/** The ref for text from the address bar, which cannot be refused: `//x` and `x` read as `/x`. */
export function coerceRef(text: string): string {
  return pathOf(new URL(`${ORIGIN}/${text}`)).replace(/^\/+/, '/');
}

/** `/app`, `/app/` and `app` all give `/app`; no prefix gives `''`. */
export function normalizePrefix(prefix = ''): string {
  return coerceRef(prefix).replace(/\/+$/, '');
}

/** The ref of a URL under `prefix`, or `undefined` if it lies elsewhere. */
export function stripPrefix(url: URL, prefix: string): string | undefined {
  const start = url.pathname.split('/', prefix.split('/').length).join('/');
  // Servers serve the app however its path is spelled.
  const isInside = !prefix || spellingOf(start) === spellingOf(prefix);
  return isInside ? coerceRef(pathOf(url).slice(start.length)) : undefined;
}

/**
 * Whether two refs lead to one page. It ignores the query, the fragment, a trailing or doubled slash,
 * and how escapes and accents are spelled.
 */
export function isSamePage(ref: string, other: string): boolean {
  if (differPlainly(ref, other)) return false;
  const path = splitRef(ref).pathname;
  const otherPath = splitRef(other).pathname;
  return path === otherPath || pageOf(path) === pageOf(otherPath);
}

/** Whether two refs differ at most in how they spell the path. */
export function isSameRef(ref: string, other: string): boolean {
  if (!isSamePage(ref, other)) return false;
  const [own, others] = [splitRef(ref), splitRef(other)];
  return own.search === others.search && own.hash === others.hash;
}

export function withoutFragment(url: string): string {
  return url.split('#')[0]!;
}

export function parseURL(href: string, base: string): URL | undefined {
  try {
    return new URL(href, base);
  } catch {
    return undefined;
  }
}

function pathOf({pathname, search, hash}: URL): string {
  return pathname + search + hash;
}

/** Whether two paths first differ in characters that have no other spelling, as most pages do. */
function differPlainly(ref: string, other: string): boolean {
  for (let at = 0; at < ref.length && at < other.length; at++) {
    const code = ref.charCodeAt(at);
    const otherCode = other.charCodeAt(at);
    if (code !== otherCode) return isPlainCode(code) && isPlainCode(otherCode);
    if (code !== SLASH && !isPlainCode(code)) break;
  }
  return false;
}

function isPlainCode(code: number): boolean {
  return code > SLASH && code <= TILDE && code !== QUESTION_MARK;
}

/** One spelling for all paths of a page. */
export function pageOf(path: string): string {
  if (!HAS_OTHER_SPELLING.test(path)) return path;
  return `/${path.split('/').filter(Boolean).map(respell).join('/')}`;
}

function respell(segment: string): string {
  // An escaped slash stays part of its segment.
  return composeAccents(segment.split(/%2f/i).map(decodeText).join('/')).replace(
    /[%/]/g,
    encodeURIComponent,
  );
}

/** One spelling for all that differ only in case or in escapes. */
function spellingOf(path: string): string {
  return decodeText(path).toLowerCase();
}
