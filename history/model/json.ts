import {exceedsAsJSON} from '../../internal/json-length.js';

/** Not by prototype, since the value may come from another window. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The JSON of `value`, or `undefined` if that would read back as another value, or is too long. */
export function toExactJSON(value: unknown, maxLength: number): string | undefined {
  function check(this: Record<string, unknown>, key: string, converted: unknown): unknown {
    const isKept =
      ['string', 'boolean'].includes(typeof converted) ||
      Number.isFinite(converted) ||
      converted === null ||
      Array.isArray(converted) ||
      isPlainObject(converted) ||
      (converted === undefined && !Array.isArray(this));
    if (!isKept || converted !== this[key]) throw new TypeError();
    return converted;
  }
  try {
    if (exceedsAsJSON(value, maxLength)) return undefined;
    const json = JSON.stringify(value, check);
    return json.length > maxLength ? undefined : json;
  } catch {
    return undefined;
  }
}
