import {RouterError} from '../../history/index.js';
import type {RouteMatch} from '../routes/route-match.js';
import type {Node} from '../schema/node.js';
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
  const inherited = ruleAt(node.parent);
  const problem = node.group.index
    ? 'can only be set on primary routes'
    : // A leaf's rule may be replaced, since nothing below was checked against it.
      node.children.some(child => node.parallel || hasRule(child))
      ? 'can only be set once, and on parents first'
      : inherited &&
        !rule.every(item =>
          typeof item === 'string' ? inherited.includes(item) : allows(inherited, item),
        ) &&
        "can only be a subset of its parent's";
  if (problem) throw new RouterError('invalid-schema', `${node.name}: $parallel ${problem}.`);
  node.parallel = rule;
}

/** Whether a group's route may stand beside the primary ones. */
export function allowsBeside(primary: readonly Match[], node: Node): boolean {
  const rule = ruleAt(primary.at(-1)?.node);
  return !rule || allows(rule, node);
}

function allows(rule: ParallelRule, node: Node): boolean {
  return (
    rule.includes(node) ||
    (node.parent ? allows(rule, node.parent) : rule.includes(node.group.name))
  );
}

function ruleAt(node: Node | undefined): ParallelRule | undefined {
  return node && (node.parallel ?? ruleAt(node.parent));
}

function hasRule(node: Node): boolean {
  return !!node.parallel || node.children.some(hasRule);
}
