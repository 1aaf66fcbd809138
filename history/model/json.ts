/** Not by prototype, since the value may come from another window. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The JSON of `value`, or `undefined` if that would read back as another value, or is too long. */
export function toExactJSON(value: unknown, maxLength: number): string | undefined {
  let leastLength = 0;
  function check(this: Record<string, unknown>, key: string, converted: unknown): unknown {
    // Counting on the way ends it early, for JSON repeats an object that is shared.
    leastLength += typeof converted === 'string' ? converted.length + 1 : 1;
    if (!Array.isArray(this) && converted !== undefined) leastLength += key.length;
    const isKept =
      ['string', 'boolean'].includes(typeof converted) ||
      Number.isFinite(converted) ||
      converted === null ||
      Array.isArray(converted) ||
      isPlainObject(converted) ||
      (converted === undefined && !Array.isArray(this));
    if (!isKept || converted !== this[key] || leastLength > maxLength) throw new TypeError();
    return converted;
  }
  try {
    const json = JSON.stringify(value, check);
    return json.length > maxLength ? undefined : json;
  } catch {
    return undefined;
  }
}
