import type {Location} from '@angular/common';
import {untracked} from '@angular/core';
import {
  GuardsCheckEnd,
  GuardsCheckStart,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  NavigationSkipped,
  NavigationStart,
  type Event,
  type Navigation,
  type Router,
} from '@angular/router';
import {isSamePage, type HistoryEntry, type IHistory} from '../../history/index.js';
import {noteHostNavigation} from '../../internal/host-navigations.js';
import {sendNotice} from '../../internal/notices.js';
import {locate} from '../address.js';
import type {Bridge} from '../bridge.js';
import type {HeldMove} from '../held-move.js';
import {overtake} from '../overtaking.js';
import {planChange, startTransition} from '../rendering.js';

/** A navigation of the router that answers a move. */
interface Pop {
  move: HeldMove;
  /** With `urlUpdateStrategy: 'eager'`, the router writes before its guards have answered. */
  written?: {href: string; data: unknown};
}

/** The router's last step before it renders. No public hook can wait there. */
interface Transitions {
  afterPreactivation: () => unknown;
}

/** Reads the router's events and writes as its answers to held moves. */
export class RouterFollower {
  readonly #router: Router;
  readonly #location: Location;
  readonly #history: IHistory;
  readonly #bridge: Bridge;
  /** The router starts on a pop in a timer. These moves wait for theirs. */
  readonly #queue: HeldMove[] = [];
  #pop: Pop | undefined;
  /** The navigation for which the engine has moved, or has failed to. */
  #answered: {id: number; hasArrived: boolean} | undefined;
  /** The entry whose page is on show. */
  #rendered: HistoryEntry | undefined;
  /** Tells whoever started that move that its navigation is over. */
  #onEnd: (() => void) | undefined;
  /** The next navigation only continues the last one. */
  #isRedirecting = false;
  #hook: Transitions['afterPreactivation'] | undefined;

