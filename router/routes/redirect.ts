import {isSamePage} from '../../history/index.js';
import type {RouterState} from '../navigation/state.js';
import type {Group, RouteNode} from '../schema/node.js';
import {buildRef} from '../url/build.js';
import {keepPagePath} from '../url/page-path.js';
import type {Target} from '../url/recipe.js';
import type {Source} from '../url/source.js';
import {RouteBuilder} from './route-builder.js';
import {RouteMatchShared} from './route-match-shared.js';

/** The ref that a hook of `group` redirects to by returning `result`, if it redirects. */
export function redirectOf(
  state: RouterState,
  result: NonNullable<unknown>,
  group: Group,
  pending: Source,
): string | undefined {
  const ref = buildRedirect(state, result, group, pending);
  const page = state.store.resolved;
  const asked = pending.read('ref').ref;
  const isRoute = result instanceof RouteBuilder || result instanceof RouteMatchShared;
  if (!ref || !isRoute || !isSamePage(asked, page.ref)) return ref;
  // One that mends the query keeps the page, but one that mends only the spelling means just that.
  const kept = keepPagePath(state.groups, page, ref);
  return kept === asked ? ref : kept;
}

function buildRedirect(
  {groups, store}: RouterState,
  result: NonNullable<unknown>,
  group: Group,
  pending: Source,
): string | undefined {
  const build = (part: Target | string, source: Source): string =>
    buildRef(groups, source, {parts: [part], keepsOpen: true});
  const fromRoute = (part: Target | string, node: RouteNode | undefined): string => {
    const ref = (node?.group ?? group) === group && build(part, pending);
    // Built on the pending URL, it could bring along the very route that is being refused.
    return ref && ref !== pending.read('ref').ref ? ref : build(part, store);
  };

  const node = RouteMatchShared.nodeOf(result);
  if (node) return fromRoute({group: node.group, node}, node);
  const builder = result instanceof RouteBuilder ? result : undefined;
  if (builder?.$route && !builder.$route.$group && !store.resolved.paths[0]) {
    // With no page on show, a path parameter such as the locale comes from the URL that was opened.
    const opened: Source = {read: fact => (fact === 'param' ? pending : store).read(fact)};
    const ref = RouteBuilder.startingFrom(builder, opened).$ref();
    if (ref !== pending.read('ref').ref) return ref;
  }
  const ref = builder?.$ref() ?? (result as {redirect?: string}).redirect;
  if (ref === undefined || !/^[?#]/.test(ref)) return ref;
  return builder ? fromRoute(ref, RouteMatchShared.nodeOf(builder.$route)) : build(ref, pending);
}
