import {decode} from './codec.js';
import type {ChildTable, RouteNode} from './node.js';
import {firstSegment} from './segment.js';
import {decodePath, showSlashes} from './encoding.js';

/** One route's share of a path. */
export interface Match {
  readonly node: RouteNode;
  /** The decoded text that it covers. */
  readonly text: string;
  /** The parameter's value, if the route is one. */
  readonly value: unknown;
  /** The decoded text that follows. */
  readonly below: string;
  readonly exact: boolean;
}

/** The matches from `root` down to the deepest route; none if the path is not found. */
export function matchPath(root: RouteNode, path: string): Match[] {
  const chain: Match[] = [];
  descend(root, '', '', decodePath(path).slice(1), chain);
  return chain;
}

/** Adds a matched node to the chain, and takes it off again if what is `below` leads nowhere. */
function descend(
  node: RouteNode,
  text: string,
  value: unknown,
  below: string,
  chain: Match[],
): boolean {
  const exact = !below && node.exact !== false;
  const implied = exact && node.exact !== true && decodePath(node.exact);
  chain.push({node, text, value, below, exact});
  if (!node.isLeaf && matchChildren(node, implied || below, chain)) return true;
  if (exact && !implied) return true;
  chain.pop();
  return false;
}

function matchChildren(parent: RouteNode, path: string, chain: Match[]): boolean {
  const {open, bySegment} = (parent.table ??= tabulate(parent.children));
  for (const node of (path && bySegment?.get(firstSegment(path))) || open) {
    const text = node.take ? path && node.take(path) : node.text;
    if (!text) {
      // `$match: ''` takes no segment.
      if (!node.take && descend(node, '', '', path, chain)) return true;
    } else if (!node.spansSegments || `${path}/`.startsWith(`${text}/`)) {
      const shown = node.take ? showSlashes(text) : text;
      const value = node.codec ? decode(node.codec, [shown]) : shown;
      const below = path.slice(text.length + 1);
      if (value !== undefined && descend(node, text, value, below, chain)) return true;
      // A pattern such as `/a|a\/b/` may stop short of a path that it could cover.
      const coversAll = below && node.take?.(path, true) === path;
      if (coversAll && descend(node, path, showSlashes(path), '', chain)) return true;
    }
  }
  return false;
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
