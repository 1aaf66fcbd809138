import {toJS} from 'mobx';
import {isPlain} from '../equal.js';

/** A copy without observables, which no browser can store. `toJS` alone skips plain wrappers. */
export function plainCopy(given: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (seen.has(given)) return seen.get(given);
  const value = toJS(given);
  if (!isPlain(value)) return value;
  const copy = (Array.isArray(value) ? [...value] : {...value}) as Record<string, unknown>;
  seen.set(given, copy);
  for (const key of Object.keys(copy)) copy[key] = plainCopy(copy[key], seen);
  return copy;
}
