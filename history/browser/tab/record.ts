// What the engine remembers in `sessionStorage`. It is only a cache: the tab is the truth. Released
// formats must stay readable: see docs/how-undo-works.md before changing it.
import {hasId} from '../../model/entry.js';
import {copyThroughJSON} from '../../model/json.js';

const VERSION = 1;
const KEY = 'snapback-router';
const MAX_VISITS = 10;
const MAX_DATA_LENGTH = 4096;
/** A tenth of what an origin may store. */
const MAX_LENGTH = 500_000;

/** What is remembered of an entry while the tab is on another. */
export interface SlotRecord {
  url: string;
  id?: number;
  /** The entry's data, if JSON can hold it. */
  data?: unknown;
  /** The app's ref, if `url` is a mask. */
  ref?: string;
  dead?: true;
  /** What `entryState` holds for it. */
  state?: [key: string, value: unknown][];
  /** The Navigation API's key. */
  key?: string;
  /** Without it: the entry's position, and the last of those that iframes added behind it. */
  position?: number;
  last?: number;
  /** Which of those the tab was most likely on. */
  home?: number;
}

/** The entries of one document, reloads included. */
export interface Visit {
  slots: SlotRecord[];
  index: number;
  /** `history.length`, and the position of the tab's oldest entry. */
  length: number;
  offset: number;
}

/** The newest visit comes first. */
export function loadVisits(window: Window): Visit[] {
  try {
    const {version, visits} = JSON.parse(window.sessionStorage.getItem(KEY)!) as {
      version: number;
      visits: Visit[];
    };
    return version === VERSION ? visits.filter(isVisit) : [];
  } catch {
    return [];
  }
}

/** When room runs out, older visits go first, then values, then entries far from the current one. */
export function saveVisit(window: Window, visit: Visit): void {
  let room = MAX_LENGTH;
  const fits = (value: unknown): boolean => {
    const {length} = JSON.stringify([value]);
    if (length > room) return false;
    room -= length;
    return true;
  };

  const {slots, index} = visit;
  const distance = (slot: SlotRecord): number => Math.abs(slots.indexOf(slot) - index);
  const kept = [...slots]
    .sort((a, b) => distance(a) - distance(b))
    .filter(({data: _data, state: _state, ...address}) => fits(address));
  for (const slot of kept) {
    slot.data = copyThroughJSON(slot.data, MAX_DATA_LENGTH);
    if (!fits(slot.state)) slot.state = undefined;
    if (!fits(slot.data)) slot.data = undefined;
  }
  const inOrder = slots.filter(slot => kept.includes(slot));
  const own = {...visit, slots: inOrder, index: inOrder.indexOf(slots[index]!)};
  storeVisits(window, [own, ...loadOtherVisits(window, slots).filter(fits)]);
}

/** Erases the visits that have any of these entries. */
export function forgetVisits(window: Window, entries: readonly {id?: number}[]): void {
  storeVisits(window, loadOtherVisits(window, entries));
}

function loadOtherVisits(window: Window, entries: readonly {id?: number}[]): Visit[] {
  return loadVisits(window).filter(({slots}) => !slots.some(({id}) => hasId(entries, id)));
}

function storeVisits(window: Window, visits: Visit[]): void {
  try {
    // If the storage is full, no memory is better than a stale one.
    window.sessionStorage.removeItem(KEY);
    const record = {version: VERSION, visits: visits.slice(0, MAX_VISITS)};
    window.sessionStorage.setItem(KEY, JSON.stringify(record));
  } catch {
    // Only the memory across reloads is reduced.
  }
}

function isVisit({slots, index, length, offset}: Visit): boolean {
  return (
    [index, length, offset].every(Number.isSafeInteger) &&
    index in slots &&
    new Set(slots.map(slot => slot.id)).size === slots.length &&
    slots.every(isSlotRecord)
  );
}

function isSlotRecord(slot: SlotRecord): boolean {
  const {url, id, key, position, last, home = 0, ref = '', state = []} = slot;
  return (
    typeof url === 'string' &&
    typeof ref === 'string' &&
    !('entry' in slot || 'reveal' in slot) &&
    state.every(Array.isArray) &&
    (key ? [id] : [id, position, last, home]).every(Number.isSafeInteger)
  );
}
