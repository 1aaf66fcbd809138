import {isSamePage, type BrowserHistory} from '../../history/index.js';
import {noteHostNavigation} from '../../internal/host-navigations.js';
import {planChange} from '../rendering.js';
import {isAtRest} from './address.js';
import {stopNavigation, type Action, type AppRouter} from './internals.js';
import {watchTyping} from './late-typing.js';

/** The router that `useRouter` returns. */
export interface Router {
  push(href: string, options?: {scroll: boolean}): void;
  replace(href: string, options?: {scroll: boolean}): void;
  refresh(): void;
}

/** Next's navigations, each put to the guards before Next starts on it. */
export interface Navigations {
  /** Has Next go to a ref, with no guard asked. */
  readonly start: (action: 'push' | 'replace', ref: string, scroll?: boolean) => void;
  /** To call when Next writes an entry, which it does at the end of each navigation. */
  readonly onWritten: () => void;
  readonly release: () => void;
}

export function holdNavigations(
  history: BrowserHistory,
  app: AppRouter,
  router: Router,
): Navigations {
  const {queue} = app;
  const {dispatch} = queue;
  let isOurs = false;
  /** The ref that Next is loading, with the guards' consent. */
  let loading: string | undefined;
  /** Set while the guards think about a navigation. */
  let askAgain: (() => void) | undefined;
  let stopWatching: (() => void) | undefined;
  /** What waits for Next to write the entry of the page that it is loading. */
  const waiting: (() => void)[] = [];

  function start(action: 'push' | 'replace', ref: string, scroll = true): void {
    isOurs = true;
    try {
      router[action](ref, {scroll});
    } finally {
      isOurs = false;
    }
  }

  /** The page that called `redirect()` has nothing to show, and calls it again if it is held. */
  function isRedirect({url}: Action, ref: string): boolean {
    // One that no boundary has caught reaches Next as an error on the window.
    if (/^(error|unhandledrejection)$/.test(window.event?.type ?? '')) return true;
    return app.redirects().some(href => {
      const {pathname} = new URL(href, url);
      return isSamePage(pathname, ref) || isSamePage(pathname, url.pathname);
    });
  }

  function ask(action: Action, ref: string, proceed: () => void, isRestart = false): void {
    const {navigateType} = action;
    function restart(): void {
      stopWatching?.();
      loading = undefined;
      stopNavigation();
      ask(action, ref, proceed, true);
    }

    function onAllowed(allowed: string): void {
      loading = allowed;
      stopWatching?.();
      if (!isSamePage(allowed, history.ref)) {
        void noteHostNavigation(history, new Promise<void>(resolve => waiting.push(resolve)));
        const change = planChange(history.entry, navigateType, allowed);
        stopWatching = watchTyping(history, change, isRestart, restart);
      }
      if (allowed !== ref) return start(navigateType, allowed);
      // Next writes no entry for a link to the page on show, but it closes a menu as any link does.
      if (navigateType === 'push' && ref === history.ref) {
        void history.push(ref, history.entry.data, {skipGuards: true});
      }
      proceed();
    }

    const again = (askAgain = () => ask(action, ref, proceed));
    const asked = history.ask(navigateType, ref, allowed => {
      askAgain = undefined;
      // Next compares with `location`, which is elsewhere while a held Back is being undone.
      if (isAtRest(history)) onAllowed(allowed);
      else void history.go(0).then(() => onAllowed(allowed));
    });
    void asked.then(outcome => {
      if (askAgain === again) askAgain = undefined;
      if (outcome.status === 'failed') console.error(outcome.error);
    });
  }

  // If the page of one click arrives while the guards think about the next, the next still counts.
  history.onCommit(({to, action}) => {
    const hasArrived = action !== 'traverse' && to.ref === loading;
    loading = undefined;
    stopWatching?.();
    if (hasArrived && askAgain && !history.pending) queueMicrotask(askAgain);
  });

  queue.dispatch = (action, ...rest) => {
    const proceed = (): void => dispatch(action, ...rest);
    const ref = action.type === 'navigate' && !isOurs && history.getRefByHRef(action.url.href);
    if (!ref || isRedirect(action, ref)) proceed();
    else ask(action, ref, proceed);
  };

  return {
    start,
    onWritten() {
      stopWatching?.();
      for (const resolve of waiting.splice(0)) resolve();
    },
    release() {
      stopWatching?.();
      queue.dispatch = dispatch;
    },
  };
}
