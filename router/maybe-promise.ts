// Hooks that return no promise are not awaited, so most navigations take a single microtask.

import {isThenable} from '../internal/thenable.js';

export type MaybePromise<T> = T | PromiseLike<T>;

/** Work that may have to be waited for. */
export type Wait = MaybePromise<unknown>;

/** Calls `next` with the value: at once, unless it is a promise. */
export function after<T, TResult>(
  value: MaybePromise<T>,
  next: (value: T) => MaybePromise<TResult>,
): MaybePromise<TResult> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Like `Promise.all`, but without a promise if none of the values is one. */
export function all<T>(values: MaybePromise<T>[]): MaybePromise<T[]> {
  return values.some(isThenable) ? Promise.all(values) : (values as T[]);
}

/** Turns a throw into a rejection, so that whatever starts beside `work` still starts. */
export function rejectOnThrow<T>(work: () => MaybePromise<T>): MaybePromise<T> {
  try {
    return work();
  } catch (error) {
    return Promise.reject(error);
  }
}
