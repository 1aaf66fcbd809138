import {RouterError, normalizeRef, splitRef} from '../../history/index.js';
import {isEqual} from '../equal.js';
import {encode} from '../schema/codec.js';
import type {Group, Node} from '../schema/node.js';
import {buildPath, invalidParam, type Params} from './build-path.js';
import {encodeLightly, toGroupPath} from './encoding.js';
import {encodeQueryText, parseQuery, takeGroupPath, writeQuery} from './query.js';
import {deepestOf, queryValueOf, textsOf} from './resolve.js';
import type {Source} from './source.js';

/** Where one group is sent: to a route, to a path, or with neither, nowhere new. */
export interface Target {
  readonly group: Group;
  readonly node?: Node;
  readonly params?: Params | undefined;
  readonly path?: string;
}

/** What to make of a URL. */
export interface Recipe {
  /** Routes and refs. A later part wins over an earlier one for the same group. */
  readonly parts: readonly (Target | string)[];
  /** Whether the groups that no part names stay as they are. */
  readonly keepsOpen?: boolean;
  /** The names of groups to close. */
  readonly leaves?: readonly (string | undefined)[];
}

/** A URL in the making. */
interface Draft {
  readonly source: Source;
  /** In the order in which the groups are written. */
  targets: Target[];
  /** The keys of the current query that survive. */
  readonly kept: string[];
  /** New values by query key. A key without any is left out. */
  given: Map<string, readonly string[]> | undefined;
  hash: string;
}

export function buildRef(
  groups: readonly Group[],
  source: Source,
  {parts, keepsOpen, leaves}: Recipe,
  hash?: string,
): string {
  const draft: Draft = {source, targets: [], kept: [], given: undefined, hash: ''};
  if (keepsOpen) {
    for (const group of groups) {
      const {index} = group;
      if (!index || source.read('path', index).paths[index]) draft.targets.push({group});
    }
  }
  for (const part of parts) {
    if (typeof part === 'string') addRef(draft, groups, part);
    else addTarget(draft, part);
  }

  let path = '';
  let search = '';
  let staysOnPage = false;
  for (const target of draft.targets) {
    const {name, index} = target.group;
    if (leaves?.includes(name)) continue;
    const groupPath = target.node ? followRoute(draft, target) : followPath(draft, target);
    if (index) {
      search += `&_${encodeQueryText(name!)}=${encodeLightly(groupPath!, /[?#&+]/g)}`;
    } else {
      staysOnPage = !target.node && !target.path && !!(parts.length || leaves);
      path = groupPath ?? '';
    }
  }

  // What belongs to the page stays while the page does, whether or not a route declares it.
  const current = source.read(staysOnPage ? 'ref' : 'query');
  const {kept, given} = draft;
  if (staysOnPage || kept.length) {
    current.query?.forEach(({texts, raw, declared}, key) => {
      if (kept.includes(key)) search += writeQuery(key, given?.get(key) ?? texts);
      else if (staysOnPage && !declared && !given?.has(key)) search += raw;
    });
  }
  if (given)
    for (const [key, texts] of given) if (!kept.includes(key)) search += writeQuery(key, texts);
  if (staysOnPage) {
    path ||= current.pathname;
    draft.hash ||= current.hash;
  }
  return (
    path + (search && `?${search.slice(1)}`) + (hash === undefined ? draft.hash : writeHash(hash))
  );
}

function addTarget({targets}: Draft, target: Target): void {
  let place = 0;
  while (place < targets.length && targets[place]!.group !== target.group) place++;
  targets[place] = target;
}

/** Takes over a ref's path, groups, query values and fragment. */
function addRef(draft: Draft, groups: readonly Group[], ref: string): void {
  const {pathname, search, hash} = splitRef(normalizeRef(ref));
  const query = parseQuery(search);
  for (const group of groups) {
    const path = group.index
      ? takeGroupPath(query, group.name!)
      : ref[0] === '/'
        ? pathname
        : undefined;
    if (path?.[0] === '/') addTarget(draft, {group, path});
    else if (path !== undefined)
      draft.targets = draft.targets.filter(other => other.group !== group);
  }
  query?.forEach(({texts}, key) => (draft.given ??= new Map()).set(key, texts));
  draft.hash = hash || draft.hash;
}

/** Returns the path of a route, and notes the query keys that it keeps and is given. */
function followRoute(draft: Draft, {group, node, params = {}}: Target): string {
  for (const key in params)
    if (!node!.findParameter(key)) giveQuery(draft, node!, key, params[key]);
  for (const own of node!.query) {
    const current = draft.source.read('query', own.key);
    if (!textsOf(current, own)) continue;
    if (!own.codec || !isEqual(queryValueOf(current, own), own.codec.default))
      draft.kept.push(own.key);
  }
  const path = buildPath(draft.source, node!, params) || '/';
  return group.index ? toGroupPath(path) : path;
}

/** The same for a group that is given a bare path, or stays where it is. */
function followPath({source, kept}: Draft, {group: {index}, path}: Target): string | undefined {
  const current = path ? source.read('ref') : source.read('path', index);
  if (!path) {
    for (const own of deepestOf(current, index)?.query ?? []) {
      if (textsOf(source.read('query', own.key), own)) kept.push(own.key);
    }
  } else if (current.paths[index]) {
    // Nothing says which keys a bare path wants, so it keeps all that are declared.
    current.query?.forEach(({declared}, key) => declared && kept.push(key));
  }
  return path ?? current.paths[index];
}

function giveQuery(draft: Draft, node: Node, key: string, value: unknown): void {
  const own = node.findQueryKey(key);
  if (!own) {
    throw new RouterError(
      'unknown-param',
      `Parameter "${key}" is defined as neither segment nor query of ${node.name}. Declare it in $query.`,
    );
  }
  const omitted = value === undefined || (own.codec && isEqual(value, own.codec.default));
  const texts = omitted ? [] : encode(own.codec, value);
  if (!texts) throw invalidParam(node, key, value);
  (draft.given ??= new Map()).set(key, texts);
}

function writeHash(hash: string): string {
  const text = encode(undefined, hash)?.[0];
  if (text === undefined) throw new RouterError('invalid-param', 'Pass the hash as text.');
  return text && `#${encodeLightly(text)}`;
}
