// The engine limits the loops that go from one move to the next. These are the ones that it cannot see.

import {RouterError} from '../../history/index.js';

/** How often the app's code may set the same step off again, before the navigation fails. */
export const MAX_REPEATS = 1000;

/** How often the router tries a move of its own that others keep interrupting, before it counts as refused. */
export const MAX_TRIES = 20;

export function loopError(cause: string): RouterError {
  return new RouterError('redirect-loop', `Navigation loop: ${cause}. Let it come to an end.`);
}

/** Whether an outcome or a failure is that of a loop. */
export function isLoop(ending: object | undefined): boolean {
  const error = ending && 'error' in ending && ending.error;
  return error instanceof RouterError && error.code === 'redirect-loop';
}
