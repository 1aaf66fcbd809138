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
  const build = (part: Target | string, source: Source): {redirect: string} => ({
    redirect: buildRef(groups, source, {parts: [part], keepsOpen: true}),
  });

  if (result instanceof RouteMatchShared) {
    const node = result.$$node;
    // Built on the pending URL, a route of another group would bring the refused one along.
    return build({group: node.group, node}, node.group === group ? pending : store);
  }
  const ref =
    result instanceof RouteBuilder
      ? result.$ref()
      : (result as {redirect?: string} | null)?.redirect;
  if (ref === undefined) return undefined;
  return /^[?#]/.test(ref) ? build(ref, pending) : {redirect: ref};
}
