/**
 * Equality for parameter values: by content for dates, arrays and plain objects, where a key that
 * holds `undefined` counts as absent. Other objects are equal only if `areAlike` says so.
 */
export function isEqual(
  a: unknown,
  b: unknown,
  areAlike?: (a: object, b: object) => boolean,
): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (Object(a) !== a || Object(b) !== b) return false;
  if (a instanceof Date && b instanceof Date) return +a === +b;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isEqual(item, b[index], areAlike));
  }
  return isObjectLiteral(a) && isObjectLiteral(b)
    ? Object.keys({...a, ...b}).every(key => isEqual(a[key], b[key], areAlike))
    : !!areAlike?.(a as object, b as object);
}

/** Like `isEqual`, but two instances of a class count as equal if they print alike. */
export function isAlike(a: unknown, b: unknown): boolean {
  return isEqual(a, b, (x, y) => x.constructor === y.constructor && print(x) === print(y));
}

/** All that an instance shows of itself: its text, its JSON and its items. */
function print(instance: {toString(): string}): string {
  const text = instance.toString();
  try {
    return text + JSON.stringify([instance, Array.from(instance as Iterable<unknown>)]);
  } catch {
    // It holds a cycle or a bigint.
    return text;
  }
}

/** Whether it is an object of no class. */
export function isObjectLiteral(value: unknown): value is Record<string, unknown> {
  return !!value && [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);
}
