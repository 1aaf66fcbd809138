// A tab that is put away has no `history.state`, so its entries' data has to pass through JSON.
import {createEntry, type Entry} from '../../model/entry.js';
import {isPlainObject, toExactJSON} from '../../model/json.js';

const TAG = '$snapback';
/** Data with more values than this, or with a circle, does not outlast a reload. */
const MAX_VALUES = 100_000;

/** Until a reload, an entry comes back as the very one that was put away. */
const originals = new WeakMap<Entry, Entry>();

export function packEntry(entry: Entry): Entry {
  const {id, ref, mask} = entry;
  let room = MAX_VALUES;
  const pack = (value: unknown): unknown => {
    if (--room < 0) throw new RangeError();
    if (Array.isArray(value)) return Array.from(value, pack);
    if (value instanceof Date) return {[TAG]: ['date', pack(value.getTime())]};
    if (value instanceof Map) return {[TAG]: ['map', pack([...value])]};
    if (value instanceof Set) return {[TAG]: ['set', pack([...value])]};
    if (isPlainObject(value)) {
      const pairs = Object.entries(value).map(([key, item]) => [key, pack(item)]);
      return TAG in value ? {[TAG]: ['object', pairs]} : Object.fromEntries(pairs);
    }
    return toExactJSON([value], Infinity) ? value : {[TAG]: [typeof value, textOf(value)]};
  };

  let data;
  try {
    data = entry.data === undefined ? undefined : pack(entry.data);
  } catch {
    // Only the memory across reloads is reduced.
  }
  const packed = createEntry(id, ref, data, mask);
  originals.set(packed, entry);
  return packed;
}

export function unpackEntry(packed: Entry): Entry {
  const {id, ref, data, mask} = packed;
  return originals.get(packed) ?? createEntry(id, ref, unpack(data), mask);
}

function textOf(value: unknown): string {
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : '';
}

function unpack(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unpack);
  if (!isPlainObject(value)) return value;
  if (!(TAG in value)) return Object.fromEntries(unpack(Object.entries(value)) as []);
  const [type, content] = unpack(value[TAG]) as [string, never];
  if (type === 'date') return new Date(content);
  if (type === 'map') return new Map(content);
  if (type === 'set') return new Set(content);
  if (type === 'number') return Number(content);
  if (type === 'bigint') return BigInt(content);
  return type === 'object' && content ? Object.fromEntries(content) : undefined;
}
