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
  const byGroup = to.chains.map((next, group) =>
    diffChain(from.chains[group] ?? [], next, listsStay),
  );
  if (byGroup.length === 1) return byGroup[0]!;
  const turns: RouteChange[][] = [];
  for (const changes of byGroup)
    changes.forEach((change, turn) => (turns[turn] ??= []).push(change));
  return turns.flat();
}

/** Leaves, deepest first; then updates and enters, parent first. */
function diffChain(
  previous: readonly Match[],
  next: readonly Match[],
  listsStay?: NodeTest,
): RouteChange[] {
  const changes: RouteChange[] = [];
  const add = (node: RouteNode, event: RouteEvent, descendants = false): unknown =>
    changes.push({node, event, descendants});

  for (let depth = previous.length - 1; depth >= 0; depth--) {
    const {node} = previous[depth]!;
    if (node !== next[depth]?.node) add(node, 'Leave');
  }
  let moved = false;
  for (const {node, text, exact, below} of next) {
    const old = previous[node.depth];
    if (old?.node !== node) add(node, 'Enter');
    else if ((moved ||= text !== old.text) || exact !== old.exact) add(node, 'Update');
    else if (below !== old.below) add(node, 'Update', true);
    else if (listsStay?.(node)) add(node, 'Stay');
  }
  return changes;
}
