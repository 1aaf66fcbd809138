import {isHistoryEntryEqual} from './entry.js';
import type {HistoryEntry} from './types.js';

/** One thing that a page can do to its tab. `index` is the position to travel to. */
export type Step<TEntry> = {type: 'go'; index: number} | {type: 'push' | 'replace'; entry: TEntry};

/** A stack as an array. */
export interface Layout<TEntry> {
  readonly entries: readonly TEntry[];
  /** The current position; -1 if the tab is on none of these entries. */
  readonly index: number;
}

/**
 * The shortest sequence of steps that turns one stack into another. Only a push drops entries, so
 * if `wanted` has a single entry, the others stay ahead of it. With `gently`, it mends entries in
 * place even where a push would be shorter, since a push destroys those of other documents too.
 */
export function planSteps<TEntry extends HistoryEntry<unknown>>(
  actual: Layout<TEntry>,
  wanted: Layout<TEntry>,
  gently = false,
): Step<TEntry>[] {
  const {length} = wanted.entries;
  const mustPush = length > 1 && actual.entries.length > length;
  let best: Step<TEntry>[] | undefined;
  for (let kept = Math.min(actual.entries.length, mustPush ? length - 1 : length); kept; kept--) {
    // Keeping fewer entries takes more pushes, which from here on cannot pay.
    if (best && (gently || length - kept >= best.length)) break;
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

  const pushes = wanted.entries.slice(kept);
  const end = pushes.length ? kept - 1 : wanted.index;
  // Mending where the tab is first, and where it must end last, saves a journey each.
  const between = [...Array(kept).keys()].filter(index => index !== end);
  for (const index of new Set([actual.index, ...between, end])) {
    if (index < 0 || index >= kept) continue;
    const entry = wanted.entries[index]!;
    if (isHistoryEntryEqual(entry, actual.entries[index]!)) continue;
    go(index);
    steps.push({type: 'replace', entry});
  }
  go(end);

  for (const entry of pushes) steps.push({type: 'push', entry});
  position += pushes.length;
  go(wanted.index);
  return steps;
}
