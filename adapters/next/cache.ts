import type {BrowserHistory} from '../../history/index.js';
import {hearNotices} from '../../internal/notices.js';
import type {ActionQueue} from './internals.js';
import type {Router} from './navigations.js';

/** Next's queue has no event for becoming idle. */
const POLL_MS = 20;

/** The pages that Next keeps for Back, and shows with no request. They are the last user's. */
export interface PageCache {
  /** Whether the user has changed, and Next has yet to drop them. */
  readonly isStale: boolean;
  readonly release: () => void;
}

export function dropCacheWithUser(
  history: BrowserHistory,
  queue: ActionQueue,
  router: Router,
): PageCache {
  let drops = 0;
  let isReleased = false;

  async function waitWhile(isBusy: () => unknown): Promise<void> {
    do await new Promise(resolve => setTimeout(resolve, POLL_MS));
    while (isBusy() && !isReleased);
  }

  async function refresh(): Promise<void> {
    // The server may redirect the page that a move is leaving, which would take that move's place.
    await waitWhile(() => history.pending ?? queue.pending);
    if (isReleased) return;
    router.refresh();
    // Next 15 drops its cache only when the server has answered, and not if a navigation comes first.
    const task = queue.pending;
    if (!task) return;
    await waitWhile(() => queue.pending === task);
    if (task.discarded) await refresh();
  }

  const stopHearing = hearNotices(history, notice => {
    if (notice.type !== 'erasure' || notice.of !== 'user') return;
    drops++;
    void refresh().finally(() => drops--);
  });

  return {
    get isStale() {
      return drops > 0;
    },
    release() {
      isReleased = true;
      stopHearing();
    },
  };
}
