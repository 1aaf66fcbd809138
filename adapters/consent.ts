// A host asks no guard of the engine about its own navigations, but they too must not lose input.
import {confirmLeaving, normalizeRef, type IHistory} from '../history/index.js';

/**
 * Calls `start` once the open layers and the engine's leave dialogs agree to a navigation, and gives
 * its result, or else `refused`. With nothing to ask, that is within this call.
 */
export function withConsent<T>(
  history: IHistory,
  action: 'push' | 'replace',
  findRef: () => string | undefined,
  start: () => T,
  refused: Awaited<T>,
): T | Promise<Awaited<T>> {
  const ref = attempt(findRef);
  if (!ref) return start();
  let started: {result: T} | undefined;
  const asked = confirmLeaving(history, action, ref, () => (started = {result: start()}));
  if (started) return started.result;
  return asked.then(outcome => {
    if (outcome.status === 'failed') console.error(outcome.error);
    return (started ? started.result : refused) as Awaited<T>;
  });
}

/** A target that is no address of the app is the host's to report, in its own way. */
function attempt(findRef: () => string | undefined): string | undefined {
  try {
    const ref = findRef();
    return ref && normalizeRef(ref);
  } catch {
    return undefined;
  }
}
