import {RouterError} from '../../history/index.js';
import {quote} from '../../internal/quote.js';
import {decode, encode} from '../schema/codec.js';
import type {RouteNode} from '../schema/node.js';
import {UNWRITABLE, firstSegment} from '../schema/segment.js';
import {encodePathValue, hideSlashes, isWord, showSlashes} from '../schema/encoding.js';
import {isPage, matchPath, type Match} from '../schema/match.js';
import {matchOf, namedMatches} from './resolve.js';
import type {Source} from './source.js';

export type Params = Readonly<Record<string, unknown>>;

/** The encoded path of a route; `''` for a root. */
export function buildPath(source: Source, target: RouteNode, params: Params): string {
  let path = '';
  let isAmbiguous = false;
  for (const node of target.parameters) {
    const text = fill(source, node, target, params);
    // An absent parameter takes the slash ahead of it along.
    path += text ? node.fixedPath + text : node.fixedPath.slice(0, -1);
    isAmbiguous ||= node.optional;
  }
  if (!target.take) path += target.fixedPath;
  if (isAmbiguous) assertReadsBack(source, target, params, path);
  return path;
}

/** Where a segment may be absent, the next one can be taken for it, or it for a sibling's. */
function assertReadsBack(source: Source, target: RouteNode, params: Params, path: string): void {
  let root = target;
  while (root.parent) root = root.parent;
  const chain = matchPath(root, path);
  const changed = target.parameters.find(node => {
    const match = chain[node.depth];
    return (
      match?.node !== node || encodePathValue(match.text) !== fill(source, node, target, params)
    );
  });
  // The URL of a route that is no page leads nowhere, with or without optional parameters.
  if (chain[target.depth]?.node === target ? !changed : !isPage(target)) return;
  const {key} = changed ?? target.parameters.at(-1)!;
  throw new RouterError(
    'invalid-param',
    `${quote(path || '/')} would not read back as ${target.name} with these parameters. Pass another "${key}".`,
  );
}

export function invalidParam(node: RouteNode, key: string, value: unknown): RouterError {
  return new RouterError(
    'invalid-param',
    `Parameter "${key}" of ${node.name} cannot be ${quote(value)}. Pass a value that the route accepts and reads back equal, under 2 MB, or declare another codec.`,
  );
}

/** The encoded text of one parameter; `''` if it is optional and absent. */
function fill(source: Source, node: RouteNode, target: RouteNode, params: Params): string {
  const {key, codec, take} = node;
  if (take === firstSegment && !codec && isWord(params[key])) return params[key];
  const isNamed = Object.hasOwn(params, key);
  const given = isNamed ? params[key] : undefined;
  if (node.optional && isNamed && given === undefined) return '';

  const [value, extra] =
    given === undefined ? [inherit(source, node, target)] : (encode(codec, given) ?? []);
  if (given === undefined && !value) return '';
  // Only a query can repeat a key.
  if (value && extra === undefined) {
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
  if (!text || group.root!.schema.$strict) {
    if (node.optional) return '';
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
