import {RouterError} from '../../history/index.js';
import type {RouteMatch} from '../routes/route-match.js';
import {chainOf, nameOf, type Node} from '../schema/node.js';
import type {Match} from '../url/match.js';

/** What may be open beside a primary route. */
export interface RouteMatchParallelOptions<TGroupName extends string = string> {
  /** Any route of these groups. */
  groups?: TGroupName[];
  /** These routes and their descendants. */
  matches?: RouteMatch[];
}

/** The names of the groups, and the nodes, that a rule lets through. */
export type ParallelRule = readonly (string | undefined | Node)[];

export function restrictParallel(node: Node, {groups, matches}: RouteMatchParallelOptions): void {
  const rule = [...(groups ?? []), ...(matches ?? []).map(match => match.$$node)];
  const inherited = ruleAt(node);
  const problem = node.group.index
    ? 'can only be set on primary routes'
    : hasRule(node)
      ? 'can only be set once, and on parents first'
      : inherited &&
        !rule.every(item =>
          typeof item === 'string' ? inherited.includes(item) : allows(inherited, item),
        ) &&
        "can only be a subset of its parent's";
  if (problem) throw new RouterError('invalid-schema', `${nameOf(node)}: $parallel ${problem}.`);
  node.parallel = rule;
}

/** Whether a group's matches may stand beside the primary ones. */
export function allowsBeside(primary: readonly Match[], group: readonly Match[]): boolean {
  const rule = ruleAt(primary.at(-1)?.node);
  return !rule || (group.length > 0 && allows(rule, group.at(-1)!.node));
}

function allows(rule: ParallelRule, node: Node): boolean {
  return rule.includes(node.group.name) || chainOf(node).some(above => rule.includes(above));
}

function ruleAt(node: Node | undefined): ParallelRule | undefined {
  return node && (node.parallel ?? ruleAt(node.parent));
}

function hasRule(node: Node): boolean {
  return !!node.parallel || node.children.some(hasRule);
}