  constructor(router: Router, location: Location, history: IHistory, bridge: Bridge) {
    this.#router = router;
    this.#location = location;
    this.#history = history;
    this.#bridge = bridge;
    router.events.subscribe(event => this.#onEvent(event));
  }

  /** The router has just been told of a move. */
  expect(move: HeldMove): void {
    const queue = this.#queue;
    queue.push(move);
    // The router's timer comes before this one. If nothing has started, it is not listening yet.
    setTimeout(() => queue[0] === move && queue.shift()!.answer(true));
  }

  abandon(move: HeldMove): void {
    if (this.#pop?.move === move) this.#navigation?.abort();
  }

  /** Whether the router is answering a move with anything but a page. */
  isUndoing(): boolean {
    return !!this.#pop;
  }

  write(action: 'push' | 'replace', href: string, data: unknown): void {
    const bridge = this.#bridge;
    const {entry} = this.#history;
    const {ref} = locate(this.#history, href);
    const pop = this.#pop;
    // Only the router's own writes have an id.
    const id = (data as {navigationId?: number} | null)?.navigationId;
    const currentId = this.#navigation?.id;

    if (pop && id) {
      // The engine undoes a refused move itself, and an allowed one has yet to arrive.
      if (id === currentId) pop.written = {href, data};
    } else if (pop && !isSamePage(ref, entry.ref) && isSamePage(ref, pop.move.to.ref)) {
      // The page on show has built on `Location.path()`, which is the held move's by now.
    } else if (id && id === currentId && id === this.#answered?.id) {
      if (this.#answered.hasArrived) bridge.amend(href, data);
    } else if (!this.#rendered && action === 'replace') {
      bridge.amend(href, data);
    } else if (id && currentId && id !== currentId && ref === entry.ref) {
      // After refusing a navigation, the router writes the old address again, without its state.
      bridge.amend(href, {...(entry.data as object), ...(data as object)});
    } else {
      bridge.write(action, href, data);
    }
  }

  /** An effect that writes the address would otherwise run again at each navigation, and end it. */
  get #navigation(): Navigation | null {
    return untracked(() => this.#router.currentNavigation());
  }

  #onEvent(event: Event): void {
    const isSkipped = event instanceof NavigationSkipped;
    if (isSkipped || event instanceof NavigationStart) {
      this.#onStart();
      if (!this.#pop)
        this.#onOwnNavigation(event.url, isSkipped ? Promise.resolve() : this.#untilIdle());
    }
    const code = event instanceof NavigationCancel && event.code;
    this.#isRedirecting = code === NavigationCancellationCode.Redirect;
    if (event instanceof NavigationEnd) this.#rendered = this.#history.entry;
    if (
      event instanceof NavigationCancel &&
      event.code === NavigationCancellationCode.GuardRejected
    ) {
      sendNotice(this.#history, {type: 'refusal', ref: event.url, by: 'a guard of Angular'});
    }
    const hasFailed = event instanceof NavigationError || event instanceof NavigationCancel;
    if (hasFailed || event instanceof NavigationEnd) this.#onEnd?.();
    const move = this.#pop?.move;
    if (!move) return;

    if (event instanceof GuardsCheckStart) move.askToLeave();
    if (event instanceof GuardsCheckEnd && event.shouldActivate) move.startLoading();
    const isRefused = hasFailed && code !== NavigationCancellationCode.Redirect;
    if (isSkipped || isRefused || event instanceof NavigationEnd) {
      this.#pop = undefined;
      // The app may have written the refused address itself, with `Location.go()`. The router takes
      // that back, unless another navigation has begun.
      const isOver = isRefused && code !== NavigationCancellationCode.SupersededByNewNavigation;
      // A removal gives way to that navigation as it starts.
      if (isRefused && !isOver && move.request?.action === 'restore') return;
      const page = isOver && !move.request && this.#rendered;
      move.answer(page ? {redirect: page.ref, data: page.data} : !isRefused);
    }
  }

  #onOwnNavigation(url: string, over: Promise<void>): void {
    const href = (): string => this.#location.prepareExternalUrl(url);
    if (!this.#isRedirecting) overtake(this.#history, () => this.#history.getRefByHRef(href()));
    if (this.#bridge.held()?.request?.action === 'restore') void this.#bridge.turnTo(() => over);
    else void noteHostNavigation(this.#history, over);
  }

  /** Resolves when a navigation ends with no other in its place. */
  #untilIdle(): Promise<void> {
    const {Redirect, SupersededByNewNavigation} = NavigationCancellationCode;
    return new Promise(resolve => {
      const subscription = this.#router.events.subscribe(event => {
        const isOver =
          event instanceof NavigationCancel
            ? event.code !== Redirect && event.code !== SupersededByNewNavigation
            : [NavigationEnd, NavigationError, NavigationSkipped].some(end => event instanceof end);
        if (!isOver) return;
        subscription.unsubscribe();
        resolve();
      });
    });
  }

  #onStart(): void {
    // `withEnabledBlockingInitialNavigation()` puts in a step of its own, after the router is made.
    const transitions = (this.#router as unknown as Record<string, Transitions>)
      .navigationTransitions!;
    const step = transitions.afterPreactivation;
    if (step !== this.#hook) {
      transitions.afterPreactivation = this.#hook = () => this.#beforeRender() ?? step();
    }

    if (this.#navigation?.trigger !== 'popstate' || !this.#queue[0]) return;
    const move = this.#queue.shift()!;
    this.#pop = {move};
    // The move ended before the timer. Other subscribers should hear of the start first.
    if (move !== this.#bridge.held()) queueMicrotask(() => this.abandon(move));
  }

  #beforeRender(): Promise<void> | undefined {
    const navigation = this.#navigation!;
    if (this.#pop) return this.#arrive(this.#pop, navigation);
    if (!this.#rendered || navigation.extras.skipLocationChange) return undefined;
    const action = navigation.extras.replaceUrl ? 'replace' : 'push';
    const change = planChange(this.#rendered, action, this.#refOf(navigation));
    return startTransition(this.#history, change);
  }

  /** The page is created only once the tab is on its entry, so that it finds its `history.state`. */
  #arrive({move, written}: Pop, navigation: Navigation): Promise<void> {
    const ref = navigation.extras.skipLocationChange ? move.to.ref : this.#refOf(navigation);
    this.#pop = undefined;
    const ended = new Promise<void>(resolve => (this.#onEnd = resolve));
    move.answer(isSamePage(ref, move.to.ref) || {redirect: ref}, ended);
    // With zone.js, a native `await` would leave Angular's zone.
    return Promise.resolve(move.arrival).then(hasArrived => {
      this.#answered = {id: navigation.id, hasArrived};
      if (!hasArrived) return undefined;
      if (written) this.#bridge.amend(written.href, written.data);
      return move.request && startTransition(this.#history, this.#bridge.lastChange());
    });
  }

  #refOf({extras, finalUrl}: Navigation): string {
    const target = extras.browserUrl ?? finalUrl!;
    const url = typeof target === 'string' ? target : this.#router.serializeUrl(target);
    return locate(this.#history, this.#location.prepareExternalUrl(url)).ref;
  }
}
