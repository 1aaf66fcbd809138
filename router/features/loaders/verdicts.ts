// What a loader can throw that is no plain failure. The functions that make these errors are in
// `redirect.ts` and `not-found.ts`, so that an app which imports neither carries only this.

import type {ActiveNavigation} from '../../navigation/hooks.js';
import type {RouterState} from '../../navigation/state.js';
import type {LoadRun} from './run.js';

export class NotFoundError extends Error {}

export abstract class RedirectError extends Error {
  /** What a before hook would return to redirect there. */
  abstract readonly verdict: object;

  /** Replaces the page that `run` is shown on. `committed` is the navigation that led there. */
  abstract follow(state: RouterState, run: LoadRun, committed?: ActiveNavigation): Promise<void>;
}

export function redirectThrownBy({outcome}: LoadRun): RedirectError | undefined {
  return outcome?.error instanceof RedirectError ? outcome.error : undefined;
}
