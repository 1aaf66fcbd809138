import {decodeText} from '../../internal/spelling.js';
import type {QueryKey} from '../schema/node.js';
import {isWord} from '../schema/encoding.js';

/** All that a query says under one key. */
export interface QueryValue {
  readonly texts: string[];
  /** The pairs as they were written, each after an `&`. */
  raw: string;
  /** The deepest declaration among the open routes, the primary ones first. */
  declared: QueryKey | undefined;
}

/** In URL order. Most URLs have no query, and then there is no map. */
export type Query = Map<string, QueryValue> | undefined;

const WORD_PAIRS = /^\?(?:([a-z\d][\w-]*=)(?!.*&\1)[\w-]+(?:&(?!$)|$))+$/i;
/** Looking for a repeated key takes quadratic time. */
const MAX_CHECKED = 200;

export function parseQuery(search: string): Query {
  if (!search) return undefined;
  const query = new Map<string, QueryValue>();
  // `split` takes several times as long.
  for (let start = 1, end = 0; end >= 0; start = end + 1) {
    end = search.indexOf('&', start);
    const pair = search.slice(start, end < 0 ? undefined : end);
    if (!pair) continue;
    const cut = pair.indexOf('=');
    const key = decodeQueryText(cut < 0 ? pair : pair.slice(0, cut));
    const text = cut < 0 ? '' : decodeQueryText(pair.slice(cut + 1));
    const value = query.get(key);
    if (value) {
      value.texts.push(text);
      value.raw += `&${pair}`;
    } else {
      query.set(key, {texts: [text], raw: `&${pair}`, declared: undefined});
    }
  }
  return query;
}

/** Whether `writeQuery` would leave a query as it is: it has only words, no group, and no key twice. */
export function isTidy(search: string): boolean {
  return search.length <= MAX_CHECKED && WORD_PAIRS.test(search);
}

/** Removes a group's key from the query, and returns its value. */
export function takeGroupPath(query: Query, name: string): string | undefined {
  const path = query?.get(`_${name}`)?.texts[0];
  query?.delete(`_${name}`);
  return path;
}

/** One pair for each text, each after an `&`. */
export function writeQuery(key: string, texts: readonly string[]): string {
  let pairs = '';
  for (const text of texts) pairs += `&${encodeQueryText(key)}=${encodeQueryText(text)}`;
  return pairs;
}

/** Form encoding, in which a space is `+`. */
export function encodeQueryText(text: string): string {
  return isWord(text) ? text : String(new URLSearchParams({'': text})).slice(1);
}

function decodeQueryText(text: string): string {
  return decodeText(text.includes('+') ? text.replaceAll('+', ' ') : text);
}
