// What a hook or a loader can answer, but for yes and no. The functions that make these errors are
// features, so that an app which imports neither carries only this.

import {isThenable} from '../../internal/thenable.js';
import type {Wait} from '../maybe-promise.js';

export class NotFoundError extends Error {}

export abstract class RedirectError extends Error {
  /** What a before hook would return to redirect there. */
  abstract readonly verdict: object;
}

export function isVerdictError(value: unknown): value is NotFoundError | RedirectError {
  return value instanceof NotFoundError || value instanceof RedirectError;
}

/** Makes a `redirect()` or a `notFound()` that is thrown the same as one that is returned. */
export function catchVerdict(answer: Wait): Wait {
  if (!isThenable(answer)) return answer;
  return answer.then(undefined, (error: unknown) => {
    if (isVerdictError(error)) return error;
    throw error;
  });
}

/** A guard's answer, as a before hook would put it. A guard lets the user in only on purpose. */
export function readGuardAnswer(answer: unknown): unknown {
  if (answer instanceof Error && !isVerdictError(answer)) throw answer;
  if (answer === undefined || answer === true) return undefined;
  return !!answer && (typeof answer === 'string' ? {redirect: answer} : answer);
}
