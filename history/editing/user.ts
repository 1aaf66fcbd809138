import {sendNotice} from '../../internal/notices.js';
import {quote} from '../../internal/quote.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf, type EditPort} from '../core/ports.js';
import {RouterError} from '../model/errors.js';
import type {User} from '../model/record.js';
import type {HistoryEntry} from '../model/types.js';
import {assertEntryTest, passes} from './entry-test.js';
import {eraseStateInVisits} from './stored-visits.js';
import {unpackEntry} from './tabs/packing.js';

/**
 * Says whose the entry state and the tab's stored record are. An id that differs from the last one
 * in this tab erases them. `undefined` says that the session has ended, and erases nothing. Returns
 * whether another user has taken over.
 */
export function setUser(history: IHistory, id: string | null | undefined): boolean {
  const port = editPortOf(history);
  if (id != null && typeof id !== 'string') {
    throw new RouterError('invalid-argument', `A user's id is a string, not ${quote(id)}.`);
  }
  const {id: last, erasures} = port.states.user;
  const isAnother = id != null && last !== undefined && id !== last;
  if (id != null) change(history, {id, erasures: erasures + Number(isAnother)});
  else if (last !== undefined) change(history, {id: last, away: true, erasures});
  return isAnother;
}

/** Ends the session, closes the layers, and erases all entry state and the tab's stored record. */
export function forgetUser(history: IHistory): void {
  const port = editPortOf(history);
  change(history, {erasures: port.states.user.erasures + 1});
}

/**
 * Erases the state of the entries that pass `test`, in every stored visit. It is for a router whose
 * guard has refused them. Once the app has named a user it does nothing, since `setUser` keeps
 * users apart without a loss.
 */
export function eraseEntryState<TData>(
  history: IHistory<unknown, TData>,
  test: (entry: HistoryEntry<number, TData>) => boolean,
): void {
  const port = editPortOf(history);
  assertEntryTest(test);
  if (port.states.user.id !== undefined) return;
  const entries = [...history.snapshot.entries, ...port.shelf.entries.map(unpackEntry)].filter(
    entry => passes(test, entry),
  );
  const erased = entries.map(({id}) => port.states.erase(id));
  eraseStateInVisits(history, test);
  port.tellObservers();
  for (const values of erased) values?.onChange?.();
}

function change(history: IHistory, user: User): void {
  const port = editPortOf(history);
  const {states, driver} = port;
  port.assertAlive();
  const erases = user.erasures > states.user.erasures;
  const erased = states.setUser(user, erases ? [] : states.drafts);
  states.returnDraft(port.stack.entry);
  if (erases) dropTabs(port);
  driver.editRecord(record => {
    record.user = user;
    if (erases) record.visits = [];
  });
  // What the last user typed into a dialog must not wait for the next one.
  const closed = erases ? port.layers?.closeAll() : undefined;
  if (closed?.length) void driver.follow();
  if (erases) sendNotice(history, {type: 'erasure', of: 'user'});
  port.tellObservers();
  for (const values of erased) values.onChange?.();
  closed?.forEach(onClose => onClose());
}

/** The next user's tabs start at their roots. */
function dropTabs(port: EditPort): void {
  port.shelf.take(() => true);
  const switching = port.moves.find(
    ({intent, stage}) => intent.tab !== undefined && stage !== 'writing',
  );
  port.end(switching, {status: 'superseded'});
}
