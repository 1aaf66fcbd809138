import {composeAccents, decodeText} from '../../internal/spelling.js';
import {MAX_LENGTH} from './codec.js';

/**
 * Stands for `%2F` in a decoded path, so that patterns see decoded text and yet a value's slash
 * never splits a segment. It is half of a surrogate pair, which no URL can hold.
 */
const INNER_SLASH = '\udbff';
const INNER_SLASHES = /\udbff/gu;

/** Whether it is text that needs no escape anywhere in a URL, as most values are. */
export function isWord(value: unknown): value is string {
  return (
    typeof value === 'string' && value !== '' && value.length < MAX_LENGTH && !/[^\w-]/.test(value)
  );
}

export function decodePath(path: string): string {
  return path.includes('%') ? decodeText(path.replace(/%2f/gi, INNER_SLASH)) : path;
}

/** A decoded path as all its spellings have it: with composed accents, and no empty segment. */
export function tidyPath(path: string): string {
  return composeAccents(path.replace(/\/+/g, '/').replace(/^\/|\/$/g, ''));
}

/** A value as a single segment of a decoded path. */
export function hideSlashes(value: string): string {
  return value.replaceAll('/', INNER_SLASH);
}

/** The value that a piece of a decoded path stands for. */
export function showSlashes(text: string): string {
  return text.includes(INNER_SLASH) ? text.replace(INNER_SLASHES, '/') : text;
}

/** Encodes the piece of a decoded path that a parameter fills. */
export function encodePathValue(text: string): string {
  return text
    .split('/')
    .map(segment => encodeURIComponent(showSlashes(segment)))
    .join('/');
}

/** Encodes only what must be, which leaves `/@me` and `#a/b` readable. */
export function encodeLightly(text: string, reserved = /[?#]/g): string {
  return encodeURI(text).replace(reserved, encodeURIComponent);
}

/** An encoded path as the value of a group's query key: decoded, but for `/` and `%`. */
export function toGroupPath(path: string): string {
  return decodeText(path.replace(/%(2f|25)/gi, '%25$1'));
}
