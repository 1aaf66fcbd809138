// A named import of what React Router 6 lacks would stop the bundler, with no word of why.
import * as host from 'react-router';
import type {
  Blocker,
  DOMRouterOpts,
  DataRouter,
  Location,
  RouteObject,
  RouterNavigateOptions,
  To,
} from 'react-router';
import type {IHistory} from '../history/index.js';
import {noteHostNavigation} from '../internal/host-navigations.js';
import {windowOf} from '../internal/window.js';
import {urlOf} from './address.js';
import {createBridge} from './bridge.js';
import {clickedLink, withConsent} from './consent.js';
import type {HeldMove} from './held-move.js';
import {overtake} from './overtaking.js';
import {delayRendering, noteRefusals} from './react-router/subscribers.js';
import {targetOf} from './react-router/target.js';
import {checkBase, checkHistory, refuse} from './set-up.js';

/** The options of `createBrowserRouter`. The window is the history's. */
export type ReactRouterOptions = Omit<DOMRouterOpts, 'window'>;

/**
 * Makes a React Router data router that runs on `history`. It takes the place of
 * `createBrowserRouter`, `createHashRouter` and `createMemoryRouter`.
 */
export function createReactRouter(
  history: IHistory,
  routes: RouteObject[],
  options: ReactRouterOptions = {},
): DataRouter {
  checkHistory(history);
  const createRouter = history.hash ? host.createHashRouter : host.createBrowserRouter;
  if (!createRouter) refuse('This needs React Router 7 or later. With 6, use toHistoryV5().');
  checkBase(history, 'basename', options.basename);
  if ((options as DOMRouterOpts).window) refuse('Give the window option to the history.');

  const tab = windowOf(history);
  const page: Window | undefined = tab ?? globalThis.window;
  const firstId = history.snapshot.entries[0]!.id;
  let onPop: (() => void) | undefined;
  /** Set while the next `go()` is React Router's own, and not the app's. */
  let onGo: (() => void) | undefined;
  /** The blocker that has stopped the held move. */
  let blocker: Blocker | undefined;
  /** Where a pop, or a redirect of it, is going while its loaders run. */
  let loadingPop: Location | undefined;
  /** Reads what the router has made of the latest move. */
  let onUpdate: (() => void) | undefined;
  let unsubscribe: (() => void) | undefined;
  let latestGo: Promise<unknown>;

  const bridge = createBridge(history, {judge, abandon: () => blocker?.reset?.()});

  function readState(): {key?: string; idx?: number} {
    const {id, data} = bridge.entry();
    return {
      // Scroll positions go by key. Only the first entry may have none, which reads as 'default'.
      key: id === firstId ? undefined : `${id}`,
      ...(data as object),
      // React Router blocks no pop without an index. At the start, it writes a missing one.
      ...(onPop && {idx: history.index}),
    };
  }

  async function go(delta: number): Promise<void> {
    const going = (latestGo = bridge.go(delta));
    await going;
    if (going !== latestGo || onGo || router.state.navigation.location) return;
    // The router never hears of a Back that the engine refused, or that closed a layer. Only
    // another `navigate()` settles the promise of the one that asked for it.
    onGo = () => (onGo = undefined);
    void router.navigate(0);
  }

  function judge(move: HeldMove): void {
    const {key = 'default'} = readState();
    let isBlocked = false;

    function pop(): void {
      // A lasting subscriber would use up the first update, which is kept for `<RouterProvider>`.
      unsubscribe?.();
      unsubscribe = subscribe((onUpdate = follow));
      isBlocked = false;
      onGo = () => (isBlocked = true);
      try {
        onPop!();
      } finally {
        onGo = undefined;
      }
      if (!isBlocked) return move.answer(true);
      // React Router has sent the tab back, and waits to hear of that. The engine holds it instead.
      onPop!();
      move.askToLeave({dialog: true});
      follow();
    }

    /** The tab has returned for the dialog. Loaders should find it on their entry again. */
    function proceed(): void {
      onGo = undefined;
      if (bridge.held() !== move) return;
      const {location} = router.state;
      const popping = move.arrival.then(() => {
        if (onUpdate === follow && router.state.location === location) pop();
      });
      move.answer(true, popping);
    }

    function follow(): void {
      const {blockers, navigation} = router.state;
      const next = navigation.location;
      const continuesPop = loadingPop && (next === loadingPop || next?.state?._isRedirect);
      loadingPop = continuesPop || next?.key === key ? next : undefined;
      blocker = [...blockers.values()].find(({location}) => location?.key === key);
      if (bridge.held() !== move) {
        if (!next) unsubscribe!();
      } else if (isBlocked && !blocker) {
        move.answer(false);
      } else if (isBlocked && blocker!.state === 'proceeding') {
        onGo = proceed;
      }
    }

    pop();
  }

  const standIn = {
    document: page?.document,
    get sessionStorage() {
      return page?.sessionStorage;
    },
    get location() {
      return Object.assign(urlOf(history, bridge.entry().ref), {
        assign: (url: string) => tab?.location.assign(url),
        replace: (url: string) => tab?.location.replace(url),
      });
    },
    history: {
      get state() {
        return readState();
      },
      // A loader's `redirect()` pushes. After Back, that would destroy the entries ahead.
      pushState: (state: {usr?: {_isRedirect?: boolean}}, _title: string, href: string) =>
        bridge.write(loadingPop && state.usr?._isRedirect ? 'replace' : 'push', href, state),
      replaceState: (state: unknown, _title: string, href?: string) =>
        href ? bridge.write('replace', href, state) : bridge.amend(undefined, state),
      go: (delta: number) => (onGo ? onGo() : void go(delta)),
    },
    addEventListener(type: string, listener: () => void) {
      if (type === 'popstate') onPop = listener;
      else page?.addEventListener(type, listener);
    },
    removeEventListener(type: string, listener: () => void) {
      if (type === 'popstate') bridge.disconnect();
      else page?.removeEventListener(type, listener);
    },
  };

  const router = createRouter(routes, {
    // Without any, React Router looks for it on the global window.
    hydrationData: page ? undefined : {},
    ...options,
    basename: options.basename || history.prefix,
    window: standIn as unknown as Window,
  });

  const subscribe = router.subscribe.bind(router);
  delayRendering(router, history, bridge);
  noteRefusals(router, history);

  const navigate = router.navigate.bind(router);
  router.navigate = (to, options?: RouterNavigateOptions) => {
    if (typeof to === 'number') return navigate(to);
    // A form's action may await a removal, to go back from what it has deleted.
    if (options && 'formMethod' in options) return navigate(to, options);
    const findRef = (): string | undefined =>
      targetOf(router, history, options?.mask ?? to, options);
    function start(): Promise<void> {
      overtake(history, findRef);
      return noteHostNavigation(history, navigate(to as To, options));
    }
    const link = clickedLink(history, findRef);
    const action = options?.replace ? 'replace' : 'push';
    return Promise.resolve(withConsent(history, action, link, start, undefined));
  };

  // Subscribers are not told that a blocker was unmounted, and its question would stay open.
  const deleteBlocker = router.deleteBlocker.bind(router);
  router.deleteBlocker = key => {
    deleteBlocker(key);
    if (bridge.held()) onUpdate?.();
  };
  return router;
}
