import {NotFoundError} from '../../navigation/verdicts.js';

/**
 * To throw or return when what the URL names does not exist, so that `$status` is 404. From a loader,
 * the route is entered. From a guard or a before hook, no route is matched.
 */
export function notFound(): Error {
  return new NotFoundError('Not found.');
}

/** Whether an error, such as that of a failed handle, came from `notFound()`. */
export function isNotFound(error: unknown): boolean {
  return error instanceof NotFoundError;
}
