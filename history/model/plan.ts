import {isHistoryEntryEqual} from './entry.js';
import type {HistoryEntry} from './types.js';

/** One thing that a page can do to its tab. `index` is the position to travel to. */
export type Step<TEntry> = {type: 'go'; index: number} | {type: 'push' | 'replace'; entry: TEntry};

/** A stack as an array. */
export interface Layout<TEntry> {
  /** From the oldest to the newest. */
  readonly entries: readonly TEntry[];
  /** The current position; -1 if the tab is on none of these entries. */
  readonly index: number;
}

/**
 * The shortest sequence of steps that turns one stack into another. Only a push drops entries, so
 * if `wanted` has a single entry, the others stay ahead of it. With `inPlace`, it mends entries
 * even where a push would be shorter, since a push destroys those of other documents too.
 */
export function planSteps<TEntry extends HistoryEntry<unknown>>(
  actual: Layout<TEntry>,
  wanted: Layout<TEntry>,
  inPlace = false,
): Step<TEntry>[] {
  const {length} = wanted.entries;
  const mustPush = length > 1 && actual.entries.length > length;
  let best: Step<TEntry>[] | undefined;
  for (let kept = Math.min(actual.entries.length, mustPush ? length - 1 : length); kept; kept--) {
    // Keeping fewer entries takes more pushes, which from here on cannot pay.
    if (best && (inPlace || length - kept >= best.length)) break;
    const steps = planKeeping(kept, actual, wanted);
    if (!best || steps.length < best.length) best = steps;
  }
  return best!;
}

/** Mends the first `kept` entries in place, and pushes the others. */
function planKeeping<TEntry extends HistoryEntry<unknown>>(
  kept: number,
  actual: Layout<TEntry>,
  wanted: Layout<TEntry>,
): Step<TEntry>[] {
  const steps: Step<TEntry>[] = [];
  let position = actual.index;
  const go = (index: number): void => {
    if (index !== position) steps.push({type: 'go', index: (position = index)});
  };

  const last = Math.min(wanted.index, kept - 1);
  // Working where the tab is first, and where it must end last, saves a journey each.
  const between = [...Array(kept).keys()].filter(index => index !== last);
  for (const index of new Set([actual.index, ...between, last])) {
    if (index < 0 || index >= kept) continue;
    const entry = wanted.entries[index]!;
    if (!isHistoryEntryEqual(entry, actual.entries[index]!)) {
      go(index);
      steps.push({type: 'replace', entry});
    }
    if (index === kept - 1 && kept < wanted.entries.length) {
      go(index);
      for (const entry of wanted.entries.slice(kept)) steps.push({type: 'push', entry});
      position = wanted.entries.length - 1;
    }
  }
  go(wanted.index);
  return steps;
}
