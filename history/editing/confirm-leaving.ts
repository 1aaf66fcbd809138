import {leaveDialogs, unsavedForms} from '../../internal/leaving.js';
import {notify} from '../../internal/notify.js';
import {quote} from '../../internal/quote.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf, type EditPort} from '../core/ports.js';
import {RouterError} from '../model/errors.js';
import {isSamePage, normalizeRef} from '../model/ref.js';
import {reportFailure} from '../model/report-failure.js';
import type {Guard, HistoryChange, Outcome} from '../model/types.js';

/**
 * For a router that judges its navigations itself. Like `history.ask`, but only the layers and
 * `useBlocker` are asked. If none has anything to lose, `proceed` is called within this call.
 */
export function confirmLeaving(
  history: IHistory,
  action: 'push' | 'replace',
  given: string,
  proceed: () => void,
): Promise<Outcome> {
  const port = editPortOf(history);
  if (action !== 'push' && action !== 'replace') {
    throw new RouterError('invalid-argument', `Pass "push" or "replace", not ${quote(action)}.`);
  }
  const ref = normalizeRef(given);
  const from = port.stack.entry;
  const delta = action === 'push' ? 1 : 0;

  if (!hasQuestion(history, port, {from, to: {id: from.id, ref, data: undefined}, action, delta})) {
    proceed();
    return Promise.resolve({status: 'done'});
  }
  port.catchUp();
  const onAllowed = (): void => notify(proceed, []);
  const check = port.moves.find(({change}) => change.action === 'initial');
  const asked = port.start({action, delta, asks: isLeaveDialog, onAllowed}, {ref, data: undefined});
  // No guard judges this navigation, so it cannot stand in for the revalidation that it has ended.
  if (check && !port.moves.includes(check)) void reportFailure(history.revalidate());
  return asked;
}

function isLeaveDialog(guard: Guard): boolean {
  return leaveDialogs.has(guard);
}

function hasQuestion(history: IHistory, {layers, moves}: EditPort, change: HistoryChange): boolean {
  const leaves = !isSamePage(change.from!.ref, change.to.ref);
  const forms = [...(unsavedForms.get(history) ?? [])];
  if (forms.some(holds => holds(change as never, leaves))) return true;
  if (!leaves && change.action === 'replace') return false;
  // An earlier question has to end, or its answer would start a navigation that is out of date.
  return !!layers?.mayRefuse(change) || moves.some(({intent}) => intent.asks);
}
