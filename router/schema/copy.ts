import {isObservable} from 'mobx';
import {isObjectLiteral} from './equal.js';

/**
 * A deep copy of plain data. An instance of the app's own class, or an observable, is meant to be
 * shared and stays as it is. A getter stays a getter.
 */
export function copyData(value: unknown, copies?: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object' || !value || isObservable(value)) return value;
  const seen = copies ?? new Map<unknown, unknown>();
  if (seen.has(value)) return seen.get(value);
  const kind = value.constructor;
  if (kind === Date) return new Date(value as Date);

  if (kind === Map || kind === Set) {
    const copy = kind === Map ? new Map() : new Set();
    seen.set(value, copy);
    for (const [key, item] of (value as Map<unknown, unknown>).entries()) {
      if (copy instanceof Map) copy.set(key, copyData(item, seen));
      else copy.add(copyData(item, seen));
    }
    return copy;
  }

  if (kind !== Array && !isObjectLiteral(value)) return value;
  const copy = kind === Array ? [] : {};
  seen.set(value, copy);
  for (const key of Reflect.ownKeys(value)) {
    const field = Object.getOwnPropertyDescriptor(value, key)!;
    const own = 'value' in field && {value: copyData(field.value, seen), writable: true};
    Object.defineProperty(copy, key, {...field, ...own});
  }
  return copy;
}
