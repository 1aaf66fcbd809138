import {RouterError, normalizeRef, splitRef} from '../../history/index.js';
import type {RouteRefOptions} from '../contract.js';
import {isEqual} from '../schema/equal.js';
import {encode} from '../schema/codec.js';
import type {Group, RouteNode, QueryKey} from '../schema/node.js';
import {buildPath, invalidParam} from './build-path.js';
import {encodeLightly, isWord, toGroupPath} from '../schema/encoding.js';
import {
  encodeQueryText,
  isTidy,
  parseQuery,
  takeGroupPath,
  writeQuery,
  type Query,
  type QueryValue,
} from './query.js';
import {leadsSomewhere, type Recipe, type Target} from './recipe.js';
import {deepestOf, queryValueOf, textsOf, type Resolved} from './resolve.js';
import type {Source} from './source.js';

/** A URL in the making. */
interface Draft {
  readonly source: Source;
  /** Whether query values of the source may be carried over. */
  readonly keepsQuery: boolean;
  /** Whether the pairs of a ref's query keep their spelling. */
  readonly keepsSpelling: boolean;
  /** In the order in which the groups are written. */
  targets: Target[];
  /** Written pairs by query key, in order. A key without any has been removed. */
  pairs?: Map<string, string>;
  /** The keys that a part has set or removed. */
  given?: Set<string>;
  /** The queries of the refs that name no path. */
  readonly loose: Query[];
  /** `''` if a part has removed the fragment. */
  hash: string | undefined;
}

export function buildRef(
  groups: readonly Group[],
  source: Source,
  recipe: Recipe,
  options?: RouteRefOptions,
): string {
  const ref =
    buildAlone(source, recipe, options) ?? buildFromParts(groups, source, recipe, options);
  return options?.hash === undefined ? ref : ref.split('#')[0]! + writeHash(options.hash);
}

/** Most URLs are one ref or one primary route, with nothing to merge. Those need no draft. */
function buildAlone(
  source: Source,
  recipe: Recipe,
  options: RouteRefOptions | undefined,
): string | undefined {
  const {parts, keepsOpen, leaves} = recipe;
  const first = parts[0];
  // An empty part, such as a link adds, changes nothing.
  if (leaves?.length || (parts.length > 1 && parts.slice(1).some(Boolean))) return undefined;
  if (keepsOpen && source.read('open').paths.length > 1) return undefined;

  if (typeof first === 'string') {
    // A return address is not taken apart, and one that names no path is not given one.
    if (!keepsOpen) return normalizeRef(first).slice(first[0] === '/' ? 0 : 1);
    return first[0] === '/' ? buildFromPath(source, first, options) : undefined;
  }

  const node = first?.group.isPrimary && first.node;
  if (!node || readDeclared(source, node)) return undefined;
  const params = first.params ?? {};
  const path = buildPath(source, node, params) || '/';
  let search = '';
  for (const key in params) {
    if (!node.findParameter(key)) search += writeParam(node, key, params[key]);
  }
  return search ? `${path}?${search.slice(1)}` : path;
}

/** A ref with a path, unless its query has to be merged or written anew. */
function buildFromPath(
  source: Source,
  ref: string,
  options: RouteRefOptions | undefined,
): string | undefined {
  if (ref.includes('#')) return undefined;
  const {query, paths} = source.read('ref');
  const queryAt = ref.indexOf('?');
  if (queryAt >= 0) return !query && isTidy(ref.slice(queryAt)) ? normalizeRef(ref) : undefined;
  const path = normalizeRef(ref);
  if (!query || !paths[0] || options?.keepQuery === false) return path;
  let search = '';
  for (const [key, {declared, texts}] of query) if (declared) search += writeQuery(key, texts);
  return search ? `${path}?${search.slice(1)}` : path;
}

function buildFromParts(
  groups: readonly Group[],
  source: Source,
  recipe: Recipe,
  options: RouteRefOptions | undefined,
): string {
  const {parts, keepsOpen, leaves} = recipe;
  const draft: Draft = {
    source,
    keepsQuery: options?.keepQuery !== false,
    keepsSpelling: !keepsOpen,
    targets: [],
    loose: [],
    hash: undefined,
  };
  if (keepsOpen) {
    const {paths} = source.read('open');
    for (const group of groups) if (paths[group.index]) draft.targets.push({group, open: true});
  }
  for (const part of parts) {
    if (typeof part === 'string') addRef(draft, groups, part);
    else addTarget(draft, part);
  }
  // A page that is not found is not open, and yet a sidebar opens beside it.
  if (keepsOpen && draft.targets.every(({group}) => !group.isPrimary)) {
    draft.targets.unshift({group: groups[0]!});
  }

  let path = '';
  let search = '';
  for (const target of draft.targets) {
    const {name, isPrimary} = target.group;
    if (leaves?.includes(name)) continue;
    const groupPath = target.node
      ? followRoute(draft, target)
      : isPrimary && !target.path && leadsSomewhere(recipe)
        ? keepPage(draft)
        : followPath(draft, target);
    if (isPrimary) path = groupPath ?? '';
    else search += `&_${encodeQueryText(name!)}=${encodeLightly(groupPath!, /[?#&+]/g)}`;
  }
  for (const query of draft.loose) query?.forEach((value, key) => giveFromRef(draft, key, value));
  draft.pairs?.forEach(pairs => (search += pairs));
  return path + (search && `?${search.slice(1)}`) + (draft.hash ?? '');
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
  const primaryPath = ref[0] === '/' ? pathname : undefined;
  let namesPath = false;
  for (const group of groups) {
    const path = group.isPrimary ? primaryPath : takeGroupPath(query, group.name!);
    if (path?.[0] === '/') {
      const open = draft.targets.some(other => other.group === group && (other.open || other.node));
      addTarget(draft, {group, path, query, open});
      namesPath = true;
    } else if (path !== undefined) {
      draft.targets = draft.targets.filter(other => other.group !== group);
    }
  }
  if (!namesPath) draft.loose.push(query);
  if (ref.includes('#')) draft.hash = hash;
}

