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

/** Chromium's limit on the length of a URL. Longer text is refused before it is encoded. */
export const MAX_LENGTH = 2 ** 21;

/** No URL can hold half of a surrogate pair. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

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
    if (typeof value === 'string') return fitsURL([value]) ? [value] : undefined;
    const isScalar =
      typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
    return isScalar ? [String(value)] : undefined;
  }
  try {
    const texts = [codec.format(value)].flat();
    if (!fitsURL(texts)) return undefined;
    if (!texts.length) {
      // With no text, it reads back as the default.
      const isKept = codec.default === undefined || isAlike(codec.default, value);
      return isKept && value !== null ? texts : undefined;
    }
    const read = decode(codec, texts);
    return (value === null ? read === null : typeof read === typeof value) ? texts : undefined;
  } catch {
    return undefined;
  }
}

export function fitsURL(texts: readonly string[]): boolean {
  let length = 0;
  return texts.every(
    text => (length += text.length + 1) < MAX_LENGTH && !LONE_SURROGATE.test(text),
  );
}

/**
 * An absent key reads as the default, so an empty list is written as `?key=`. A list of nothing but
 * empty texts then needs one more of them.
 */
export function markEmptyList(texts: readonly string[]): string[] {
  return texts.some(Boolean) ? [...texts] : [...texts, ''];
}

/** Undoes `markEmptyList`. */
export function unmarkEmptyList(texts: readonly string[]): string[] {
  return texts.slice(texts.some(Boolean) ? 0 : 1);
}
