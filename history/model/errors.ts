/** What went wrong. Codes are stable; messages are not. */
export type RouterErrorCode =
  | 'disposed'
  | 'duplicate-service'
  | 'invalid-argument'
  | 'invalid-param'
  | 'invalid-ref'
  | 'invalid-schema'
  | 'missing-param'
  | 'read-only'
  | 'redirect-loop'
  | 'uncloneable-data'
  | 'unknown-param';

/** The one error class of the engine and the router. Branch on `code`. */
export class RouterError extends Error {
  override readonly name = 'RouterError';

  constructor(
    /** What went wrong, in a form that does not change between releases. */
    readonly code: RouterErrorCode,
    message: string,
    options?: {cause?: unknown},
  ) {
    super(message, options);
  }
}
