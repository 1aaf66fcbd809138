import type {IHistory} from '../abstract-history.js';
import {forgetVisits} from '../browser/tab/record.js';
import {createEntry, type Entry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {windowOf} from '../../internal/window.js';
import {pipelineOf} from '../core/pipeline-of.js';
import {normalizeRef} from '../model/ref.js';
import {createStack} from '../model/stack.js';
import type {HistoryEntry, Outcome} from '../model/types.js';
import {holdScroll} from './hold-scroll.js';

/** Options of `removeEntries`. */
export interface RemoveEntriesOptions {
  /** A ref to push in the same move. */
  to?: string | undefined;
}

/**
 * Removes every entry that passes `test`, behind and ahead, as one move with the action
 * `'restore'`. Throws `invalid-argument` if none would be left.
 */
export function removeEntries<TData>(
  history: IHistory<unknown, TData>,
  test: (entry: HistoryEntry<number, TData>) => boolean,
  {to}: RemoveEntriesOptions = {},
): Promise<Outcome> {
  const pipeline = pipelineOf(history);
  const ref = to === undefined ? undefined : normalizeRef(to);
  pipeline.catchUp();
  const {entries} = history.snapshot;
  const removed = entries.map(entry => !!test(entry));
  if (ref === undefined && !removed.includes(true)) {
    // The entry of a closed layer may still show an address that the page has since replaced.
    void holdScroll(history, pipeline.driver.follow('restore'));
    return history.go(0);
  }

  const {kept, index} = findSurvivors(entries, removed, history.index);
  let position = Math.max(index, 0);
  if (ref !== undefined && ref !== kept[index]?.ref) {
    position = index + 1;
    kept.splice(position, Infinity, createEntry(++pipeline.ids.last, ref));
  }
  const target = kept[position];
  if (!target) throw new RouterError('invalid-argument', 'No entry would be left. Pass {to}.');

  const oldIndex = (entries as readonly Entry[]).indexOf(target);
  const removes = entries.filter(entry => !kept.includes(entry));
  const outcome = pipeline.start({
    action: 'restore',
    delta: (oldIndex < 0 ? position : oldIndex) - history.index,
    stack: createStack(kept, position),
    removes,
  });
  void holdScroll(history, outcome);
  // A new record takes the place of the old one only if they have an entry in common.
  void outcome.then(() => {
    const window = windowOf(history);
    const gone = removes.filter(({id}) => !pipeline.isInGoal(id));
    if (window) forgetVisits(window, gone);
  });
  return outcome;
}

/** The entries that stay, and the position of the last of them that is not ahead of `current`. */
function findSurvivors(
  entries: readonly Entry[],
  removed: readonly boolean[],
  current: number,
): {kept: Entry[]; index: number} {
  const kept: Entry[] = [];
  let index = -1;
  entries.forEach((entry, i) => {
    if (!removed[i]) {
      // Of two with the same ref that the removal brings together, the current or earlier one stays.
      const meetsTwin = removed[i - 1] && kept.at(-1)?.ref === entry.ref;
      if (!meetsTwin) kept.push(entry);
      else if (i === current) kept[kept.length - 1] = entry;
    }
    if (i === current) index = kept.length - 1;
  });
  return {kept, index};
}
