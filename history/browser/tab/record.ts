// Reads and writes the record in `sessionStorage`. It is only a cache: the tab is the truth.
import {hasId} from '../../model/entry.js';
import {toExactJSON} from '../../model/json.js';
import {
  MAX_STATE_LENGTH,
  type SlotRecord,
  type StoredEntry,
  type StoredGoal,
  type StoredState,
  type TabRecord,
  type Visit,
} from '../../model/record.js';

const VERSION = 1;
const KEY = 'snapback-router';
const MAX_VISITS = 10;
const MAX_DATA_LENGTH = 4096;
/** For addresses and data: a tenth of what an origin may store. */
const MAX_LENGTH = 500_000;

/** What cannot be read is left out, as if another script had written it. */
export function loadRecord(window: Window): TabRecord {
  try {
    const {version, visits, user, drafts} = JSON.parse(
      window.sessionStorage.getItem(KEY)!,
    ) as TabRecord & {version: number};
    if (version === VERSION) {
      return {
        visits: visits.filter(isVisit),
        user: Number.isSafeInteger(user?.erasures) ? user : undefined,
        drafts: drafts?.filter(({ref, state}) => typeof ref === 'string' && isState(state)),
      };
    }
  } catch {
    // Nothing is stored, or the storage is denied.
  }
  return {visits: []};
}

/** If the app's own keys leave too little room, it tries again with ever less. */
export function saveRecord(window: Window, record: TabRecord): void {
  for (let share = 1; share > 1e-4; share /= 4) {
    try {
      // No memory is better than a stale one.
      window.sessionStorage.removeItem(KEY);
      window.sessionStorage.setItem(KEY, JSON.stringify({version: VERSION, ...fit(record, share)}));
      return;
    } catch {
      // Only the memory across reloads is reduced.
    }
  }
}

/** When room runs out, older visits go first, then large values, then entries far from the current one. */
function fit({visits, user, drafts = []}: TabRecord, share: number): TabRecord {
  const fits = createRoom(MAX_LENGTH * share);
  // Each value is counted with a comma and two brackets more than in memory.
  const fitsState = createRoom(1.1 * MAX_STATE_LENGTH * share);
  const keptDrafts = drafts.map(draft => ({...draft}));
  const keptVisits = visits.slice(0, MAX_VISITS).flatMap((visit, age) => {
    const kept = fitVisit(visit, fits);
    if (!kept || (age && kept.slots.length < visit.slots.length)) return [];
    const holders = [kept.slots, kept.goal?.entries ?? [], kept.shelf ?? [], age ? [] : keptDrafts];
    fitState(holders.flat(), fitsState);
    return kept;
  });
  return {visits: keptVisits, user, drafts: drafts.length ? keptDrafts : undefined};
}

function fitVisit(visit: Visit, fits: Fits): Visit | undefined {
  const {index, goal} = visit;
  const slots = visit.slots.map(slot => ({...slot}));
  const entries = goal?.entries.map(entry => ({...entry})) ?? [];
  const distance = (slot: SlotRecord): number => Math.abs(slots.indexOf(slot) - index);
  const nearest = [...slots]
    .sort((a, b) => distance(a) - distance(b))
    .filter(({data: _data, state: _state, ...address}) => fits(address));
  for (const holder of [...nearest, ...entries]) {
    if (!toExactJSON(holder.data, MAX_DATA_LENGTH) || !fits(holder.data)) holder.data = undefined;
  }
  // Nothing else holds their data, so it may be longer.
  const shelf = visit.shelf?.map(entry => ({
    ...entry,
    data: fits(entry.data) ? entry.data : undefined,
  }));
  const kept = slots.filter(slot => nearest.includes(slot));
  if (!kept.includes(slots[index]!)) return undefined;
  return {
    ...visit,
    slots: kept,
    index: kept.indexOf(slots[index]!),
    goal: goal && {...goal, entries},
    shelf,
  };
}

/** Keeps the values that fit, the smallest first, so that a large one costs no other its place. */
function fitState(holders: {state?: StoredState | undefined}[], fits: Fits): void {
  const pairs = holders.flatMap(({state}) => state ?? []);
  const lengths = new Map(pairs.map(pair => [pair, JSON.stringify(pair).length]));
  const kept = new Set(pairs.sort((a, b) => lengths.get(a)! - lengths.get(b)!).filter(fits));
  for (const holder of holders) holder.state &&= holder.state.filter(pair => kept.has(pair));
}

type Fits = (value: unknown) => boolean;

/** Takes room for each value that it says yes to. */
function createRoom(room: number): Fits {
  return value => {
    const {length} = JSON.stringify([value]);
    if (length > room) return false;
    room -= length;
    return true;
  };
}

/** Whether two visits are of the same document. */
export function sharesEntry({slots}: Visit, entries: readonly {id?: number}[]): boolean {
  return slots.some(({id}) => hasId(entries, id));
}

function isVisit({slots, index, length, offset, goal, shelf = [], owners = []}: Visit): boolean {
  return (
    [index, length, offset].every(Number.isSafeInteger) &&
    index in slots &&
    // In the middle of a rewrite, an entry may be in its old place and in its new one.
    (goal ? isGoal(goal) : hasDistinctIds(slots)) &&
    slots.every(isSlotRecord) &&
    shelf.every(isStoredEntry) &&
    owners.every(Array.isArray)
  );
}

function isGoal({entries, index}: StoredGoal): boolean {
  return (
    Number.isSafeInteger(index) &&
    index in entries &&
    hasDistinctIds(entries) &&
    entries.every(isStoredEntry)
  );
}

function isStoredEntry({id, ref, mask = '', state = []}: StoredEntry): boolean {
  return Number.isSafeInteger(id) && [ref, mask].every(isString) && isState(state);
}

function isSlotRecord(slot: SlotRecord): boolean {
  const {url, id, key, position, last, home = 0, ref = '', state = []} = slot;
  return (
    [url, ref].every(isString) &&
    !('entry' in slot || 'reveal' in slot) &&
    isState(state) &&
    (key ? [id] : [id, position, last, home]).every(Number.isSafeInteger)
  );
}

function hasDistinctIds(records: readonly {id?: number}[]): boolean {
  return new Set(records.map(({id}) => id)).size === records.length;
}

function isState(state: StoredState): boolean {
  return state.every(Array.isArray);
}

function isString(value: unknown): boolean {
  return typeof value === 'string';
}
