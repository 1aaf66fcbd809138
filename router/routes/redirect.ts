import type {RouterState} from '../navigation/state.js';
import type {Group, RouteNode} from '../schema/node.js';
import {buildRef} from '../url/build.js';
import type {Target} from '../url/recipe.js';
import type {Source} from '../url/source.js';
import {RouteBuilder} from './route-builder.js';
import {RouteMatchShared} from './route-match-shared.js';

/** The ref that a hook of `group` redirects to by returning `result`, if it redirects. */
export function redirectOf(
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
