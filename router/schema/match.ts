import {decode} from './codec.js';
import type {ChildTable, RouteNode} from './node.js';
import {firstSegment} from './segment.js';
import {decodePath, showSlashes, tidyPath} from './encoding.js';

/** One route's share of a path. */
export interface Match {
  readonly node: RouteNode;
  /** The decoded text that it covers: `''` for an optional parameter that is absent. */
  readonly text: string;
  /** The parameter's value, if the route is one. */
  readonly value: unknown;
  /** The decoded text that follows. */
  readonly below: string;
  readonly exact: boolean;
}

/** One path being matched. */
interface Search {
  /** The matches so far, from the root down. */
  readonly chain: Match[];
  /** Each optional parameter that has been tried, with the length of the path that was left for it. */
  tried?: Set<string>;
  /** What `lastOfRow` has found. It is not kept longer, since routes may be added. */
  rows?: Map<RouteNode, RouteNode>;
}

/** So few children are tried in turn sooner than a segment is looked up. */
const MAX_SCANNED = 8;

/** An escape, a character outside ASCII or an empty segment. */
const HAS_OTHER_SPELLING = /[^ -$&-~]|\/(\/|$)/;

/**
 * The matches from `root` down to the deepest route; none if the path is not found. All spellings
 * that `isSamePage` takes for one page find the same route.
 */
export function matchPath(root: RouteNode, path: string): Match[] {
  if (!HAS_OTHER_SPELLING.test(path)) return matchDecoded(root, path.slice(1));
  const written = decodePath(path).slice(1);
  const tidy = tidyPath(written);
  const chain = matchDecoded(root, tidy);
  if (tidy === written) return chain;
  // A value has to read back as it was written, so it keeps its spelling if that leads there too.
  const asWritten = matchDecoded(root, written);
  return !chain.length || asWritten.at(-1)?.node === chain.at(-1)!.node ? asWritten : chain;
}

function matchDecoded(root: RouteNode, path: string): Match[] {
  const chain: Match[] = [];
  descend(root, '', '', path, {chain});
  return chain;
}

/** Whether a route's URL matches with nothing after it: by itself, or by a child that takes no text. */
export function isPage(node: RouteNode): boolean {
  return matchPath(node, '').length > 0;
}

/** Adds a matched node to the chain, and takes it off again if what is `below` leads nowhere. */
function descend(
  node: RouteNode,
  text: string,
  value: unknown,
  below: string,
  search: Search,
): boolean {
  const {chain} = search;
  const exact = !below && node.exact !== false;
  const implied = exact && node.exact !== true && tidyPath(decodePath(node.exact));
  chain.push({node, text, value, below, exact});
  const isFound = implied
    ? matchChildren(node, implied, {chain})
    : (!node.isLeaf && matchChildren(node, below, search)) || exact;
  if (isFound || node.lazy) return true;
  chain.pop();
  return false;
}

function matchChildren(parent: RouteNode, path: string, search: Search): boolean {
  const segment = firstSegment(path);
  // No value starts with an empty segment.
  if (segment === '' && path !== '') return false;
  const {open, bySegment} = (parent.table ??= tabulate(parent.matchOrder));
  for (const node of bySegment?.get(segment) ?? open) {
    if (node.optional && !isFirstTry(search, node, path)) continue;
    const text = textFor(node, path, segment);
    if (text !== '') {
      const shown = node.take ? showSlashes(text) : text;
      const value = node.codec ? decode(node.codec, [shown]) : shown;
      const below = path.slice(text.length + 1);
      if (value !== undefined && descend(node, text, value, below, search)) return true;
      // A pattern such as `/a|a\/b/` may stop short of a path that it could cover.
      const coversAll = below && node.take?.(path, true) === path;
      if (coversAll && descend(node, path, showSlashes(path), '', search)) return true;
    }
    // `$match: ''` takes no segment, and nor does an optional parameter that is absent.
    if (node.optional && path) {
      if (skipRow(node, path, search)) return true;
    } else if (node.optional || !(node.take || node.text)) {
      if (descend(node, '', undefined, path, search)) return true;
    }
  }
  return false;
}

/** The start of `path` that `node` could cover, or `''`. Most cover its first `segment` or nothing. */
function textFor({take, text, spansSegments}: RouteNode, path: string, segment: string): string {
  if (take === firstSegment) return segment;
  if (take) return (path && take(path)) ?? '';
  const fits = spansSegments ? path === text || path.startsWith(`${text}/`) : text === segment;
  return fits ? text : '';
}

/**
 * Goes on without an optional parameter, and without those like it that follow. A segment that led
 * nowhere as the first of them would lead nowhere as a later one.
 */
function skipRow(first: RouteNode, path: string, search: Search): boolean {
  const {chain} = search;
  const place = chain.length;
  let node = lastOfRow(first, (search.rows ??= new Map()));
  if (!descend(node, '', undefined, path, search)) return false;
  while (node !== first) {
    node = node.parent!;
    chain.splice(place, 0, {node, text: '', value: undefined, below: path, exact: false});
  }
  return true;
}

/** The last of the optional parameters that match as `node` does, each the only child of the one before. */
function lastOfRow(node: RouteNode, known: Map<RouteNode, RouteNode>): RouteNode {
  if (!known.has(node)) {
    const [child, sibling] = node.children;
    const isAlike = child?.optional && child.schema.$match === node.schema.$match;
    known.set(node, isAlike && !sibling && !node.lazy ? lastOfRow(child, known) : node);
  }
  return known.get(node)!;
}

/**
 * Optional parameters in a row reach the same place in exponentially many ways. What failed there
 * once would fail again.
 */
function isFirstTry(search: Search, node: RouteNode, path: string): boolean {
  const tried = (search.tried ??= new Set());
  const place = `${node.id} ${path.length}`;
  if (tried.has(place)) return false;
  tried.add(place);
  return true;
}

function tabulate(children: readonly RouteNode[]): ChildTable {
  if (children.length <= MAX_SCANNED) return {open: children, bySegment: undefined};
  const open: RouteNode[] = [];
  const bySegment = new Map<string, RouteNode[]>();
  for (const child of children) {
    const segment = firstSegment(child.text);
    if (segment) bySegment.set(segment, (bySegment.get(segment) ?? open).concat(child));
    else for (const list of [open, ...bySegment.values()]) list.push(child);
  }
  return {open, bySegment: bySegment.size ? bySegment : undefined};
}
