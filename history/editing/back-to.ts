import type {IHistory} from '../abstract-history.js';
import {editPortOf} from '../core/ports.js';
import {normalizeRef} from '../model/ref.js';
import {movedTo} from '../model/stack.js';
import type {HistoryEntry, Outcome} from '../model/types.js';
import {assertEntryTest} from './entry-test.js';

/**
 * Travels to the nearest earlier entry that passes `test`. With none, it replaces the current entry
 * with `fallbackRef`, or stays put. `rewrite` gives that entry another ref in the same move.
 */
export function backTo<TData>(
  history: IHistory<unknown, TData>,
  test: (entry: HistoryEntry<number, TData>) => boolean,
  fallbackRef?: string,
  {rewrite}: {rewrite?: ((ref: string) => string) | undefined} = {},
): Promise<Outcome> {
  const port = editPortOf(history);
  assertEntryTest(test);
  const find = (): HistoryEntry<number, TData> | undefined =>
    history.snapshot.entries.slice(0, history.index).reverse().find(test);

  // The second click of a double click still means the page on show, and must not go back again.
  const allowed = port.moves.find(({stage}) => stage === 'preparing' || stage === 'writing');
  if (allowed?.change.action === 'traverse' && allowed.change.to.id === find()?.id) {
    // Its own `prepare` would wait for itself.
    return allowed.isCause ? Promise.resolve({status: 'superseded'}) : allowed.outcome;
  }

  port.catchUp();
  const entry = find();
  if (!entry) {
    return fallbackRef === undefined
      ? history.go(0)
      : history.replace(fallbackRef, undefined, {literal: true});
  }
  const index = history.snapshot.entries.indexOf(entry);
  const ref = rewrite ? normalizeRef(rewrite(entry.ref)) : entry.ref;
  return port.start(
    {action: 'traverse', delta: index - history.index, stack: movedTo(port.stack, index)},
    ref === entry.ref ? undefined : {ref, data: entry.data},
  );
}
