// Everything that the engine keeps in `history.state` and `sessionStorage`. Released formats must
// stay readable: see docs/how-undo-works.md before changing one.

const VERSION = 1;
const STATE_KEY = 'snapback';
const STORAGE_KEY = 'snapback-router';
const MAX_VISITS = 10;
const MAX_DATA_LENGTH = 4096;

/** The engine's mark on one entry, in `history.state`. */
export interface Stamp {
  id: number;
  data?: unknown;
  /** Only without the Navigation API. */
  position?: number;
}

/** What is remembered of an entry while the tab is on another. */
export interface SlotRecord {
  url: string;
  id?: number;
  /** The entry's data, if JSON can hold it. */
  data?: unknown;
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

export function readStamp(state: unknown): Stamp | undefined {
  const stamp = (state as Record<string, Stamp & {version: number}> | null)?.[STATE_KEY];
  return stamp?.version === VERSION && areIntegers(stamp.id, stamp.position ?? 0)
    ? stamp
    : undefined;
}

/** Whether a stamp can be added to `state` with nothing lost. */
export function hasRoomForStamp(state: unknown): boolean {
  return state === null || state === undefined || isPlainObject(state);
}

export function withStamp(state: unknown, stamp: Stamp): object {
  return {...(isPlainObject(state) && state), [STATE_KEY]: {version: VERSION, ...stamp}};
}

/** The newest visit comes first. */
export function loadVisits(window: Window): Visit[] {
  try {
    const {version, visits} = JSON.parse(window.sessionStorage.getItem(STORAGE_KEY)!) as {
      version: number;
      visits: Visit[];
    };
    return version === VERSION ? visits.filter(isVisit) : [];
  } catch {
    return [];
  }
}

export function saveVisit(window: Window, visit: Visit): void {
  const others = loadVisits(window).filter(
    ({slots}) => !slots.some(({id}) => hasId(visit.slots, id)),
  );
  const visits = [visit, ...others].slice(0, MAX_VISITS);
  try {
    // If the storage is full, no memory is better than a stale one.
    window.sessionStorage.removeItem(STORAGE_KEY);
    window.sessionStorage.setItem(STORAGE_KEY, JSON.stringify({version: VERSION, visits}));
  } catch {
    // Only the memory across reloads is reduced.
  }
}

export function hasId(records: readonly {id?: number}[], id: number | undefined): boolean {
  return records.some(record => record.id === id);
}

/** A copy of `data`, if it is small and would come back from JSON unchanged. */
export function storable(data: unknown): unknown {
  try {
    const json = JSON.stringify(data, function (this: Record<string, unknown>, key, value) {
      const original = this[key];
      const isPrimitive = /^(string|boolean)/.test(typeof original) || Number.isFinite(original);
      if (isPrimitive || original === null || Array.isArray(original) || isPlainObject(original)) {
        return value as unknown;
      }
      throw new TypeError();
    });
    return json.length > MAX_DATA_LENGTH ? undefined : JSON.parse(json);
  } catch {
    return undefined;
  }
}

function isVisit({slots, index, length, offset}: Visit): boolean {
  return (
    areIntegers(index, length, offset) &&
    index in slots &&
    new Set(slots.map(slot => slot.id)).size === slots.length &&
    slots.every(
      ({url, id, key, position, last, home = 0, entry}: SlotRecord & {entry?: unknown}) =>
        typeof url === 'string' &&
        !entry &&
        areIntegers(id) &&
        (key || areIntegers(position, last, home)),
    )
  );
}

function areIntegers(...values: unknown[]): boolean {
  return values.every(Number.isSafeInteger);
}

/** Not by prototype, since the value may come from another window. */
function isPlainObject(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}
