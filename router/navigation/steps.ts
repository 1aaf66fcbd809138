import type {Node} from '../schema/node.js';
import type {Match} from '../url/match.js';
import type {Resolved} from '../url/resolve.js';

/** What a navigation does to one route. */
export interface Step {
  readonly node: Node;
  readonly event: 'Enter' | 'Update' | 'Leave';
  /** An update that is only a change below the route. */
  readonly descendants: boolean;
  /** Its will hooks have been started. */
  prepared: boolean;
}

/** The steps between two URLs, in hook order. The groups take turns, the primary first. */
export function diffMatches(from: Resolved, to: Resolved): Step[] {
  const lanes = to.chains.map((next, group) => diffChain(from.chains[group] ?? [], next));
  if (lanes.length === 1) return lanes[0]!;
  const turns: Step[][] = [];
  for (const lane of lanes) lane.forEach((step, turn) => (turns[turn] ??= []).push(step));
  return turns.flat();
}

/** Leaves, deepest first; then updates and enters, parent first. */
function diffChain(previous: readonly Match[], next: readonly Match[]): Step[] {
  const steps: Step[] = [];
  const add = (node: Node, event: Step['event'], descendants = false): unknown =>
    steps.push({node, event, descendants, prepared: false});

  for (let depth = previous.length; depth--;) {
    const {node} = previous[depth]!;
    if (node !== next[depth]?.node) add(node, 'Leave');
  }
  let moved = false;
  for (const {node, text, exact, below} of next) {
    const old = previous[node.depth];
    if (old?.node !== node) add(node, 'Enter');
    else if ((moved ||= text !== old.text) || exact !== old.exact) add(node, 'Update');
    else if (below !== old.below) add(node, 'Update', true);
  }
  return steps;
}
