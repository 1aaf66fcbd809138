import {RouterError, normalizeRef, splitRef} from '../../history/index.js';
import {isEqual} from '../equal.js';
import type {RouteMatchShared} from '../routes/route-match-shared.js';
import {encode} from '../schema/codec.js';
import {nameOf, type Group, type Node} from '../schema/node.js';
import {buildPath, findParameter, invalidParam, type Params} from './build-path.js';
import {encodeLightly, encodeQueryText, parseQuery, toGroupPath} from './encoding.js';
import {queryValueOf, takeGroupPath, textsOf} from './resolve.js';
import type {Source} from './source.js';

/** A route with its parameters, or a ref. */
export type Part =
  {readonly node: Node; readonly params?: Params; readonly route?: RouteMatchShared} | string;

/** What to make of the current URL. */
export interface Recipe {
  readonly parts: readonly Part[];
  /** Whether the groups that no part names stay as they are. */
  readonly keepsOpen?: boolean;
  /** The names of groups to close. */
  readonly leaves?: readonly string[];
}

/** Where one group is sent: to a route, to a path, or with neither, nowhere new. */
interface Target {
  readonly node?: Node;
  readonly params?: Params;
  readonly path?: string;
}

/** Values by query key. A key without any is left out. */
type Given = Map<string, readonly string[]>;

export function buildRef(
  groups: readonly Group[],
  source: Source,
  {parts, keepsOpen, leaves}: Recipe,
  hash?: string,
): string {
  const primary = groups[0]!;
  const targets = new Map<Group, Target>();
  const given: Given = new Map();
  let fragment = '';

  for (const group of keepsOpen ? groups : []) {
    if (group === primary || source.read('path', group.index).paths[group.index]) {
      targets.set(group, {});
    }
  }
  for (const part of parts) {
    if (typeof part === 'string') fragment = addRef(groups, part, targets, given) || fragment;
    else targets.set(part.node.group, part);
  }

  // What belongs to the page stays while the page does, whether or not a route declares it.
  const page = targets.get(primary);
  const staying =
    page && !page.node && !page.path && (parts.length || leaves) && source.read('ref');
  const surviving = new Set<string>();
  let path = '';
  let search = '';

  for (const [group, target] of targets) {
    if (leaves?.includes(group.name!)) continue;
    const groupPath = addTarget(source, group, target, surviving, given);
    if (group === primary) path = groupPath ?? (staying ? staying.pathname : '');
    else search += `&_${encodeQueryText(group.name!)}=${encodeLightly(groupPath!, /[?#&+]/g)}`;
  }

  for (const [key, {texts, raw, declared}] of source.read('query').query) {
    if (surviving.has(key)) search += writeQuery(key, given.get(key) ?? texts);
    else if (staying && !declared && !given.has(key)) search += raw;
  }
  for (const [key, texts] of given) if (!surviving.has(key)) search += writeQuery(key, texts);

  if (hash !== undefined) fragment = writeFragment(hash);
  else if (staying) fragment ||= staying.hash;
  return path + (search && `?${search.slice(1)}`) + fragment;
}

/** Reads a ref's path, groups and query values. Returns its fragment. */
function addRef(
  groups: readonly Group[],
  ref: string,
  targets: Map<Group, Target>,
  given: Given,
): string {
  const {pathname, search, hash} = splitRef(normalizeRef(ref));
  const query = parseQuery(search);
  for (const group of groups) {
    const path =
      group.name === undefined ? ref[0] === '/' && pathname : takeGroupPath(query, group.name);
    if (path && path[0] === '/') targets.set(group, {path});
    else if (typeof path === 'string') targets.delete(group);
  }
  for (const [key, {texts}] of query) given.set(key, texts);
  return hash;
}

/** Adds the query keys that a group keeps and is given. Returns its path. */
function addTarget(
  source: Source,
  {name, index}: Group,
  {node, params = {}, path}: Target,
  surviving: Set<string>,
  given: Given,
): string | undefined {
  if (node) {
    keepDeclared(source, node, surviving, true);
    addParams(node, params, given);
    const built = buildPath(source, node, params) || '/';
    return name === undefined ? built : toGroupPath(built);
  }
  const {chains, paths, query} = source.read(path ? 'ref' : 'path', path ? undefined : index);
  const current = chains[index]?.at(-1)?.node;
  if (current && path) {
    // Nothing says which keys a bare path wants, so it keeps all that are declared.
    for (const [key, {declared}] of query) if (declared) surviving.add(key);
  } else if (current) {
    keepDeclared(source, current, surviving, false);
  }
  return path ?? paths[index];
}

function keepDeclared(source: Source, node: Node, surviving: Set<string>, tidy: boolean): void {
  for (const [key, own] of node.query) {
    const resolved = source.read('query', key);
    const needless =
      tidy && own.codec && isEqual(queryValueOf(resolved, key, own), own.codec.default);
    if (textsOf(resolved, key, own) && !needless) surviving.add(key);
  }
}

function addParams(node: Node, params: Params, given: Given): void {
  for (const key of Object.keys(params)) {
    if (findParameter(node, key)) continue;
    const own = node.query.get(key);
    if (!own) {
      throw new RouterError(
        'unknown-param',
        `Parameter "${key}" is defined as neither segment nor query of ${nameOf(node)}. Declare it in $query.`,
      );
    }
    const value = params[key];
    const omitted = value === undefined || isEqual(value, own.codec?.default);
    const texts = omitted ? [] : encode(own.codec, value);
    if (!texts) throw invalidParam(node, key, value);
    given.set(key, texts);
  }
}

function writeQuery(key: string, texts: readonly string[]): string {
  let pairs = '';
  for (const text of texts) pairs += `&${encodeQueryText(key)}=${encodeQueryText(text)}`;
  return pairs;
}

function writeFragment(hash: string): string {
  const [text] = encode(undefined, hash) ?? [];
  if (text === undefined) throw new RouterError('invalid-param', 'Pass the hash as text.');
  return text && `#${encodeLightly(text)}`;
}
