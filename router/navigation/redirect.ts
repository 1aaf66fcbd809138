import {RouteBuilder} from '../routes/route-builder.js';
import {RouteMatchShared} from '../routes/route-match-shared.js';
import type {Group} from '../schema/node.js';
import {buildRef, type Target} from '../url/build.js';
import type {Source} from '../url/source.js';

/** The redirect that a hook of `group` asks for by returning `result`, if it asks for one. */
export function redirectOf(
  result: unknown,
  group: Group,
  pending: Source,
): {redirect: string} | undefined {
  const {groups, store} = group.navigator;
  const build = (part: Target | string, source: Source): string =>
    buildRef(groups, source, {parts: [part], keepsOpen: true});
  const fromRoute = (part: Target | string, route: RouteMatchShared | undefined): string => {
    const ref = (route?.$$node.group ?? group) === group && build(part, pending);
    // Built on the pending URL, it could bring along the very route that is being refused.
    return ref && ref !== pending.read('ref').ref ? ref : build(part, store);
  };

  if (result instanceof RouteMatchShared) {
    const node = result.$$node;
    return {redirect: fromRoute({group: node.group, node}, result)};
  }
  const builder = result instanceof RouteBuilder ? result : undefined;
  const ref = builder?.$ref() ?? (result as {redirect?: string} | undefined)?.redirect;
  if (ref === undefined) return undefined;
  if (!/^[?#]/.test(ref)) return {redirect: ref};
  return {redirect: builder ? fromRoute(ref, builder.$route) : build(ref, pending)};
}
