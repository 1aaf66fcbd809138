import {splitRef, type RefParts} from '../../history/index.js';
import {allowsBeside} from '../features/parallel.js';
import {decode} from '../schema/codec.js';
import type {Group, Node, QueryKey} from '../schema/node.js';
import {parseQuery, type QueryValue} from './encoding.js';
import {matchPath, type Match} from './match.js';

/** A ref, matched against every group. */
export interface Resolved extends RefParts {
  readonly ref: string;
  /** By group index: the matches from the root down; none if the group is closed. */
  readonly chains: readonly (readonly Match[])[];
  /** By group index: the path of an open group. */
  readonly paths: readonly (string | undefined)[];
  /** Without the groups' own keys. `declared` is missing if no open route declares the key. */
  readonly query: ReadonlyMap<string, QueryValue & {declared?: QueryKey}>;
}

export function resolveRef(groups: readonly Group[], ref: string): Resolved {
  const {pathname, search, hash} = splitRef(ref);
  const query: Map<string, QueryValue & {declared?: QueryKey}> = parseQuery(search);
  const chains: Match[][] = [];
  const paths: (string | undefined)[] = [];

  for (const {name, root} of groups) {
    const path = name === undefined ? pathname : takeGroupPath(query, name);
    const found = root && path?.[0] === '/' ? matchPath(root, path) : [];
    const chain = name === undefined || allowsBeside(chains[0]!, found) ? found : [];
    const deepest = chain.at(-1);
    chains.push(chain);
    // A trailing slash that belongs to no value is not carried into other URLs.
    paths.push(deepest && (deepest.text.endsWith('/') ? path : path!.replace(/(.)\/$/, '$1')));
    for (const [key, value] of query) value.declared ??= deepest?.node.query.get(key);
  }
  return {ref, pathname, search, hash, chains, paths, query};
}

/** Removes a group's key from the query, and returns its value. */
export function takeGroupPath(query: Map<string, QueryValue>, name: string): string | undefined {
  const path = query.get(`_${name}`)?.texts[0];
  query.delete(`_${name}`);
  return path;
}

export function matchOf(resolved: Resolved, node: Node): Match | undefined {
  const match = resolved.chains[node.group.index]?.[node.depth];
  return match?.node === node ? match : undefined;
}

/** The texts under a key, if the route that declares it as `own` may see them. */
export function textsOf(resolved: Resolved, key: string, own: QueryKey): string[] | undefined {
  const value = resolved.query.get(key);
  const id = value?.declared?.id;
  return id !== undefined && (id === true || own.id === true || id === own.id)
    ? value!.texts
    : undefined;
}

export function queryValueOf(resolved: Resolved, key: string, own: QueryKey): unknown {
  const texts = textsOf(resolved, key, own);
  if (!own.codec) return texts?.[0];
  const value = texts && decode(own.codec, texts);
  return value === undefined ? own.codec.default : value;
}

/** The path parameters from the root down, then the query values that are present. */
export function paramsOf(resolved: Resolved, node: Node): Record<string, unknown> {
  const params = pathParamsOf(resolved, node);
  for (const [key, own] of node.query) {
    const value = Object.hasOwn(params, key) ? undefined : queryValueOf(resolved, key, own);
    if (value !== undefined) params[key] = value;
  }
  return params;
}

export function pathParamsOf(resolved: Resolved, node: Node): Record<string, unknown> {
  const params = node.parent ? pathParamsOf(resolved, node.parent) : {};
  if (node.pattern) params[node.key] = matchOf(resolved, node)?.value;
  return params;
}
