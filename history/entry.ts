import {RouterError} from './errors.js';
import {normalizeRef} from './ref.js';
import type {Entry, HistoryEntry, HistorySnapshot} from './types.js';

/** The position of the current entry in `snapshot.entries`. */
export function getActiveHistoryEntryIndex<TId, TData>({
  entries,
  active,
}: HistorySnapshot<TId, TData>): number {
  const index = entries.findIndex(entry => entry.id === active);
  if (index < 0) throw invalidSnapshot();
  return index;
}

/** The current entry of a snapshot. */
export function getActiveHistoryEntry<TId, TData>(
  snapshot: HistorySnapshot<TId, TData>,
): HistoryEntry<TId, TData> {
  return snapshot.entries[getActiveHistoryEntryIndex(snapshot)]!;
}

/** Whether two entries have the same id and ref, and the very same `data`. */
export function isHistoryEntryEqual<TId, TData>(
  x: HistoryEntry<TId, TData>,
  y: HistoryEntry<TId, TData>,
): boolean {
  return x.id === y.id && x.ref === y.ref && Object.is(x.data, y.data);
}

/** The source of one history's entry ids. */
export interface Ids {
  /** The highest id in use. */
  last: number;
}

export function createEntry<TData>(id: number, ref: string, data?: TData): Entry<TData> {
  return Object.freeze({id, ref, data});
}

/** Copies `data` as the browser would store it, so that every history refuses the same values. */
export function cloneData<TData>(data: TData): TData {
  try {
    return data === undefined ? data : structuredClone(data);
  } catch (cause) {
    throw new RouterError(
      'uncloneable-data',
      'History data must be cloneable. Leave out functions, DOM nodes and proxies.',
      {cause},
    );
  }
}

/** Checks the entries of a snapshot, which may have come back from storage. */
export function readEntries<TData>(snapshot: HistorySnapshot<number, TData>): Entry<TData>[] {
  const entries: unknown = snapshot?.entries;
  if (!Array.isArray(entries)) throw invalidSnapshot();
  const ids = new Set<number>();
  return entries.map((entry: Entry<TData>) => {
    if (!Number.isSafeInteger(entry?.id) || ids.has(entry.id)) throw invalidSnapshot();
    ids.add(entry.id);
    const ref = normalizeRef(entry.ref);
    return Object.isFrozen(entry) && ref === entry.ref
      ? entry
      : createEntry(entry.id, ref, entry.data);
  });
}

function invalidSnapshot(): RouterError {
  return new RouterError('invalid-argument', 'Not a snapshot. Pass a value of history.snapshot.');
}
