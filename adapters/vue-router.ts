import {
  createRouter,
  type HistoryState,
  type Router,
  type RouterHistory,
  type RouterOptions,
} from 'vue-router';
import type {IHistory} from '../history/index.js';
import {createBridge, type Move} from './bridge.js';
import {checkHistory, refuse, windowOf} from './set-up.js';

/** The options of vue-router's `createRouter`, without its `history`. */
export type VueRouterOptions = Omit<RouterOptions, 'history'>;

type Positions = Record<number, {left: number; top: number} | undefined>;

/** Marks the navigation that judges a move. Vue carries `state` through redirects. */
const JUDGING = 'snapback-router:judging';
const SCROLL_KEY = 'snapback-router:vue-scroll';

/** Makes a vue-router that runs on `history`. It takes the place of `createRouter`. */
export function createVueRouter(history: IHistory, options: VueRouterOptions): Router {
  checkHistory(history);
  if ((options as RouterOptions).history) {
    refuse('Remove the history option, and pass its base as the prefix.');
  }

  const {scrollBehavior} = options;
  const tab = scrollBehavior && windowOf(history);
  const bridge = createBridge(history, {judge, abandon});
  const readState = (): HistoryState => bridge.entry().data as HistoryState;
  /** The held move's address, as Vue spells it. */
  let heldPath: string;
  let isAbandoning = false;

  // Vue saves positions only inside its own histories.
  let positions: Positions = {};
  let savedPosition: Positions[number];
  /** The entry whose page is on show, once there is one. */
  let scrolledId: number | undefined;
  try {
    // An entry without state is a new visit, whose ids may repeat those of an earlier one.
    if (tab && readState()) positions = {...JSON.parse(tab.sessionStorage[SCROLL_KEY] as string)};
  } catch {
    // Storage is blocked or empty.
  }

  function recordPosition(): void {
    if (scrolledId !== undefined && scrollBehavior && globalThis.window) {
      const {scrollX: left, scrollY: top} = tab ?? window;
      positions[scrolledId] = {left, top};
    }
  }

  function storePositions(): void {
    recordPosition();
    const kept = history.snapshot.entries.map(({id}) => [id, positions[id]]);
    try {
      tab!.sessionStorage[SCROLL_KEY] = JSON.stringify(Object.fromEntries(kept));
    } catch {
      // Storage is blocked or full, which costs only the positions after a reload.
    }
  }

  // Vue's own listener would undo a refused move by counting, and push a redirect. A replace runs
  // the same guards, and ends either in a write or without one.
  function judge({to, answer}: Move): void {
    const {path, query, hash} = router.resolve(to.ref);
    const target = {path, query, hash, force: true, state: {[JUDGING]: true}};
    const stay = (): void => answer(false);
    heldPath = router.resolve(target).fullPath;
    replace(target).then(stay, stay);
  }

  /** Only another navigation stops one. This one fails as a duplicate, and must not scroll. */
  function abandon(): void {
    isAbandoning = true;
    replace(bridge.entry().ref).catch(() => {});
  }

  function write(
    action: 'push' | 'replace',
    current: string,
    {[JUDGING]: isJudging, ...given}: HistoryState = {},
  ): void {
    const move = bridge.held();
    // Vue follows a guard's redirect even after its move has ended. That must overwrite nothing.
    if (isJudging && !move) action = 'push';
    const {id, ref} = bridge.entry();
    const old = {back: null, forward: null, position: history.index, ...readState()};
    const data = {
      ...(action === 'push' && !move
        ? {back: ref, forward: null, position: old.position + 1}
        : old),
      current,
      replaced: action === 'replace',
      ...given,
    };
    const isReturn = move ? current === heldPath && id !== scrolledId : scrolledId === undefined;
    recordPosition();
    savedPosition = isReturn ? positions[id] : undefined;
    isAbandoning = false;

    if (move) move.answer(current === heldPath || {redirect: current, data});
    else bridge.write(action, current, data);
    scrolledId = bridge.entry().id;
  }

  function disconnect(): void {
    bridge.disconnect();
    tab?.removeEventListener('pagehide', storePositions);
  }

  const routerHistory: RouterHistory = {
    base: history.prefix,
    get location() {
      return history.ref;
    },
    get state() {
      const refAt = (delta: number): string | null =>
        history.snapshot.entries[history.index + delta]?.ref ?? null;
      return {...readState(), back: refAt(-1), forward: refAt(1)};
    },
    push: (to, data) => write('push', to, data),
    replace: (to, data) => write('replace', to, data),
    go: delta => void bridge.go(delta),
    // Vue resolves addresses that are no refs, too.
    createHref: to => history.getHRefByRef('/').slice(0, -1) + to,
    // Vue listens from its first navigation until its last app is unmounted.
    listen() {
      bridge.connect();
      tab?.addEventListener('pagehide', storePositions);
      return disconnect;
    },
    destroy: disconnect,
  };

  const router = createRouter({
    ...options,
    history: routerHistory,
    scrollBehavior:
      scrollBehavior &&
      ((to, from, saved) =>
        to === from
          ? !isAbandoning && scrollBehavior(to, from, null)
          : scrollBehavior(to, from, savedPosition ?? saved)),
  });

  // No hook tells that a navigation starts, and Vue reports a cancelled one only when its guard
  // returns. So the app's own calls end the held move here.
  const replace = router.replace.bind(router);
  for (const method of ['push', 'replace'] as const) {
    const navigate = router[method];
    router[method] = to => {
      bridge.release();
      isAbandoning = false;
      return navigate(to);
    };
  }
  return router;
}
