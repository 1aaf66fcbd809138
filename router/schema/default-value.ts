import {decode, encode, type Codec} from './codec.js';
import {isAlike, isPlainObject} from './equal.js';

/**
 * A codec's default, for an app to keep. The app may change it, and one schema may serve many
 * routers, so an object is made anew.
 */
export function freshDefault(codec: Codec): unknown {
  const value = codec.default;
  if (typeof value !== 'object') return value;
  // Only the codec can make an instance of a class, or look up an object that is meant to be shared.
  const texts = encode(codec, value);
  const parsed = texts?.length ? decode(codec, texts) : undefined;
  return isAlike(parsed, value) ? parsed : copyData(value);
}

/** A deep copy of plain data. An instance of the app's own class stays as it is. */
export function copyData(value: unknown): unknown {
  const kind = value?.constructor as new (original: unknown) => unknown;
  if ([Date, Set, Map].includes(kind as never)) return new kind(value);
  if (Array.isArray(value)) return value.map(copyData);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copyData(field)]));
}
