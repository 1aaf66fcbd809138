import type {Node} from '../schema/node.js';
import type {Resolved} from '../url/resolve.js';

/** What a navigation does to one route. */
export interface Step {
  readonly node: Node;
  readonly event: 'Enter' | 'Update' | 'Leave';
  /** An update that is only a change below the route. */
  readonly descendants: boolean;
}

/**
 * The steps between two URLs, in hook order: leaves deepest first, then updates and enters parent
 * first. The groups take turns, the primary first.
 */
export function diffMatches(from: Resolved, to: Resolved): Step[] {
  const lanes = to.chains.map((next, group) => {
    const previous = from.chains[group] ?? [];
    const steps: Step[] = [];
    for (let depth = previous.length; depth--;) {
      const {node} = previous[depth]!;
      if (node !== next[depth]?.node) steps.push({node, event: 'Leave', descendants: false});
    }
    let moved = false;
    for (const {node, text, exact, below} of next) {
      const old = previous[node.depth];
      if (old?.node !== node) {
        steps.push({node, event: 'Enter', descendants: false});
        continue;
      }
      moved ||= text !== old.text;
      const own = moved || exact !== old.exact;
      if (own || below !== old.below) steps.push({node, event: 'Update', descendants: !own});
    }
    return steps;
  });
  return lanes.length > 1 ? interleave(lanes) : lanes[0]!;
}

function interleave(lanes: Step[][]): Step[] {
  const turns: Step[][] = [];
  for (const lane of lanes) lane.forEach((step, turn) => (turns[turn] ??= []).push(step));
  return turns.flat();
}
