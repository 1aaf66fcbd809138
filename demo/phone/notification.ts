import {insertEntries} from 'snapback-router';
import {history} from './history.js';
import {route, router} from './routes.js';

/** The address that a notification opens. */
export const NOTIFICATION_HREF = '/phone/jobs/62/parts?from=notification';

/** Puts the way up behind a page that a notification has opened. A link from a website gets none. */
export async function insertParents(): Promise<void> {
  const isNotified = new URLSearchParams(location.search).get('from') === 'notification';
  // After a reload, they are there already.
  if (!isNotified || history.canGoBack) return;
  await router.$settled();
  const parents = router.$matches.slice(1, -1).filter(match => match.$isPage);
  const refs = new Set([route.jobs, ...parents].map(parent => parent.$ref()));
  refs.delete(router.$ref());
  if (!history.canGoBack) await insertEntries(history, [...refs]);
}
