import type {HistoryChange} from '../../history/index.js';
import type {RouteGuardContext} from '../contract.js';
import type {Resolved} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import type {Hook} from './hooks.js';
import type {RouterState} from './state.js';
import {compare, createTransition} from './transition.js';
import {isVerdictError, readGuardAnswer} from './verdicts.js';

/**
 * Asks a guard, or a `$before` of the router, about a URL outside any navigation: with no `to`, about
 * the page on show, and otherwise for a preload. A refusal, a redirect or an error is only a no.
 */
export async function askAside(
  state: RouterState,
  {node, callback}: Hook,
  to?: Resolved,
): Promise<boolean> {
  const {groups, history, routes, store} = state;
  const {entry} = history;
  const resolved = to ?? store.resolved;
  const source = fixedSource(resolved, store);
  const change: HistoryChange = to
    ? {from: entry, to: entry, action: 'push', delta: 1}
    : {from: undefined, to: entry, action: 'initial', delta: 0};
  const transition = createTransition(routes, change, compare(store.resolved, resolved));
  const context: RouteGuardContext = {
    preload: !!to,
    descendants: false,
    signal: new AbortController().signal,
    transition,
  };
  try {
    const subject = node ? routes.viewOf(node, source) : transition;
    const given: unknown = await callback!(subject as never, context as never);
    const answer = node ? readGuardAnswer(given) : given;
    if (!answer) return answer !== false;
    const group = node?.group ?? groups[0]!;
    return !isVerdictError(answer) && routes.redirectOf(answer, group, source) === undefined;
  } catch {
    return false;
  }
}
