import {isEqual} from '../schema/equal.js';
import {encode, type Codec} from '../schema/codec.js';
import type {RouteNode} from '../schema/node.js';
import type {Params} from './build-path.js';
import {matchOf, queryValueOf} from './resolve.js';
import type {Source} from './source.js';

export function isMatched(source: Source, node: RouteNode, exact?: boolean): boolean {
  const match = matchOf(source.read(exact ? 'exact' : 'matched', node.id), node);
  return !!match && (!exact || match.exact);
}

/** Parameters come first, so that a link to one of many items depends on that item alone. */
export function isActive(
  source: Source,
  node: RouteNode,
  params: Params | undefined,
  exact?: boolean,
): boolean {
  for (const [key, wanted] of Object.entries(params ?? {})) {
    const holder = node.findParameter(key);
    const own = node.findQueryKey(key);
    if (holder) {
      if (wanted === undefined && !holder.optional) continue;
      const {id, codec} = holder;
      const match = matchOf(source.read('holds', id, encode(codec, wanted)), holder);
      if (!match || !isSame(codec, match.value, wanted)) return false;
    } else {
      const value = own && queryValueOf(source.read('query', key), own);
      if (!own || !isSame(own.codec, value, wanted ?? own.codec?.default)) return false;
    }
  }
  return isMatched(source, node, exact);
}

/** Values that are written alike are the same: two instances of a class, or 7 and `'7'` as text. */
function isSame(codec: Codec | undefined, value: unknown, wanted: unknown): boolean {
  return isEqual(value, wanted) || isEqual(encode(codec, value) ?? NaN, encode(codec, wanted));
}
