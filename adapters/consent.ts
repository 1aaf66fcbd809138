// A host asks no guard of the engine about its links, but they too must not lose input. The app's own
// calls are left alone: a guard that navigates, or two calls in a row, count on each to start at once.
import {confirmLeaving, isSamePage, type IHistory, type Outcome} from '../history/index.js';
import {pageWindowOf} from '../internal/window.js';
import {isOvertaken} from './overtaking.js';

/** The ref of the link whose click is being handled, if the navigation to `findRef()` is that link's. */
export function clickedLink(
  history: IHistory,
  findRef: () => string | undefined,
): string | undefined {
  const event = pageWindowOf(history)?.event;
  const path = event?.type === 'click' ? (event.composedPath() as Element[]) : [];
  const href = path.find(node => node.matches?.('a[href]'))?.getAttribute('href');
  const linked = href && history.getRefByHRef(href);
  const ref = linked && findRef();
  return ref && isSamePage(ref, linked) ? ref : undefined;
}

/**
 * Calls `start` once the open layers and the engine's leave dialogs agree to follow `link`, and gives
 * its result, or else `refused`. With no link, or nothing to ask, that is within this call.
 */
export function withConsent<T>(
  history: IHistory,
  action: 'push' | 'replace',
  link: string | undefined,
  start: () => T,
  refused: Awaited<T>,
): T | Promise<Awaited<T>> {
  if (!link) return start();
  let started: {result: T} | undefined;
  let isHeld = false;
  const asked: Promise<Outcome> = confirmLeaving(history, action, link, () => {
    if (!isHeld || !isOvertaken(history, asked)) started = {result: start()};
  });
  if (started) return started.result;
  isHeld = true;
  return asked.then(outcome => {
    if (outcome.status === 'failed') console.error(outcome.error);
    return (started ? started.result : refused) as Awaited<T>;
  });
}
