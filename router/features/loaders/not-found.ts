import {NotFoundError} from './verdicts.js';

/** For a loader to throw when its data does not exist. The route commits, and `$status` is 404. */
export function notFound(): Error {
  return new NotFoundError('Not found.');
}

/** Whether an error, such as that of a failed handle, came from `notFound()`. */
export function isNotFound(error: unknown): boolean {
  return error instanceof NotFoundError;
}
