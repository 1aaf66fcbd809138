import {splitRef, type HistoryEntry, type RefParts} from '../../history/index.js';
import {isEqual} from '../schema/equal.js';
import {allowsBeside} from './parallel.js';
import type {Place} from '../contract.js';
import {decode, type Codec} from '../schema/codec.js';
import {freshDefault} from '../schema/default-value.js';
import {showSlashes} from '../schema/encoding.js';
import type {Group, RouteNode, QueryKey} from '../schema/node.js';
import {parseQuery, takeGroupPath, type Query} from './query.js';
import {matchPath, type Match} from '../schema/match.js';

/** A ref, matched against every group. */
export interface Resolved extends RefParts {
  readonly ref: string;
  /** By group index: the matches from the root down; none if the group is closed. */
  readonly chains: readonly (readonly Match[])[];
  /** By group index: the path of an open group. */
  readonly paths: readonly (string | undefined)[];
  /** Without the groups' own keys. */
  readonly query: Query;
  /** The history entry that it is the ref of, if any. */
  readonly entry: HistoryEntry | undefined;
  /** The same for the app, once it has asked. */
  place: Place | undefined;
}

export function resolveRef(groups: readonly Group[], ref: string, entry?: HistoryEntry): Resolved {
  const {pathname, search, hash} = splitRef(ref);
  const query = parseQuery(search);
  const primary = matchGroup(groups[0], pathname, query);
  const chains = [primary];
  const paths = [openPath(pathname, primary)];
  for (let index = 1; index < groups.length; index++) {
    const group = groups[index]!;
    const path = takeGroupPath(query, group.name!) ?? '';
    const chain = matchGroup(group, path, query, primary);
    chains.push(chain);
    if (chain.length) paths[index] = openPath(path, chain);
  }
  return {ref, pathname, search, hash, chains, paths, query, entry, place: undefined};
}

/** Also notes which query keys the group declares. A parallel group has to fit beside `primary`. */
function matchGroup(
  group: Group | undefined,
  path: string,
  query: Query,
  primary?: readonly Match[],
): Match[] {
  const root = group?.root;
  const chain = root && path[0] === '/' ? matchPath(root, path) : [];
  const deepest = chain[chain.length - 1];
  const isOpen = deepest && (!primary || allowsBeside(primary, deepest.node));
  // A root's keys count even while nothing of its group is matched.
  if (query && root) declare(query, isOpen ? deepest.node : root);
  return isOpen ? chain : [];
}

/** A trailing slash that belongs to no value is not carried into other URLs. */
function openPath(path: string, chain: readonly Match[]): string | undefined {
  if (!chain.length) return undefined;
  const isTrailing = path.length > 1 && path[path.length - 1] === '/' && !chain.some(endsInSlash);
  return isTrailing ? path.slice(0, -1) : path;
}

function declare(query: NonNullable<Query>, node: RouteNode): void {
  for (const declared of node.query) {
    const value = query.get(declared.key);
    if (value) value.declared ??= declared;
  }
}

function endsInSlash({text, below}: Match): boolean {
  return !below && text.endsWith('/');
}

export function matchOf(resolved: Resolved, node: RouteNode): Match | undefined {
  const match = resolved.chains[node.group.index]?.[node.depth];
  return match?.node === node ? match : undefined;
}

/** The matches from `depth` down that the URL names: not those that a string `$exact` adds. */
export function namedMatches(resolved: Resolved, groupIndex: number, depth = 0): Match[] {
  const chain = resolved.chains[groupIndex]?.slice(depth) ?? [];
  const implying = chain.findIndex(({node, exact}) => exact && node.exact !== true);
  return implying < 0 ? chain : chain.slice(0, implying + 1);
}

export function deepestOf(resolved: Resolved, groupIndex: number): RouteNode | undefined {
  return resolved.chains[groupIndex]?.at(-1)?.node;
}

/** The texts under a query key, if the route that declares it as `own` may see them. */
export function textsOf(resolved: Resolved, own: QueryKey): string[] | undefined {
  const value = resolved.query?.get(own.key);
  const id = value?.declared?.id;
  return id !== undefined && (id === true || own.id === true || id === own.id)
    ? value!.texts
    : undefined;
}

/** For the router's own use: a default is the schema's very object. */
export function queryValueOf(resolved: Resolved, own: QueryKey): unknown {
  const texts = textsOf(resolved, own);
  if (!own.codec) return texts?.[0];
  const value = texts && decode(own.codec, texts);
  return value === undefined ? own.codec.default : value;
}

export function haveSameParams(a: Resolved, b: Resolved, node: RouteNode): boolean {
  return [...node.parameters, ...node.query].every(param => haveSameValue(a, b, param));
}

/** Whether the path parameters at and above `node` are the same, however they are spelled. */
export function haveSamePathParams(a: Resolved, b: Resolved, node: RouteNode): boolean {
  return node.parameters.every(param => haveSameValue(a, b, param));
}

/** By text too, since a codec may make a new object of the same text each time. */
export function haveSameValue(a: Resolved, b: Resolved, param: RouteNode | QueryKey): boolean {
  const same = (read: (resolved: Resolved) => unknown): boolean => isEqual(read(a), read(b));
  return 'owner' in param
    ? same(url => textsOf(url, param)) || same(url => queryValueOf(url, param))
    : same(url => matchOf(url, param)?.text) || same(url => matchOf(url, param)?.value);
}

/**
 * The path parameters from the root down, then the query values that are present. They are for the
 * app, which may change them, so none is an object that the router reads itself.
 */
export function paramsOf(resolved: Resolved, node: RouteNode): Record<string, unknown> {
  const params: Record<string, unknown> = {};
  for (const holder of node.parameters) {
    const {key, codec} = holder;
    const match = matchOf(resolved, holder);
    params[key] =
      typeof match?.value === 'object'
        ? unshared(codec, decode(codec!, [showSlashes(match.text)]))
        : match?.value;
  }
  for (const own of node.query) {
    const value = queryValueOf(resolved, own);
    // An absent `constructor` must not read as the one that every object inherits.
    const shows = value !== undefined || own.key in params;
    if (shows && !node.findParameter(own.key)) params[own.key] = unshared(own.codec, value);
  }
  return params;
}

function unshared(codec: Codec | undefined, value: unknown): unknown {
  return codec && value === codec.default ? freshDefault(codec) : value;
}
