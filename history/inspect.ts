import type {IHistory} from './abstract-history.js';
import {notify} from '../internal/notify.js';
import {editPortOf} from './core/ports.js';
import {entriesOf, type Stack} from './model/stack.js';
import type {HistoryChange, HistoryEntry, Outcome} from './model/types.js';

/** An entry of the app, or that of an open layer. */
export interface InspectedEntry extends HistoryEntry {
  /** Whether it belongs to a layer. */
  readonly layer: boolean;
}

/** The committed stack, with the entries of open layers. */
export interface InspectedStack {
  /** From the oldest to the newest. */
  readonly entries: readonly InspectedEntry[];
  /** The current position. */
  readonly index: number;
}

/** What `inspectHistory` reports to. */
export interface HistoryInspector {
  /** Hears of each move just after it starts, also of one that no guard is asked about. */
  onMove?(change: HistoryChange, outcome: Promise<Outcome>): void;
  /** Is called at once, and after each change of the stack, also one that listeners do not hear. */
  onStack?(stack: InspectedStack): void;
}

/** Watches a history for a developer's tool, and changes nothing. Returns the removal function. */
export function inspectHistory(history: IHistory, inspector: HistoryInspector): () => void {
  const port = editPortOf(history);
  let shown: Stack | undefined;
  let shownLength = 0;

  function showStack(): void {
    const {stack, layers} = port;
    const covered = layers?.cover(stack) ?? stack;
    if (stack === shown && covered.length === shownLength) return;
    shown = stack;
    shownLength = covered.length;
    // The tab mends the entry under a layer only once the layer has closed.
    const entries = entriesOf(covered).map(({dead, ...entry}) => ({
      ...(entry.id === stack.entry.id ? stack.entry : entry),
      layer: !!dead,
    }));
    inspector.onStack?.({entries, index: covered.index});
  }

  notify(showStack, []);
  return port.observe(move =>
    notify(() => (move ? inspector.onMove?.(move.change, move.outcome) : showStack()), []),
  );
}
