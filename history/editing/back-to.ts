import type {IHistory} from '../abstract-history.js';
import {pipelineOf} from '../core/pipeline-of.js';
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
  const pipeline = pipelineOf(history);
  pipeline.catchUp();
  const {snapshot, index} = history;
  for (let delta = -1; index + delta >= 0; delta--) {
    if (!test(snapshot.entries[index + delta]!)) continue;
    const stack = movedTo(pipeline.stack, index + delta);
    return pipeline.start({action: 'traverse', delta, stack});
  }
  return fallbackRef === undefined
    ? history.go(0)
    : history.replace(fallbackRef, undefined, {literal: true});
}
