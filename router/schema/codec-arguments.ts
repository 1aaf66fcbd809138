import {RouterError} from '../../history/index.js';
import type {Codec} from './codec.js';
import {toCodec} from './validator.js';

/** Sorts out the `(inner?, options?)` of a codec that wraps another. Either may be left out. */
export function readCodecArguments(
  name: string,
  first: object | undefined,
  second: {default?: unknown} | undefined,
): {inner: Codec | undefined; fallback: unknown} {
  const inner = toCodec(first);
  // An async validator, or a codec that was not called, must not pass for the options.
  const isMeantAsCodec =
    typeof first === 'function' || '~standard' in Object(first) || 'parse' in Object(first);
  if (!inner && isMeantAsCodec) {
    const message = `${name}() cannot use its first argument. Pass a codec or a validator that is not async.`;
    throw new RouterError('invalid-schema', message);
  }
  const options: typeof second = second ?? (inner ? undefined : first);
  return {inner, fallback: options?.default};
}
