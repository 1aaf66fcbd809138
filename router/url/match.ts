import {decode} from '../schema/codec.js';
import {textOf, type Node} from '../schema/node.js';
import {decodePath, showSlashes} from './encoding.js';

/** One route's share of a path. */
export interface Match {
  readonly node: Node;
  /** The decoded text that it covers. */
  readonly text: string;
  /** The parameter's value, if the route is one. */
  readonly value: unknown;
  /** The decoded text that follows. */
  readonly below: string;
  readonly exact: boolean;
}

/** The matches from `root` down to the deepest route; none if the path is not found. */
export function matchPath(root: Node, path: string): Match[] {
  const chain: Match[] = [];
  descend(root, '', undefined, decodePath(path).slice(1), chain);
  return chain;
}

/** Adds a matched node to the chain, and takes it off again if what is `below` leads nowhere. */
function descend(node: Node, text: string, value: unknown, below: string, chain: Match[]): boolean {
  const exact = !below && node.exact !== false;
  const implied = exact && node.exact !== true && decodePath(node.exact as string);
  chain.push({node, text, value, below, exact});
  if (matchChildren(node, implied || below, chain) || (exact && !implied)) return true;
  chain.pop();
  return false;
}

function matchChildren(parent: Node, path: string, chain: Match[]): boolean {
  for (const node of candidates(parent, path)) {
    const text = node.pattern ? path && node.pattern.exec(path)?.[0] : textOf(node);
    if (!text) {
      // `$match: ''` takes no segment.
      if (!node.pattern && descend(node, '', undefined, path, chain)) return true;
    } else if (path.startsWith(text) && (path[text.length] ?? '/') === '/') {
      const value = node.codec ? decode(node.codec, [showSlashes(text)]) : showSlashes(text);
      const below = path.slice(text.length + 1);
      if (value !== undefined && descend(node, text, value, below, chain)) return true;
    }
  }
  return false;
}

/** The children that could match, in declaration order, found without visiting the others. */
function candidates(parent: Node, path: string): Node[] {
  if (!parent.children.length) return parent.children;
  const table = (parent.table ??= tabulate(parent.children));
  const fixed = table.get(firstSegment(path));
  const open = table.get(undefined);
  return fixed && open ? [...fixed, ...open].sort((a, b) => a.id - b.id) : (fixed ?? open ?? []);
}

function tabulate(children: Node[]): Map<string | undefined, Node[]> {
  const table = new Map<string | undefined, Node[]>();
  for (const child of children) {
    const segment = child.pattern || !textOf(child) ? undefined : firstSegment(textOf(child));
    if (!table.get(segment)?.push(child)) table.set(segment, [child]);
  }
  return table;
}

function firstSegment(path: string): string {
  const end = path.indexOf('/');
  return end < 0 ? path : path.slice(0, end);
}
