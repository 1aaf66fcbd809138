import {RouterError, quote} from '../../history/index.js';
import {decode, encode} from '../schema/codec.js';
import {chainOf, nameOf, textOf, type Node} from '../schema/node.js';
import {encodeLightly, encodePathValue, hideSlashes, showSlashes} from './encoding.js';
import {matchOf} from './resolve.js';
import type {Source} from './source.js';

export type Params = Readonly<Record<string, unknown>>;

/** Browsers collapse dot segments even when they are encoded, and `//` could name a host. */
const UNWRITABLE = /^(\/|$)|(^|\/)\.\.?(\/|$)/;

/** The encoded path of a route; `''` for a root. */
export function buildPath(source: Source, node: Node, params: Params, target = node): string {
  if (!node.parent) return '';
  const above = buildPath(source, node.parent, params, target);
  if (!node.pattern) {
    return above + (node.encoded ??= textOf(node) && `/${encodeLightly(textOf(node))}`);
  }
  const given = Object.hasOwn(params, node.key) ? params[node.key] : undefined;
  const value =
    given === undefined ? inherit(source, node, target) : encode(node.codec, given)?.[0];
  // A value keeps its slashes if the pattern spans them.
  const text = value && (fills(node, value) ? value : hideSlashes(value));
  if (!text || (text !== value && !fills(node, text)) || UNWRITABLE.test(text)) {
    throw invalidParam(target, node.key, given === undefined ? value : given);
  }
  return `${above}/${encodePathValue(text)}`;
}

/** The node at or above `node` whose path parameter is `key`. */
export function findParameter(node: Node | undefined, key: string): Node | undefined {
  return !node || (node.pattern && node.key === key) ? node : findParameter(node.parent, key);
}

export function invalidParam(node: Node, key: string, value: unknown): RouterError {
  return new RouterError(
    'invalid-param',
    `Parameter "${key}" of ${nameOf(node)} cannot be ${quote(value)}. Pass a value that the route accepts.`,
  );
}

function fills({pattern}: Node, text: string): boolean {
  return pattern!.exec(text)?.[0] === text;
}

/** A parameter that is left out comes from the group's current match, by key. */
function inherit(source: Source, node: Node, target: Node): string | undefined {
  const {key, group, codec} = node;
  const resolved = source.read('param', group.index, key);
  const holder = findParameter(resolved.chains[group.index]?.at(-1)?.node, key);
  if (!holder || chainOf(node)[0]!.schema.$strict) {
    throw new RouterError(
      'missing-param',
      `Parameter "${key}" is required for ${nameOf(target)}. Pass it in the params.`,
    );
  }
  const {text} = matchOf(resolved, node) ?? matchOf(resolved, holder)!;
  if (codec && decode(codec, [showSlashes(text)]) === undefined) {
    throw invalidParam(target, key, text);
  }
  return text;
}
