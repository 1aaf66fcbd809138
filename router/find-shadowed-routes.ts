import type {RouteMatch} from './contract.js';
import {stateOf, type RouteObjects} from './navigation/state.js';
import {REST, SEGMENT} from './schema/segment.js';
import type {RouteNode} from './schema/node.js';
import {encodeLightly} from './schema/encoding.js';
import {matchPath} from './schema/match.js';

/** A route that no URL reaches, and the earlier sibling that takes its URLs. */
export interface ShadowedRoute {
  /** The route that cannot be reached. */
  route: RouteMatch;
  /** The sibling that is tried first, and matches. */
  by: RouteMatch;
}

/**
 * Finds the routes at or below `root` that an earlier sibling makes unreachable. It reports only
 * what it can prove, and not the descendants of a route that it reports.
 */
export function findShadowedRoutes(root: RouteMatch): ShadowedRoute[] {
  const {routes} = stateOf(root.$router);
  return search(routes, routes.nodeOf(root)!);
}

function search(routes: RouteObjects, {matchOrder}: RouteNode): ShadowedRoute[] {
  return matchOrder.flatMap((node, index) => {
    const by = matchOrder.slice(0, index).find(earlier => covers(earlier, node, new Map()));
    return by ? [{route: routes.routeOf(node), by: routes.routeOf(by)}] : search(routes, node);
  });
}

/** The answers so far, by pair of nodes. Rows of optional parameters lead to a pair in many ways. */
type Answers = Map<string, boolean>;

/** Whether `earlier` matches every URL that `later`, or a route below it, would. */
function covers(earlier: RouteNode, later: RouteNode, answers: Answers): boolean {
  const pair = `${earlier.id} ${later.id}`;
  if (!answers.has(pair)) answers.set(pair, provesCover(earlier, later, answers));
  return answers.get(pair)!;
}

function provesCover(earlier: RouteNode, later: RouteNode, answers: Answers): boolean {
  const [mine, theirs] = [earlier.schema.$match, later.schema.$match];
  if (isSamePattern(mine, REST) && earlier.exact && (earlier.optional || takesText(later)))
    return true;

  const paths = fixedPaths(later);
  if (paths?.length) {
    const alone = {exact: false, matchOrder: [earlier]} as unknown as RouteNode;
    return paths.every(path => matchPath(alone, path).length > 0);
  }

  // A route that may take no text hands the same path to its children.
  if (!takesText(earlier) && earlier.children.some(child => covers(child, later, answers)))
    return true;
  if (later.optional && !earlier.optional) return false;

  // With parameters involved: the same text here, and everything covered below.
  const sameText = earlier.take
    ? isSamePattern(mine, theirs) || (isSamePattern(mine, SEGMENT) && isOneSegment(later))
    : !later.take && earlier.text === later.text;
  return (
    sameText &&
    (!later.exact || !!earlier.exact) &&
    later.children.every(child => earlier.children.some(other => covers(other, child, answers)))
  );
}

/** Every path that leads to a node or below it, if they are free of parameters. */
function fixedPaths(node: RouteNode): string[] | undefined {
  const below = node.children.map(fixedPaths);
  if (node.take || below.includes(undefined)) return undefined;
  const own = node.text && `/${encodeLightly(node.text)}`;
  return [...(node.exact ? [''] : []), ...below.flat()].map(path => own + path);
}

/** `$match: ''` and an optional parameter can match where no text is left, which no pattern does. */
function takesText(node: RouteNode): boolean {
  return node.take ? !node.optional : !!node.text;
}

function isOneSegment(node: RouteNode): boolean {
  return node.take ? !!node.codec : /^[^/]+$/.test(node.text);
}

function isSamePattern(a: unknown, b: unknown): boolean {
  return a === b || (a instanceof RegExp && b instanceof RegExp && String(a) === String(b));
}
