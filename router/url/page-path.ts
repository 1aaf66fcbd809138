import {isSamePage} from '../../history/index.js';
import type {Group} from '../schema/node.js';
import {haveSamePathParams, resolveRef, type Resolved} from './resolve.js';

/**
 * `ref` with the path of `page`, if both have the same routes with equal parameters. The engine
 * knows no routes, and would take `/jobs/7` for another page than `/jobs/007`.
 */
export function keepPagePath(groups: readonly Group[], page: Resolved, ref: string): string {
  const shown = page.chains[0]?.at(-1);
  if (!shown || isSamePage(ref, page.ref)) return ref;
  const next = resolveRef(groups, ref);
  const match = next.chains[0]!.at(-1);
  const isSame =
    match?.node === shown.node &&
    match.below === shown.below &&
    haveSamePathParams(page, next, shown.node);
  return isSame ? page.pathname + next.search + next.hash : ref;
}
