// A tab that is put away has no `history.state`, so its entries' data has to pass through JSON.
import {createEntry, type Entry} from '../../model/entry.js';
import {isPlainObject, toExactJSON} from '../../model/json.js';

const TAG = '$snapback';
/** Data with more values than this, or with a circle, does not outlast a reload. */
const MAX_VALUES = 100_000;

/** Until a reload, an entry comes back as the very one that was put away. */
const originals = new WeakMap<Entry, Entry>();

/** Its data is packed only when it is stored. By then the tab has told of any that a reload hid. */
export function packEntry(entry: Entry): Entry {
  const packed = {
    ...entry,
    get data() {
      return packData(entry.data);
    },
  };
  originals.set(packed, entry);
  return packed;
}

export function unpackEntry(packed: Entry): Entry {
  if (!originals.has(packed)) {
    const {id, ref, data, mask} = packed;
    originals.set(packed, createEntry(id, ref, unpack(data), mask));
  }
  return originals.get(packed)!;
}

function packData(data: unknown): unknown {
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

  try {
    return data === undefined ? undefined : pack(data);
  } catch {
    // Only the memory across reloads is reduced.
    return undefined;
  }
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