/** Returns the path of a route, and adds the query keys that it keeps and is given. */
function followRoute(draft: Draft, {group, node, params: given}: Target): string {
  const params = given ?? {};
  const path = buildPath(draft.source, node!, params) || '/';
  keepDeclared(draft, node!);
  for (const key in params) {
    if (!node!.findParameter(key)) give(draft, key, writeParam(node!, key, params[key]));
  }
  return group.isPrimary ? path : toGroupPath(path);
}

/** The same for a group that is given a bare path, or stays where it is. */
function followPath(draft: Draft, {group: {index}, path, query, open}: Target): string | undefined {
  if (!path) {
    const current = draft.source.read('path', index);
    const node = deepestOf(current, index);
    if (node) keepDeclared(draft, node);
    return current.paths[index];
  }
  // Nothing says which keys a bare path wants, so it keeps all that are declared.
  if (open) keep(draft, draft.source.read('ref'), ({declared}) => declared);
  query?.forEach((value, key) => draft.given?.has(key) || giveFromRef(draft, key, value));
  return path;
}

/** What belongs to the page stays while the page does, whether or not a route declares it. */
function keepPage(draft: Draft): string {
  const current = draft.source.read('ref');
  const node = deepestOf(current, 0);
  keep(draft, current, ({declared}, key) => !declared || node?.findQueryKey(key));
  draft.hash ??= current.hash;
  return current.paths[0] ?? current.pathname;
}

/** Keeps the keys that a route declares with a fitting id, but for default values. */
function keepDeclared(draft: Draft, node: RouteNode): void {
  const current = readDeclared(draft.source, node);
  if (!current) return;
  keep(draft, current, (_value, key) => {
    const own = node.findQueryKey(key);
    const texts = own && textsOf(current, own);
    return texts && !isDefault(own, queryValueOf(current, own), texts);
  });
}

/** The current URL, if it has a value for a query key that the route declares. */
function readDeclared(source: Source, node: RouteNode): Resolved | undefined {
  let found: Resolved | undefined;
  for (const {key} of node.query) {
    const current = source.read('query', key);
    if (current.query?.has(key)) found = current;
  }
  return found;
}

/** Carries current values over, in URL order. They never beat a value that was given. */
function keep(
  draft: Draft,
  {query}: Resolved,
  survives: (value: QueryValue, key: string) => unknown,
): void {
  if (!draft.keepsQuery) return;
  query?.forEach((value, key) => {
    if (draft.pairs?.has(key) || !survives(value, key)) return;
    (draft.pairs ??= new Map()).set(key, value.declared ? writeQuery(key, value.texts) : value.raw);
  });
}

export function requireQueryKey(node: RouteNode, key: string): QueryKey {
  const own = node.findQueryKey(key);
  if (!own) {
    throw new RouterError(
      'unknown-param',
      `Parameter "${key}" is defined as neither segment nor query of ${node.name}. Declare it in $query.`,
    );
  }
  return own;
}

function writeParam(node: RouteNode, key: string, value: unknown): string {
  const own = requireQueryKey(node, key);
  if (!own.codec && isWord(value)) return `&${encodeQueryText(key)}=${value}`;
  let texts = value === undefined ? [] : encode(own.codec, value);
  if (isDefault(own, value, texts)) texts = [];
  if (!texts) throw invalidParam(node, key, value);
  return writeQuery(key, texts);
}

function giveFromRef(draft: Draft, key: string, {raw, texts}: QueryValue): void {
  give(draft, key, draft.keepsSpelling ? raw : writeQuery(key, texts));
}

function give(draft: Draft, key: string, pairs: string): void {
  (draft.pairs ??= new Map()).set(key, pairs);
  (draft.given ??= new Set()).add(key);
}

/** Instances of a class can be compared only by their texts. */
function isDefault({codec}: QueryKey, value: unknown, texts: string[] | undefined): boolean {
  if (!codec) return false;
  if (isEqual(value, codec.default)) return true;
  return (
    !!texts && typeof codec.default === 'object' && isEqual(texts, encode(codec, codec.default))
  );
}

function writeHash(hash: string): string {
  const text = encode(undefined, hash)?.[0];
  if (text === undefined) throw new RouterError('invalid-param', 'Pass the hash as text.');
  return text && `#${encodeLightly(text)}`;
}
