import {decode, encode, type Codec} from './codec.js';
import {copyData} from './copy.js';
import {isAlike} from './equal.js';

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
