import {RouterError} from '../../history/index.js';
import {readCodecArguments} from './codec-arguments.js';
import {decode, encode, type Codec, type StandardSchema} from './codec.js';
import type {CodecValue} from './types.js';

/** A codec whose query value is never `undefined`. */
export type CodecWithDefault<T> = Codec<T> & {readonly default: T};

/** The codec of `T`, with a default if the options give one. */
export type CodecFor<T, TOptions> = TOptions extends {default: NonNullable<unknown>}
  ? CodecWithDefault<T>
  : Codec<T>;

/** Options of every built-in codec. */
export interface CodecOptions<T> {
  /** What an absent or rejected query value reads as. It is left out of built URLs. */
  default?: T;
}

/** A safe integer, in decimal digits. */
export function intParam<TOptions extends CodecOptions<number> = object>(
  options?: TOptions,
): CodecFor<number, TOptions> {
  // Adding 0 turns -0 into 0.
  const parse = (text: string): number | undefined =>
    /^-?\d+$/.test(text) && Number.isSafeInteger(+text) ? +text + 0 : undefined;
  return create(parse, String, options);
}

/** A finite decimal number, with or without an exponent. */
export function numberParam<TOptions extends CodecOptions<number> = object>(
  options?: TOptions,
): CodecFor<number, TOptions> {
  const parse = (text: string): number | undefined =>
    /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(+text) ? +text : undefined;
  return create(parse, String, options);
}

/** `true` or `false`. */
export function booleanParam<TOptions extends CodecOptions<boolean> = object>(
  options?: TOptions,
): CodecFor<boolean, TOptions> {
  const parse = (text: string): boolean | undefined =>
    text === 'true' || text === 'false' ? text === 'true' : undefined;
  return create(parse, String, options);
}

/** `YYYY-MM-DD`, as midnight UTC. A date is written as its day in UTC. */
export function dateParam<TOptions extends CodecOptions<Date> = object>(
  options?: TOptions,
): CodecFor<Date, TOptions> {
  const format = (date: Date): string => date.toISOString().slice(0, 10);
  const parse = (text: string): Date | undefined => {
    const date = new Date(/^\d{4}-\d\d-\d\d$/.test(text) ? text : NaN);
    // `Date` rolls 30 February over into March.
    return !Number.isNaN(+date) && format(date) === text ? date : undefined;
  };
  return create(parse, format, options);
}

/** One of the given values. */
export function enumParam<
  const T extends string | number,
  const TOptions extends CodecOptions<T> = object,
>(values: readonly T[], options?: TOptions): CodecFor<T, TOptions> {
  if (!values?.find) throw new RouterError('invalid-schema', 'Pass enumParam() an array.');
  return create(text => values.find(value => String(value) === text), String, options);
}

/**
 * A repeated query key: `?tag=a&tag=b`. Absent, it reads as `[]`. An item that its codec rejects is
 * left out.
 */
export function listParam(options?: CodecOptions<string[]>): CodecWithDefault<string[]>;
export function listParam(
  item: undefined,
  options?: CodecOptions<string[]>,
): CodecWithDefault<string[]>;
export function listParam<TItem extends Codec | StandardSchema>(
  item: TItem,
  options?: CodecOptions<CodecValue<TItem>[]>,
): CodecWithDefault<CodecValue<TItem>[]>;
export function listParam(
  first?: Codec | StandardSchema | CodecOptions<unknown[]>,
  second?: CodecOptions<unknown[]>,
): CodecWithDefault<unknown[]> {
  const {inner: item, fallback} = readCodecArguments('listParam', first, second);
  return {
    parse(_text, texts) {
      const values = texts
        .map(text => (item ? decode(item, [text]) : text))
        .filter(value => value !== undefined);
      return values.length ? values : undefined;
    },
    format: values =>
      values.flatMap(value => {
        const texts = encode(item, value);
        if (!texts) throw new TypeError('An item does not fit its codec.');
        return texts;
      }),
    default: (fallback ?? []) as unknown[],
  };
}

function create<T, TOptions extends CodecOptions<T>>(
  parse: (text: string) => T | undefined,
  format: (value: T) => string,
  options: TOptions | undefined,
): CodecFor<T, TOptions> {
  return {parse, format, default: options?.default} as Codec<T> as CodecFor<T, TOptions>;
}
