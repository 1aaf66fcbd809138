import {
  APP_BASE_HREF,
  Location,
  LocationStrategy,
  PlatformLocation,
  type LocationChangeListener,
} from '@angular/common';
import {
  DestroyRef,
  NgZone,
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  untracked,
  type EnvironmentProviders,
} from '@angular/core';
import {
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  Router,
  type Event,
  type Navigation,
  type RouterState,
} from '@angular/router';
import type {HistoryEntry, IHistory} from '../history/index.js';
import {createBridge, type Move} from './bridge.js';
import {checkBase, checkHistory, refuse, windowOf} from './set-up.js';

interface Strategy extends LocationStrategy {
  /** The router is built on its strategy, so it can only be handed over afterwards. */
  follow(router: Router): void;
}

/** A navigation of the router that answers a move. */
interface Pop {
  move: Move;
  /** The router's state before it. Another one means that the router has arrived. */
  before: RouterState;
  /** The router writes both to accept and to refuse, so its last write waits here. */
  written?: {redirect: string; data: unknown};
}

/** Runs Angular's router and `Location` on `history`. List it after `provideRouter`. */
export function provideSnapback(history: IHistory): EnvironmentProviders {
  checkHistory(history);
  return makeEnvironmentProviders([
    {provide: LocationStrategy, useFactory: () => createStrategy(history)},
    provideEnvironmentInitializer(() => {
      const strategy = inject(LocationStrategy) as Partial<Strategy>;
      // A `Location` that goes around the strategy has a state of its own.
      if (!strategy.follow || inject(Location).getState() !== strategy.getState!()) {
        refuse('Remove withHashLocation() and other providers of Location or LocationStrategy.');
      }
      strategy.follow(inject(Router));
    }),
  ]);
}

function createStrategy(history: IHistory): Strategy {
  const readsBaseElement = windowOf(history) && !history.hash;
  checkBase(
    history,
    'The base href',
    inject(APP_BASE_HREF, {optional: true}) ??
      (readsBaseElement ? inject(PlatformLocation).getBaseHrefFromDOM() : null),
  );

  const zone = inject(NgZone);
  const listeners: LocationChangeListener[] = [];
  /** The router starts on a pop in a timer. These moves wait for theirs. */
  const queue: Move[] = [];
  /** Each pop gives its entry a new `navigationId`, under which the scroll position is kept. */
  const poppedStates = new WeakMap<HistoryEntry, unknown>();
  let router: Router;
  let pop: Pop | undefined;

  const bridge = createBridge(history, {judge, abandon});
  inject(DestroyRef).onDestroy(() => bridge.disconnect());

  /** An effect that writes the address would otherwise run again at each navigation, and end it. */
  function currentNavigation(): Navigation | null {
    return untracked(() => router?.currentNavigation());
  }

  /** What the router wrote to accept the move, while it creates that page's components. */
  function accepted(): Pop['written'] {
    return pop && router.routerState !== pop.before ? pop.written : undefined;
  }

  function getState(): unknown {
    const entry = bridge.entry();
    return accepted()?.data ?? poppedStates.get(entry) ?? entry.data ?? null;
  }

  function judge(move: Move): void {
    queue.push(move);
    // The history hears of Back outside Angular's zone.
    zone.run(() => listeners.forEach(listener => listener({type: 'popstate', state: getState()})));
    setTimeout(() => {
      // The router's timer came before this one. If nothing started, it is not listening yet.
      if (queue[0] === move) queue.shift()!.answer(true);
    });
  }

  function abandon(move: Move): void {
    if (pop?.move === move) zone.run(() => currentNavigation()?.abort());
  }

  function finish(isSkipped = false): void {
    const {move, before, written} = pop!;
    const hasArrived = isSkipped || router.routerState !== before;
    pop = undefined;
    if (hasArrived && written?.redirect === move.to.ref) poppedStates.set(move.to, written.data);
    move.answer(hasArrived && (written ?? true));
  }

  function onEvent(event: Event): void {
    const isSkipped = event instanceof NavigationSkipped;
    const starts = isSkipped || event instanceof NavigationStart;
    if (starts && currentNavigation()?.trigger === 'popstate' && queue[0]) {
      const move = queue.shift()!;
      pop = {move, before: router.routerState};
      // The move ended before the timer. Other subscribers should hear of the start first.
      if (move !== bridge.held()) queueMicrotask(() => abandon(move));
    }
    const ends =
      isSkipped ||
      event instanceof NavigationEnd ||
      event instanceof NavigationError ||
      (event instanceof NavigationCancel && event.code !== NavigationCancellationCode.Redirect);
    if (pop && ends) finish(isSkipped);
  }

  const writer =
    (action: 'push' | 'replace') =>
    (data: {navigationId?: number} | null, _title: string, url: string, query: string): void => {
      const ref = Location.joinWithSlash('/', url) + Location.normalizeQueryParams(query);
      if (pop && data?.navigationId && !accepted()) {
        pop.written = {redirect: ref, data};
      } else {
        // A component that calls `Location` while it is created means its own entry.
        if (pop && router.routerState !== pop.before) finish();
        // After refusing a navigation, the router writes the old address again, without its state.
        const id = currentNavigation()?.id;
        const isUndo = id && data?.navigationId && data.navigationId !== id && ref === history.ref;
        bridge.write(action, ref, isUndo ? {...(getState() as object), ...data} : data);
      }
    };

  function historyGo(delta: number): void {
    // With `canceledNavigationResolution: 'computed'`, this is the router's own undo.
    if (!pop) void bridge.go(delta);
  }

  return {
    follow(given) {
      router = given;
      router.events.subscribe(onEvent);
    },
    path(includeHash) {
      const ref = accepted()?.redirect ?? bridge.entry().ref;
      return history.prefix + (includeHash ? ref : ref.split('#')[0]!);
    },
    getBaseHref: () => `${history.prefix}/`,
    prepareExternalUrl: url => Location.joinWithSlash(history.getHRefByRef('/'), url),
    getState,
    pushState: writer('push'),
    replaceState: writer('replace'),
    back: () => void bridge.go(-1),
    forward: () => void bridge.go(1),
    historyGo,
    onPopState: listener => void listeners.push(listener),
  };
}
