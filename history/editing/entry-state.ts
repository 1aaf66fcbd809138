import type {IHistory} from '../abstract-history.js';
import {RouterError} from '../model/errors.js';
import {quote} from '../../internal/quote.js';
import {copyThroughJSON} from '../model/json.js';
import {Listeners} from '../core/listeners.js';
import {pipelineOf} from '../core/pipeline-of.js';

/** Twice as many as any browser keeps entries. */
const MAX_ENTRIES = 200;
/** As much as a whole `sessionStorage` takes. */
const MAX_LENGTH = 5_000_000;

/** One value that belongs to one entry. */
export interface EntryState<T> {
  /** The value, or `undefined` if none is set. It is the same object until the next `set`. */
  get(): T | undefined;
  /** Keeps a copy of `value`, which JSON must be able to hold. `undefined` removes it. */
  set(value: T | undefined): void;
  /** Calls `listener` after each `set` on this entry. Returns the removal function. */
  subscribe(listener: () => void): () => void;
}

const subscribers = new WeakMap<object, Listeners<[]>>();

/** The value under `key` of the entry that is current now. It returns with Back and reload. */
export function entryState<T = unknown>(history: IHistory, key: string): EntryState<T> {
  const pipeline = pipelineOf(history);
  if (typeof key !== 'string') {
    throw new RouterError('invalid-argument', `The key must be a string, not ${quote(key)}.`);
  }
  const {states} = pipeline;
  const {id} = pipeline.stack.entry;
  const values = states.get(id) ?? new Map<string, unknown>();
  // A map keeps its order, so the entry that was used longest ago comes first.
  states.delete(id);
  states.set(id, values);
  if (states.size > MAX_ENTRIES) pipeline.eraseState(states.keys().next().value!);
  const listeners = subscribers.get(values) ?? new Listeners<[]>();
  subscribers.set(values, listeners);

  return {
    get: () => values.get(key) as T | undefined,
    set(value) {
      if (value === undefined) values.delete(key);
      else values.set(key, copyOf(value, key));
      pipeline.tellObservers();
      listeners.emit();
    },
    subscribe: listener => listeners.add(listener),
  };
}

function copyOf(value: unknown, key: string): unknown {
  const copy = copyThroughJSON(value, MAX_LENGTH);
  if (copy !== undefined) return copy;
  throw new RouterError(
    'invalid-argument',
    `JSON cannot hold the state ${quote(key)}. Use strings, finite numbers, booleans, null, arrays and plain objects, under 5 MB in all.`,
  );
}
