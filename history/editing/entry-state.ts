import {Listeners} from '../../internal/listeners.js';
import {quote} from '../../internal/quote.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf, type EditPort, type EntryValues} from '../core/ports.js';
import {RouterError} from '../model/errors.js';
import {toExactJSON} from '../model/json.js';
import {MAX_STATE_LENGTH} from '../model/record.js';

/** One value that belongs to one entry. */
export interface EntryState<T> {
  /** The value, or `undefined` if none is set. It is the same object until the next `set`. */
  get(): T | undefined;
  /** Keeps a copy of `value`, which JSON must be able to hold. `undefined` removes it. */
  set(value: T | undefined): void;
  /** Calls `listener` after each change of this entry's state. Returns the removal function. */
  subscribe(listener: () => void): () => void;
}

/** What the app holds of one entry's state. */
interface Handles {
  readonly listeners: Listeners<[]>;
  readonly byKey: Map<string, EntryState<unknown>>;
}

const handlesOf = new WeakMap<EntryValues, Handles>();

/**
 * The value under `key` of the entry that is current now. It returns with Back and reload. Each call
 * gives the same object, until the entry's state is erased.
 */
export function entryState<T = unknown>(history: IHistory, key: string): EntryState<T> {
  const port = editPortOf(history);
  if (typeof key !== 'string') {
    throw new RouterError('invalid-argument', `The key must be a string, not ${quote(key)}.`);
  }
  const values = port.states.of(port.stack.entry.id);
  values.ref = port.stack.entry.ref;
  const handles: Handles = handlesOf.get(values) ?? {listeners: new Listeners(), byKey: new Map()};
  const {listeners, byKey} = handles;
  handlesOf.set(values, handles);
  values.onChange ??= () => listeners.emit();

  const handle: EntryState<unknown> = byKey.get(key) ?? {
    get: () => values.items.get(key)?.value,
    set(value) {
      keep(port, values, key, value);
      port.tellObservers();
      listeners.emit();
    },
    subscribe: listener => listeners.add(listener),
  };
  byKey.set(key, handle);
  return handle as EntryState<T>;
}

function keep({states}: EditPort, values: EntryValues, key: string, value: unknown): void {
  if (value === undefined) return void states.put(values, key, value, 0);
  const json = toExactJSON([key, value], MAX_STATE_LENGTH);
  if (json && states.put(values, key, (JSON.parse(json) as unknown[])[1], json.length)) return;
  throw new RouterError(
    'invalid-argument',
    json
      ? `There is no room for the state ${quote(key)}. All entries together keep 2 million characters.`
      : `JSON cannot hold the state ${quote(key)}. Use strings, finite numbers, booleans, null, arrays and plain objects, under 2 million characters in all.`,
  );
}
