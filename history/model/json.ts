/** Not by prototype, since the value may come from another window. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** A copy of `value` made through JSON, or `undefined` if that changes it or takes too much text. */
export function copyThroughJSON(value: unknown, maxLength: number): unknown {
  let leastLength = 0;
  function check(this: Record<string, unknown>, key: string, converted: unknown): unknown {
    // Counting on the way ends it early, for JSON repeats an object that is shared.
    leastLength += typeof converted === 'string' ? converted.length + 1 : 1;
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
    return json.length > maxLength ? undefined : JSON.parse(json);
  } catch {
    return undefined;
  }
}
