import {RouterError, quote} from '../../history/index.js';
import {decode, encode} from '../schema/codec.js';
import type {RouteNode} from '../schema/node.js';
import {UNWRITABLE, firstSegment} from '../schema/segment.js';
import {encodePathValue, hideSlashes, showSlashes} from '../schema/encoding.js';
import type {Match} from '../schema/match.js';
import {matchOf, namedMatches} from './resolve.js';
import type {Source} from './source.js';

export type Params = Readonly<Record<string, unknown>>;

const WORD = /^[\w-]+$/;

/** The encoded path of a route; `''` for a root. */
export function buildPath(source: Source, target: RouteNode, params: Params): string {
  let path = '';
  for (const node of target.parameters) path += node.fixedPath + fill(source, node, target, params);
  return target.take ? path : path + target.fixedPath;
}

export function invalidParam(node: RouteNode, key: string, value: unknown): RouterError {
  return new RouterError(
    'invalid-param',
    `Parameter "${key}" of ${node.name} cannot be ${quote(value)}. Pass a value that the route accepts.`,
  );
}

/** The encoded text of one parameter. */
function fill(source: Source, node: RouteNode, target: RouteNode, params: Params): string {
  const {key, codec, take} = node;
  const given = Object.hasOwn(params, key) ? params[key] : undefined;
  // Most values are plain words in a plain segment.
  if (take === firstSegment && !codec && typeof given === 'string' && WORD.test(given))
    return given;

  const value = given === undefined ? inherit(source, node, target) : encode(codec, given)?.[0];
  if (value) {
    // A value keeps its slashes if the pattern spans them.
    const whole = take!(value, node === target) === value;
    const text = whole ? value : hideSlashes(value);
    if ((whole || take!(text) === text) && !UNWRITABLE.test(text)) return encodePathValue(text);
  }
  throw invalidParam(target, key, given === undefined ? value : given);
}

/** A parameter that is left out comes from the group's current match, by key. */
function inherit(source: Source, node: RouteNode, target: RouteNode): string {
  const {key, group, codec} = node;
  const named = (from: Source): readonly Match[] =>
    namedMatches(from.read('param', group.index, key), group.index);
  const {text} =
    matchOf(source.read('param', group.index, key), node) ??
    named(source)
      .filter(match => match.node.key === key)
      .at(-1) ??
    // The `$next` of a route that is being left still knows the route's own value.
    named(source.committed ?? source).find(match => match.node === node) ??
    {};
  if (text === undefined || group.root!.schema.$strict) {
    throw new RouterError(
      'missing-param',
      `Parameter "${key}" is required for ${target.name}. Pass it in the params.`,
    );
  }
  if (codec && decode(codec, [showSlashes(text)]) === undefined) {
    throw invalidParam(target, key, text);
  }
  return text;
}
