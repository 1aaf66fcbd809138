import {RouterError} from '../../history/index.js';
import type {Match} from '../schema/match.js';
import type {ParallelRule, RouteNode} from '../schema/node.js';

export function restrictParallel(node: RouteNode, rule: ParallelRule): void {
  const problem = findProblem(node, rule);
  if (problem) throw new RouterError('invalid-schema', `${node.name}: $parallel ${problem}.`);
  node.parallel = rule;
}

function findProblem(node: RouteNode, rule: ParallelRule): string | undefined {
  if (!node.group.isPrimary) return 'can only be set on primary routes';
  // A leaf's rule may be replaced, since nothing below was checked against it.
  if (node.children.some(child => node.parallel || hasRule(child))) {
    return 'can only be set once, and on parents first';
  }
  const inherited = ruleAt(node.parent);
  const widens =
    inherited &&
    !rule.every(item =>
      typeof item === 'object' ? allows(inherited, item) : inherited.includes(item),
    );
  return widens ? "can only be a subset of its parent's" : undefined;
}

/** Whether a group's route may stand beside the primary ones. */
export function allowsBeside(primary: readonly Match[], node: RouteNode): boolean {
  const rule = ruleAt(primary.at(-1)?.node);
  return !rule || allows(rule, node);
}

function allows(rule: ParallelRule, node: RouteNode): boolean {
  return (
    rule.includes(node) ||
    (node.parent ? allows(rule, node.parent) : rule.includes(node.group.name))
  );
}

function ruleAt(node: RouteNode | undefined): ParallelRule | undefined {
  return node && (node.parallel ?? ruleAt(node.parent));
}

function hasRule(node: RouteNode): boolean {
  return !!node.parallel || node.children.some(hasRule);
}
