import type {IHistory} from '../abstract-history.js';
import {editPortOf} from '../core/ports.js';
import {movedTo} from '../model/stack.js';
import type {HistoryEntry, Outcome} from '../model/types.js';

/**
 * Travels to the nearest earlier entry that passes `test`. With none, it replaces the current entry
 * with `fallbackRef`, or stays put.
 */
export function backTo<TData>(
  history: IHistory<unknown, TData>,
  test: (entry: HistoryEntry<number, TData>) => boolean,
  fallbackRef?: string,
): Promise<Outcome> {
  const port = editPortOf(history);
  port.catchUp();
  const {snapshot, index} = history;
  for (let delta = -1; index + delta >= 0; delta--) {
    if (!test(snapshot.entries[index + delta]!)) continue;
    const stack = movedTo(port.stack, index + delta);
    return port.start({action: 'traverse', delta, stack});
  }
  return fallbackRef === undefined
    ? history.go(0)
    : history.replace(fallbackRef, undefined, {literal: true});
}
