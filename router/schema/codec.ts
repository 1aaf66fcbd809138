import {RouterError} from '../../history/index.js';
import {isThenable} from '../../internal/thenable.js';
import {isAlike} from './equal.js';

/** Turns URL text into a typed value and back. Any object of this shape is a codec. */
export interface Codec<T = unknown> {
  /**
   * Returns `undefined`, or throws, to reject the text. For a repeated query key, `text` is the
   * first value and `texts` all of them.
   */
  parse(text: string, texts: readonly string[]): T | undefined;
  /** An array repeats the query key. Throws to refuse the value. */
  format(value: T): string | string[];
  /** What an absent or rejected query value reads as. It is left out of built URLs. */
  readonly default?: T;
}

/** A synchronous validator of zod, valibot or another library: see https://standardschema.dev. */
export interface StandardSchema<TInput = unknown, TOutput = unknown> {
  /** The part of a validator that the standard defines. */
  readonly '~standard': {
    readonly vendor?: string;
    readonly validate: (value: unknown) => unknown;
    readonly types?: {readonly input: TInput; readonly output: TOutput} | undefined;
  };
}

/** The codec that an option of a schema stands for, if any. An async validator is none. */
export function toCodec(option: unknown): Codec | undefined {
  const given = option as Partial<Codec & StandardSchema> | undefined;
  const standard = given?.['~standard'];
  if (!standard) return given?.parse && given.format ? (given as Codec) : undefined;

  const parse = (text: string): unknown => readResult(standard.validate(text));
  let absent: unknown;
  try {
    const result = standard.validate(undefined);
    // zod also answers with a promise when a synchronous transform throws.
    if (isThenable(result) && standard.vendor !== 'zod') {
      result.then(undefined, ignore);
      return undefined;
    }
    absent = readResult(result);
  } catch {
    // It takes only text, so it has no default.
  }
  // A validator only reads, so the text of a value is a guess that has to be checked.
  const format = (value: unknown): string => {
    if (typeof value === 'string') return value;
    const text = value instanceof Date ? value.toISOString() : String(value);
    if (text.startsWith('[object ') || !isAlike(parse(text), value)) throw new TypeError(text);
    return text;
  };
  // A validator that coerces to a string has no default.
  return {parse, format, default: absent === 'undefined' ? undefined : absent};
}

/** A promise rejects the text. Only one that resolves shows that the validator is async. */
function readResult(result: unknown): unknown {
  if (isThenable(result)) {
    const message = 'A validator is async. Use a synchronous one.';
    result.then(() => console.error(new RouterError('invalid-schema', message)), ignore);
    return undefined;
  }
  const {issues, value} = result as {issues?: unknown; value?: unknown};
  return issues ? undefined : value;
}

function ignore(): void {}

/** The value of some texts, or `undefined` if the codec rejects them. */
export function decode(codec: Codec, texts: readonly string[]): unknown {
  try {
    return codec.parse(texts[0]!, texts);
  } catch {
    return undefined;
  }
}

/** The texts of a value, or `undefined` if they would not read back as a value of its type. */
export function encode(codec: Codec | undefined, value: unknown): string[] | undefined {
  if (value === undefined || Number.isNaN(value)) return undefined;
  if (!codec) {
    if (typeof value === 'string') return wellFormed([value]);
    const isScalar =
      typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
    return isScalar ? [String(value)] : undefined;
  }
  try {
    const texts = [codec.format(value)].flat();
    if (!texts.length) return value === null ? undefined : texts;
    const read = decode(codec, texts);
    const fits = value === null ? read === null : typeof read === typeof value;
    return fits ? wellFormed(texts) : undefined;
  } catch {
    return undefined;
  }
}

/** No URL can hold half of a surrogate pair. */
function wellFormed(texts: string[]): string[] | undefined {
  return texts.some(text => /[\ud800-\udfff]/u.test(text)) ? undefined : texts;
}
