import {RouterError} from '../../history/index.js';
import {isThenable} from '../../internal/thenable.js';
import {fitsURL, markEmptyList, unmarkEmptyList, type Codec} from './codec.js';
import {copyData} from './copy.js';
import {isAlike} from './equal.js';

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
  // A validator that coerces to a string has no default.
  return codecOf(given as StandardSchema, absent === 'undefined' ? undefined : absent);
}

/** What a validator makes of `input`, or `undefined` if it rejects that. */
export function validate(validator: StandardSchema, input: unknown): unknown {
  try {
    return readResult(validator['~standard'].validate(input));
  } catch {
    return undefined;
  }
}

function codecOf(validator: StandardSchema, fallback: unknown): Codec {
  // The standard does not say whether a validator takes a text or a list, so it is offered both.
  function read(texts: readonly string[]): unknown {
    const one = validate(validator, texts[0]);
    // With `catch()`, a validator rejects by returning its fallback.
    const isTaken = one === texts[0] || (one !== undefined && !isAlike(one, fallback));
    if (isTaken && texts.length === 1) return one;
    const all = validate(validator, unmarkEmptyList(texts));
    return Array.isArray(all) && !(isTaken && isAlike(all, fallback)) ? all : one;
  }

  // A validator only reads, so the text of a value is a guess that has to be checked.
  function format(value: unknown): string[] {
    const texts = toTexts(value);
    const result = read(texts);
    if (isAlike(result, value)) return texts;
    if (Array.isArray(value) && isAlike(read([texts.join()]), value)) return [texts.join()];
    // It may tidy text, as `trim()` does, but not change it again each time that it is written.
    const isTidied =
      [value].flat().every(item => typeof item === 'string') &&
      toTexts(result).length === texts.length &&
      !(Array.isArray(value) && isAlike(result, fallback)) &&
      isAlike(read(toTexts(result)), result);
    if (!isTidied) throw new TypeError('The value would not read back.');
    return texts;
  }

  return {parse: (_text, texts) => read(texts), format, default: fallback};
}

function toTexts(value: unknown): string[] {
  const texts = Array.isArray(value) ? markEmptyList(value.map(toText)) : [toText(value)];
  if (!fitsURL(texts)) throw new TypeError('No URL can hold the value.');
  return texts;
}

function toText(value: unknown): string {
  const text = value instanceof Date ? value.toISOString() : String(value);
  if (text !== value && text.startsWith('[object ')) throw new TypeError('The value has no text.');
  return text;
}

/** A promise rejects the text. Only one that resolves shows that the validator is async. */
function readResult(result: unknown): unknown {
  if (isThenable(result)) {
    const message = 'A validator is async. Use a synchronous one.';
    result.then(() => console.error(new RouterError('invalid-schema', message)), ignore);
    return undefined;
  }
  const {issues, value} = result as {issues?: unknown; value?: unknown};
  // It may hold the validator's own objects, such as a fallback, which the app must not change.
  return issues ? undefined : copyData(value);
}

function ignore(): void {}
