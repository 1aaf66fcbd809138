import type {Match} from '../schema/match.js';
import type {RouteNode} from '../schema/node.js';
import type {Resolved} from '../url/resolve.js';

export type RouteEvent = 'Enter' | 'Update' | 'Leave' | 'Stay';

/** What a navigation does to one route. */
export interface RouteChange {
  readonly node: RouteNode;
  readonly event: RouteEvent;
  /** An update that is only a change below the route. */
  readonly descendants: boolean;
}

type NodeTest = (node: RouteNode) => boolean;

/**
 * The changes between two URLs, in hook order. The groups take turns, the primary first. A route
 * that stays as it is has an item only if it passes `listsStay`.
 */
export function diffMatches(from: Resolved, to: Resolved, listsStay?: NodeTest): RouteChange[] {
  const {chains} = to;
  if (chains.length === 1) return diffChain(from.chains[0] ?? [], chains[0]!, listsStay);
  const turns: RouteChange[][] = [];
  chains.forEach((next, group) => {
    const changes = diffChain(from.chains[group] ?? [], next, listsStay);
    changes.forEach((change, turn) => (turns[turn] ??= []).push(change));
  });
  return turns.flat();
}

/** Leaves, deepest first; then updates and enters, parent first. */
function diffChain(
  previous: readonly Match[],
  next: readonly Match[],
  listsStay?: NodeTest,
): RouteChange[] {
  const changes: RouteChange[] = [];
  for (let depth = previous.length - 1; depth >= 0; depth--) {
    const {node} = previous[depth]!;
    if (node !== next[depth]?.node) changes.push({node, event: 'Leave', descendants: false});
  }
  let moved = false;
  for (const {node, text, exact, below} of next) {
    const old = previous[node.depth];
    let event: RouteEvent = 'Update';
    let descendants = false;
    if (old?.node !== node) event = 'Enter';
    else if ((moved ||= text !== old.text) || exact !== old.exact) event = 'Update';
    else if (below !== old.below) descendants = true;
    else if (listsStay?.(node)) event = 'Stay';
    else continue;
    changes.push({node, event, descendants});
  }
  return changes;
}
