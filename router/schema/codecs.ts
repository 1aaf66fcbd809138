import {RouterError} from '../../history/index.js';
import {composeAccents} from '../../internal/spelling.js';
import {readCodecArguments} from './codec-arguments.js';
import {MAX_LENGTH, decode, encode, markEmptyList, unmarkEmptyList, type Codec} from './codec.js';
import type {CodecValue} from './types.js';
import type {StandardSchema} from './validator.js';

/** The year comes first, since nothing tells `1/2/2024` in one country from the same in another. */
const DAY = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(.*)/s;
/** What may follow a day. The `+` of an offset reads as a space in a query. */
const TIME = /^([T ]\d\d?:\d\d(:\d\d([.,]\d+)?)?( ?[AP]M)? ?(Z|UTC|[+ -]\d\d(:?\d\d)?)?)?$/i;

/** A codec whose query value is never `undefined`. */
export type CodecWithDefault<T> = Codec<T> & {readonly default: T};

/** The codec of `T`, with a default if the options give one. */
type CodecFor<T, TOptions> = TOptions extends {default: NonNullable<unknown>}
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
  const parse = (text: string): number | undefined => {
    // A spreadsheet writes `7.0` or `7.00`, while `7.000` is seven thousand in many countries.
    const value = readNumber(text, /^[+-]?\d+(\.00?)?$/);
    // Adding 0 turns -0 into 0.
    return Number.isSafeInteger(value) ? value + 0 : undefined;
  };
  return create(parse, String, options);
}

/** A finite decimal number, with or without an exponent. */
export function numberParam<TOptions extends CodecOptions<number> = object>(
  options?: TOptions,
): CodecFor<number, TOptions> {
  const parse = (text: string): number | undefined => {
    const value = readNumber(text, /^[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i);
    return Number.isFinite(value) ? value : undefined;
  };
  return create(parse, String, options);
}

/** `true` or `false`, in any letter case. */
export function booleanParam<TOptions extends CodecOptions<boolean> = object>(
  options?: TOptions,
): CodecFor<boolean, TOptions> {
  return create(parseOneOf([true, false]), String, options);
}

/**
 * `YYYY-MM-DD`, as midnight UTC. Local midnight, as a date picker gives it, is written as that local
 * day, and any other date as its day in UTC.
 */
export function dateParam<TOptions extends CodecOptions<Date> = object>(
  options?: TOptions,
): CodecFor<Date, TOptions> {
  return create(parseDay, formatDay, options);
}

/** One of the given values, in any letter case that leaves no doubt. */
export function enumParam<
  const T extends string | number,
  const TOptions extends CodecOptions<T> = object,
>(values: readonly T[], options?: TOptions): CodecFor<T, TOptions> {
  if (!values?.find) throw new RouterError('invalid-schema', 'Pass enumParam() an array.');
  return create(parseOneOf(values), String, options);
}

/**
 * A repeated query key: `?tag=a&tag=b`. Absent, it reads as `[]`. An item that its codec rejects is
 * left out. Beside a default that has items, the empty list is `?tag=`.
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
  const defaultList = (fallback ?? []) as unknown[];
  const marksEmpty = defaultList.length > 0;
  return {
    parse(_text, given) {
      const texts = marksEmpty ? unmarkEmptyList(given) : given;
      const values = texts
        .map(text => (item ? decode(item, [text]) : text))
        .filter(value => value !== undefined);
      return values.length || !texts.length ? values : undefined;
    },
    format(values) {
      let {length} = values;
      const texts = values.map(value => {
        const [text, extra] = encode(item, value) ?? [];
        if (text === undefined || extra !== undefined) throw new TypeError('An item does not fit.');
        if ((length += text.length) > MAX_LENGTH) throw new RangeError('No URL can hold the list.');
        return text;
      });
      return marksEmpty ? markEmptyList(texts) : texts;
    },
    default: defaultList,
  };
}

function readNumber(text: string, form: RegExp): number {
  const plain = toASCII(text);
  return form.test(plain) ? Number(plain) : NaN;
}

/** Trims text, and replaces a typeset minus and the full-width forms that an East Asian keyboard types. */
function toASCII(text: string): string {
  return text
    .trim()
    .replaceAll('\u2212', '-')
    .replace(/[\uff01-\uff5e]/g, form => form.normalize('NFKC'));
}

/** The exact spelling wins. Another counts if it fits only one of the values. */
function parseOneOf<T>(values: readonly T[]): (text: string) => T | undefined {
  const fold = (value: unknown): string => composeAccents(String(value).trim().toLowerCase());
  return text => {
    const exact = values.find(value => String(value) === text);
    if (exact !== undefined) return exact;
    const folded = fold(text);
    const alike = values.filter(value => fold(value) === folded);
    return alike.length === 1 ? alike[0] : undefined;
  };
}

/** The day as it is written, whatever time follows, so that a server and a browser read it alike. */
function parseDay(text: string): Date | undefined {
  const [, year, month, day, time] = DAY.exec(toASCII(text)) ?? [];
  if (!year || !TIME.test(time!)) return undefined;
  const date = utcMidnight(+year, +month! - 1, +day!);
  // `Date` rolls 30 February over into March.
  return date.getUTCMonth() === +month! - 1 ? date : undefined;
}

function formatDay(date: Date): string {
  // Where the clocks go forward at midnight, the day starts at one, and `setHours` knows that.
  const isLocalMidnight = date.getTime() === new Date(date).setHours(0, 0, 0, 0);
  const day = isLocalMidnight
    ? utcMidnight(date.getFullYear(), date.getMonth(), date.getDate())
    : date;
  return day.toISOString().slice(0, 10);
}

/** `Date.UTC` would take the year 99 for 1999. */
function utcMidnight(year: number, month: number, day: number): Date {
  return new Date(new Date(0).setUTCFullYear(year, month, day));
}

function create<T, TOptions extends CodecOptions<T>>(
  parse: (text: string) => T | undefined,
  format: (value: T) => string,
  options: TOptions | undefined,
): CodecFor<T, TOptions> {
  return {parse, format, default: options?.default} as Codec<T> as CodecFor<T, TOptions>;
}
