import {exceedsAsJSON} from '../../internal/json-length.js';
import {readCodecArguments} from './codec-arguments.js';
import {MAX_LENGTH, type Codec} from './codec.js';
import type {CodecOptions, CodecWithDefault} from './codecs.js';
import {isAlike} from './equal.js';
import type {AbsentValue} from './infer.js';
import type {CodecValue} from './types.js';
import {validate, type StandardSchema} from './validator.js';

/** Validators and comparisons recurse, and anyone can write a URL. */
const MAX_JSON_DEPTH = 100;

/**
 * A nested value in one query key, as JSON. Text that is malformed, over 100 levels deep or refused
 * by the validator reads as the default. A value that would not read back equal is refused.
 */
export function jsonParam<TValidator extends StandardSchema>(
  validator: TValidator,
  options: {default: CodecValue<TValidator>},
): CodecWithDefault<CodecValue<TValidator>>;
/** The same with the validator's own default, if it has one. */
export function jsonParam<TValidator extends StandardSchema>(
  validator: TValidator,
  options?: CodecOptions<CodecValue<TValidator>>,
): [AbsentValue<TValidator>] extends [never]
  ? CodecWithDefault<CodecValue<TValidator>>
  : Codec<CodecValue<TValidator>>;
/** Without a validator, the value is whatever JSON the URL holds. */
export function jsonParam(options?: CodecOptions<unknown>): Codec;
/** The same, with the options in second place. */
export function jsonParam(validator: undefined, options?: CodecOptions<unknown>): Codec;
export function jsonParam(
  first?: StandardSchema | CodecOptions<unknown>,
  second?: CodecOptions<unknown>,
): Codec {
  const {inner: validator, fallback} = readCodecArguments('jsonParam', first, second);
  const parse = (text: string): unknown => {
    const value: unknown = JSON.parse(text);
    sanitize(value, 0);
    return validator ? validate(first as StandardSchema, value) : value;
  };
  const format = (value: unknown): string => {
    const text = stringify(value);
    if (!isAlike(parse(text), value)) throw new TypeError('The value does not survive as JSON.');
    return text;
  };
  return {parse, format, default: fallback === undefined ? validator?.default : fallback};
}

/** A small value can fill the heap as JSON. What a `toJSON` gives can be counted only on the way. */
function stringify(value: unknown): string {
  if (exceedsAsJSON(value, MAX_LENGTH)) throw new RangeError('No URL can hold the value.');
  let leastLength = 0;
  return JSON.stringify(value, function count(this: unknown, key, field: unknown) {
    // JSON lists all the keys of a typed array before it comes to the first.
    const isSized = typeof field === 'string' || ArrayBuffer.isView(field);
    leastLength += isSized ? ((field as string).length || 0) + 1 : 1;
    if (field !== undefined && !Array.isArray(this)) leastLength += key.length;
    if (leastLength > MAX_LENGTH) throw new RangeError('No URL can hold the value.');
    return field;
  });
}

/** Throws for JSON that could not be written back, and drops every `__proto__` key. */
function sanitize(value: unknown, depth: number): void {
  if (value === Infinity || value === -Infinity) throw new RangeError('A number is too large.');
  if (typeof value !== 'object' || value === null) return;
  if (depth === MAX_JSON_DEPTH) throw new RangeError('The value is nested too deeply.');
  // `JSON.parse` makes it an ordinary key, but an app's `Object.assign` would set a prototype.
  Reflect.deleteProperty(value, '__proto__');
  for (const field of Object.values(value)) sanitize(field, depth + 1);
}
