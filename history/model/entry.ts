import {RouterError} from './errors.js';
import {normalizeRef} from './ref.js';
import type {HistoryEntry, HistorySnapshot} from './types.js';

/** An entry as the engine holds it. */
export interface Entry<TData = unknown> extends HistoryEntry<number, TData> {
  /** It is in the tab but is no page: a layer, or what a removal left. Apps never see one. */
  readonly dead?: true;
}

/** The `href` that an entry was written with. Apps see entries, so it is no member of one. */
export const spellings = new WeakMap<Entry, string>();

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

/** Whether two entries have the same id, ref and mask, and the very same `data`. */
export function isHistoryEntryEqual<TId, TData>(
  x: HistoryEntry<TId, TData>,
  y: HistoryEntry<TId, TData>,
): boolean {
  return x.id === y.id && x.ref === y.ref && x.mask === y.mask && Object.is(x.data, y.data);
}

export function createEntry<TData>(
  id: number,
  ref: string,
  data?: TData,
  mask?: string,
): Entry<TData> {
  return Object.freeze(mask === undefined ? {id, ref, data} : {id, ref, data, mask});
}

/** An entry that has the address of `page`, but is no page itself. */
export function createDeadEntry<TData>(id: number, page: Entry<TData>): Entry<TData> {
  return {...page, id, dead: true};
}

/** The ref that the address bar shows for an entry. */
export function addressOf({ref, mask}: Entry): string {
  return mask ?? ref;
}

export function hasId(records: readonly {id?: number}[], id: number | undefined): boolean {
  return records.some(record => record.id === id);
}

/** Copies `data` as the browser would store it, so that every history refuses the same values. */
export function cloneData<TData>(data: TData): TData {
  try {
    return data === undefined ? data : structuredClone(data);
  } catch (cause) {
    // Jest's jsdom lacks the function.
    const message =
      typeof structuredClone === 'function'
        ? 'History data must be cloneable. Leave out functions, DOM nodes and proxies.'
        : 'History data needs a global structuredClone(). Add one.';
    throw new RouterError('uncloneable-data', message, {cause});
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
    const mask = entry.mask === undefined ? undefined : normalizeRef(entry.mask);
    const isIntact = Object.isFrozen(entry) && ref === entry.ref && mask === entry.mask;
    return isIntact ? entry : createEntry(entry.id, ref, entry.data, mask);
  });
}

function invalidSnapshot(): RouterError {
  return new RouterError('invalid-argument', 'Not a snapshot. Pass a value of history.snapshot.');
}
