import {decode} from './codec.js';
import type {ChildTable, RouteNode} from './node.js';
import {firstSegment} from './segment.js';
import {decodePath, showSlashes} from './encoding.js';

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
  /** Each optional parameter that has been tried, with the path that was left for it. */
  tried: Set<string> | undefined;
}

/** The matches from `root` down to the deepest route; none if the path is not found. */
export function matchPath(root: RouteNode, path: string): Match[] {
  const chain: Match[] = [];
  descend(root, '', '', decodePath(path).slice(1), {chain, tried: undefined});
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
  const implied = exact && node.exact !== true && decodePath(node.exact);
  chain.push({node, text, value, below, exact});
  if (!node.isLeaf && matchChildren(node, implied || below, search)) return true;
  if (exact && !implied) return true;
  chain.pop();
  return false;
}

function matchChildren(parent: RouteNode, path: string, search: Search): boolean {
  const {open, bySegment} = (parent.table ??= tabulate(parent.children));
  for (const node of (path && bySegment?.get(firstSegment(path))) || open) {
    if (node.optional && !isFirstTry(search, node, path)) continue;
    const text = node.take ? path && node.take(path) : node.text;
    if (text && (!node.spansSegments || `${path}/`.startsWith(`${text}/`))) {
      const shown = node.take ? showSlashes(text) : text;
      const value = node.codec ? decode(node.codec, [shown]) : shown;
      const below = path.slice(text.length + 1);
      if (value !== undefined && descend(node, text, value, below, search)) return true;
      // A pattern such as `/a|a\/b/` may stop short of a path that it could cover.
      const coversAll = below && node.take?.(path, true) === path;
      if (coversAll && descend(node, path, showSlashes(path), '', search)) return true;
    }
    // `$match: ''` takes no segment, and nor does an optional parameter that is absent.
    const mayTakeNothing = node.take ? node.optional : !text;
    if (mayTakeNothing && descend(node, '', undefined, path, search)) return true;
  }
  return false;
}

/**
 * Optional parameters in a row reach the same place in exponentially many ways. What failed there
 * once would fail again.
 */
function isFirstTry(search: Search, node: RouteNode, path: string): boolean {
  const tried = (search.tried ??= new Set());
  const place = `${node.id} ${path}`;
  if (tried.has(place)) return false;
  tried.add(place);
  return true;
}

function tabulate(children: readonly RouteNode[]): ChildTable {
  const open: RouteNode[] = [];
  const bySegment = new Map<string, RouteNode[]>();
  for (const child of children) {
    const segment = firstSegment(child.text);
    if (segment) bySegment.set(segment, (bySegment.get(segment) ?? open).concat(child));
    else for (const list of [open, ...bySegment.values()]) list.push(child);
  }
  return {open, bySegment: bySegment.size ? bySegment : undefined};
}
