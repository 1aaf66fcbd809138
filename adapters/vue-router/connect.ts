// Vue's own listener would undo a refused move by counting, and push a redirect. So a held move is
// put to the router as a forced replace, which runs the same guards.
import {
  NavigationFailureType,
  START_LOCATION,
  isNavigationFailure,
  type HistoryState,
  type RouteLocationNormalized,
  type Router,
  type RouterScrollBehavior,
} from 'vue-router';
import type {HistoryEntry} from '../../history/index.js';
import {sendNotice} from '../../internal/notices.js';
import type {HeldMove} from '../held-move.js';
import {overtake} from '../overtaking.js';
import {planChange, startTransition} from '../rendering.js';
import {refuse} from '../set-up.js';
import {stripBase} from './base.js';
import {Consent} from './consent.js';
import {sockets} from './history.js';
import {keepPositions, type Position} from './scroll.js';

/** Marks the navigation that judges a move. Vue carries `state` through redirects. */
const JUDGING = 'snapback-router:judging';

/** Has a router whose history came from `toVueHistory` judge that history's moves. */
export function connectVueRouter(router: Router): void {
  const routerHistory = router.options.history;
  const socket = sockets.get(routerHistory) ?? refuse('The router has a history of its own.');
  const {history, bridge, base} = socket;
  const pathOf = ({ref}: HistoryEntry): string => stripBase(ref, base);
  const writePush = routerHistory.push.bind(routerHistory);
  const writeReplace = routerHistory.replace.bind(routerHistory);
  const replace = router.replace.bind(router);
  const showsPage = (): boolean => router.currentRoute.value !== START_LOCATION;
  const consent = new Consent(router, socket);
  const positions = keepPositions(history, () => !!scrollBehavior && showsPage());

  let scrollBehavior: RouterScrollBehavior | undefined;
  let savedPosition: Position | undefined;
  /** The held move's address, as Vue spells it. */
  let heldPath: string | undefined;
  /** Settles when the navigation that judges has ended. */
  let judging: Promise<void> | undefined;
  /** Where the engine has gone for the navigation that judges. */
  let reached: {path: string; isReturn: boolean} | undefined;
  let action: 'push' | 'replace' = 'push';
  let isAbandoning = false;
  /** The first navigation has begun, and shown nothing yet. */
  let isStarting = false;
  let hasWritten = false;
  let removals: (() => void)[] = [];

  /** Vue listens from its first navigation until its last app is unmounted. */
  const isListening = (): boolean => router.listening && (isStarting || showsPage());

  function judge(move: HeldMove, tellListeners: () => void): void {
    const {listening} = router;
    // The router's own listener is among them, and this keeps it out.
    router.listening = false;
    try {
      tellListeners();
    } finally {
      router.listening = listening;
    }
    if (bridge.held() !== move) return;
    if (!isListening()) return move.answer(true);

    const {path, query, hash} = router.resolve(pathOf(move.to));
    const target = {path, query, hash, force: true, state: {[JUDGING]: true}};
    const stay = (): void => move.answer(false);
    heldPath = router.resolve(target).fullPath;
    consent.noteJudging();
    putGuardsLast();
    move.askToLeave();
    judging = replace(target).then(stay, stay);
  }

  /** Only another navigation stops one. This one fails as a duplicate, and must not scroll. */
  function abandon(): void {
    isAbandoning = true;
    replace(showsPage() ? router.currentRoute.value.fullPath : pathOf(history.entry)).catch(
      () => {},
    );
  }

  function moveJudgedBy(to: RouteLocationNormalized): HeldMove | undefined {
    return (to.redirectedFrom ?? to).fullPath === heldPath ? bridge.held() : undefined;
  }

  /** Guards run in the order in which they were added, and the app may add one at any time. */
  function putGuardsLast(): void {
    for (const remove of removals) remove();
    removals = [router.beforeEach(afterLeaveGuards), router.beforeResolve(beforeRender)];
  }

  /** What follows `beforeRouteUpdate` belongs to the next page: its guards, its code and its data. */
  function afterLeaveGuards(to: RouteLocationNormalized, from: RouteLocationNormalized): void {
    const move = moveJudgedBy(to);
    if (!move) return;
    const guards = from.matched.filter(record => to.matched.includes(record)).at(-1)?.updateGuards;
    if (!guards) return move.startLoading();
    const guard = (): void => move.startLoading();
    guards.add(guard);
    void move.arrival.then(() => guards.delete(guard));
  }

  function beforeRender(to: RouteLocationNormalized): Promise<boolean | void> | undefined {
    const move = moveJudgedBy(to);
    if (move) return arrive(move, to);
    if (!showsPage()) return undefined;
    return startTransition(history, planChange(history.entry, action, base + to.fullPath));
  }

  /** The page renders only once the tab is on its entry, so that it finds its `history.state`. */
  async function arrive(move: HeldMove, to: RouteLocationNormalized): Promise<boolean> {
    const path = to.fullPath;
    const isRedirect = path !== heldPath;
    const isReturn = !isRedirect && move.to.id !== history.entry.id;
    const {position} = {...(move.to.data as HistoryState)};
    positions.record();
    move.answer(
      !isRedirect || {redirect: base + path.replace(/^\/+/, '/'), data: {position}},
      judging,
    );
    if (!(await move.arrival)) return false;
    if (!isRedirect) {
      // A replace respells the query, where Back alone does not. Apps key their pages by `fullPath`.
      const {fullPath, href} = router.resolve(pathOf(move.to));
      Object.assign(to, {fullPath, href});
    }
    reached = {path: to.fullPath, isReturn};
    if (move.request) await startTransition(history, bridge.lastChange());
    return true;
  }

  function write(isPush: boolean, to: string, {[JUDGING]: isJudging, ...state}: HistoryState = {}) {
    const arrival = isJudging && reached?.path === to ? reached : undefined;
    // Nuxt's first navigation is over before it connects. It then repeats that one, and scrolls.
    const isFirst = !showsPage() || (!hasWritten && !isPush && to === pathOf(history.entry));
    hasWritten = true;
    reached = undefined;
    isAbandoning = isStarting = false;
    savedPosition = arrival?.isReturn || (isFirst && !arrival) ? positions.read() : undefined;

    if (arrival) {
      // Vue writes nothing when it comes back to an entry of its own.
      const {current} = {...(history.entry.data as HistoryState)};
      if (current === undefined) socket.amend(pathOf(history.entry), state);
    } else if (isPush || isJudging) {
      // Vue follows a guard's redirect even after its move has ended. That must overwrite nothing.
      positions.record();
      writePush(to, state);
    } else {
      writeReplace(to, state);
    }
  }

  function setScrollBehavior(given: RouterScrollBehavior | undefined): void {
    scrollBehavior =
      given &&
      ((to, from, saved) =>
        to === from
          ? !isAbandoning && given(to, from, null)
          : given(to, from, savedPosition ?? saved));
  }

  // Nuxt sets another after the router is made.
  setScrollBehavior(router.options.scrollBehavior);
  Object.defineProperty(router.options, 'scrollBehavior', {
    get: () => scrollBehavior,
    set: setScrollBehavior,
    enumerable: true,
    configurable: true,
  });

  routerHistory.push = (to, state) => write(true, to, state);
  routerHistory.replace = (to, state) => write(false, to, state);
  router.beforeEach((to, from) => {
    isStarting = from === START_LOCATION;
    return consent.ask(to, from);
  });
  router.afterEach((to, _from, failure) => {
    if (!isNavigationFailure(failure, NavigationFailureType.aborted) || consent.hasRefused(to))
      return;
    sendNotice(history, {type: 'refusal', ref: base + to.fullPath, by: 'a guard of vue-router'});
  });

  // No hook tells that a navigation starts, and Vue reports a cancelled one only when its guard
  // returns. So the app's own calls end the held move here.
  for (const method of ['push', 'replace'] as const) {
    const navigate = router[method];
    router[method] = to => {
      isAbandoning = false;
      action = (to as {replace?: boolean} | undefined)?.replace ? 'replace' : method;
      const findRef = (): string => base + router.resolve(to).fullPath;
      consent.noteCall(action, findRef);
      overtake(history, findRef);
      putGuardsLast();
      return bridge.turnTo(() => navigate(to));
    };
  }

  socket.connection = {
    judge,
    abandon,
    // Vue forgets its route just after it has removed its listener.
    onUnlisten: () => queueMicrotask(() => isListening() || bridge.release()),
    destroy: () => positions.stop(),
  };
}
