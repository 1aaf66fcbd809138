import {toJS} from 'mobx';

/** A copy without observables, which no browser can store. `toJS` alone skips plain containers. */
export function plainCopy(data: unknown): unknown {
  try {
    return copyDeeply(data, new Map());
  } catch {
    // It is too deep, or a getter threw. The engine stores it or fails the navigation, saying why.
    return data;
  }
}

function copyDeeply(given: unknown, seen: Map<unknown, unknown>): unknown {
  if (seen.has(given)) return seen.get(given);
  const value = toJS(given) as Record<string, unknown>;
  const copyOf = (item: unknown): unknown => copyDeeply(item, seen);
  const remember = <T>(copy: T): T => {
    seen.set(given, copy);
    return copy;
  };

  if (value instanceof Map) {
    const map = remember(new Map());
    value.forEach((item, key) => map.set(copyOf(key), copyOf(item)));
    return map;
  }
  if (value instanceof Set) {
    const set = remember(new Set());
    value.forEach(item => set.add(copyOf(item)));
    return set;
  }
  // A browser keeps only the fields of a class's instance, so that counts as an object too.
  const tag = Object.prototype.toString.call(value);
  if (tag !== '[object Object]' && tag !== '[object Array]') return value;
  const copy = remember((Array.isArray(value) ? [...value] : {...value}) as typeof value);
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key]);
  return copy;
}
