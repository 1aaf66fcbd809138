import type {GuardRequest, HistoryChange, Outcome} from '../../history/index.js';
import {notify} from '../../internal/notify.js';
import {reportedFailures} from '../../internal/reported.js';
import {inAction} from '../action.js';
import type {Refusal, RouterFailure, Transition} from '../contract.js';
import {resolveRef} from '../url/resolve.js';
import {MAX_REPEATS, isLoop, loopError} from './limits.js';
import {Navigation} from './navigation.js';
import type {RouterState} from './state.js';
import {compare, createTransition} from './transition.js';

/** What a push or replace has asked for, beside its ref. */
export interface CallOptions {
  data?: unknown;
  mask?: string | null | undefined;
  keepScroll?: boolean | undefined;
  onComplete?: readonly (() => unknown)[] | undefined;
}

/** One call or press of Back, until its outcome. A redirect that a hook returns keeps the entry. */
export interface LogEntry {
  readonly outcome: Promise<Outcome>;
  /** What it sets out to do, if the engine has started a move for it. */
  change: HistoryChange | undefined;
  /** The first navigation that the router was asked about for it. */
  navigation: Navigation | undefined;
  /** Whether it counts for `$routing`. Someone else's move does once the router is asked about it. */
  isFollowed: boolean;
  /** Who started it: the app through this router, the router of its own accord, or someone else. */
  caller: 'app' | 'router' | undefined;
  options: CallOptions | undefined;
  /** Is called before the first hook of its navigation. */
  setUp: ((navigation: Navigation) => void) | undefined;
  /** How many failures and vetoes in a row had a listener start the next, and so led to this one. */
  readonly answers: number;
  result: Outcome | undefined;
}

const NONE: readonly Navigation[] = [];

/** The router's one account of its navigations, as the engine tells of them. */
export class NavigationLog {
  /**
   * The navigations under way, oldest first. There are two while upkeep, such as a revalidation,
   * runs beside one that waits.
   */
  active = NONE;
  committed: Navigation | undefined;
  /** The entry that was opened last. */
  latest: LogEntry | undefined;
  failure: RouterFailure | undefined;

  readonly #state: RouterState;
  readonly #onIdle: () => void;
  /** The entries that are open, but for the latest. Most navigations never get here. */
  readonly #earlier = new Map<Promise<Outcome>, LogEntry>();
  #followed = 0;
  /** Who is calling the history at this moment. */
  #caller: LogEntry['caller'];
  /** While listeners hear of a failure or a veto: the `answers` of what they start. */
  #answers = 0;
  /** The callers along a redirect share one outcome, which is reported once. */
  #reported: Outcome | undefined;
  #latestRequest: GuardRequest | undefined;

  constructor(state: RouterState, onIdle: () => void) {
    this.#state = state;
    this.#onIdle = onIdle;
  }

  get isBusy(): boolean {
    return this.#followed > 0;
  }

  /** The navigation that the user waits for. */
  get pending(): Navigation | undefined {
    return this.active[0];
  }

  /** The engine has started a move, whether or not it will ask the router. */
  open(outcome: Promise<Outcome>, change?: HistoryChange): LogEntry {
    const {latest} = this;
    const earlier = this.#earlier;
    const isLatestOpen = latest && !latest.result;
    let entry = isLatestOpen && latest.outcome === outcome ? latest : undefined;
    if (earlier.size) entry ??= earlier.get(outcome);
    if (!entry) {
      if (isLatestOpen) earlier.set(latest.outcome, latest);
      const opened = (entry = this.latest = this.#createEntry(outcome));
      void outcome.then(result => this.#close(opened, result));
    }
    if (change) entry.change = change;
    return entry;
  }

  /** Waits for an outcome. The caller tells the observers of the state. */
  follow(outcome: Promise<Outcome>): LogEntry {
    const entry = this.open(outcome);
    if (!entry.isFollowed) this.#followed++;
    entry.isFollowed = true;
    return entry;
  }

  /** Makes a call on the history, and follows it even if it ends before the router is asked. */
  start(call: () => Promise<Outcome>, caller: LogEntry['caller'] = 'app'): LogEntry {
    this.#state.assertAlive();
    return inAction(() => {
      this.#caller = caller;
      try {
        const entry = this.follow(call());
        entry.caller = caller;
        this.#state.changed();
        return entry;
      } finally {
        this.#caller = undefined;
      }
    });
  }

  /** The router is asked about a request: a new one, or again about one that waits. */
  begin(request: GuardRequest): Navigation {
    let live: Navigation[] | undefined;
    let displaced: Navigation | undefined;
    for (const navigation of this.active) {
      if (navigation.request === request) return navigation;
      if (navigation.isLive) (live ??= []).push(navigation);
      else if (request.redirected || !displaced) displaced = navigation;
    }
    const navigation = new Navigation(this.#state, request, displaced);
    const entry = this.follow(request.outcome);
    this.active = live ? [...live, navigation] : [navigation];
    this.#latestRequest = request;
    entry.navigation ??= navigation;
    // What the router does of its own accord leaves the last failure on show.
    const isUpkeep = entry.caller === 'router' || request.action === 'initial';
    if (!isUpkeep && !request.redirected) this.failure = undefined;
    this.#state.changed();
    return navigation;
  }

  /** A navigation is no longer under way. */
  end(navigation: Navigation): void {
    const {active} = this;
    const isOnly = active.length === 1 && active[0] === navigation;
    this.active = isOnly ? NONE : active.filter(other => other !== navigation);
  }

  #createEntry(outcome: Promise<Outcome>): LogEntry {
    return {
      outcome,
      change: undefined,
      navigation: undefined,
      isFollowed: false,
      caller: this.#caller,
      options: undefined,
      setUp: undefined,
      answers: this.#answers,
      result: undefined,
    };
  }

  #close(entry: LogEntry, result: Outcome): void {
    const state = this.#state;
    const last = entry.navigation?.last;
    entry.result = result;
    if (entry !== this.latest) this.#earlier.delete(entry.outcome);
    if (this.active.length && last && !last.isLive) this.end(last);

    // The engine asks no guard about the move that is one too many.
    const cause = last?.request ?? (isLoop(result) ? this.#latestRequest : undefined);
    const close = (): void => {
      const isHeard = entry.isFollowed || result.status === 'vetoed';
      if (isHeard && !state.disposed) this.#announce(entry, result);
      if (!entry.isFollowed) return;
      // While it still counts, so that `$routing` stays true if another navigation has to follow.
      if (this.#followed === 1 && !state.disposed) this.#onIdle();
      this.#followed--;
      state.changed();
    };
    if (cause) cause.asCause(close);
    else close();
  }

  /** Calls `onComplete`, or tells the listeners of a failure or a veto. */
  #announce(entry: LogEntry, result: Outcome): void {
    const {navigation, answers, options} = entry;
    if (result.status === 'done') options?.onComplete?.forEach(call => void this.#complete(call));
    if (result.status !== 'failed' && result.status !== 'vetoed') return;
    if (result === this.#reported) return;
    this.#reported = result;
    if (result.status === 'failed') reportedFailures.add(result);
    if (answers === MAX_REPEATS) {
      result = {status: 'failed', error: loopError('listeners keep going to pages that fail')};
    }
    // Listeners hear of a loop, but not of what becomes of their answer to it.
    if (isLoop(result)) this.#answers = Infinity;
    else this.#answers = navigation ? 0 : answers + 1;
    if (result.status === 'failed') this.#announceFailure(entry, result.error);
    else if (answers < MAX_REPEATS) this.#announceVeto(entry);
    this.#answers = 0;
  }

  async #complete(onComplete: () => unknown): Promise<void> {
    const {committed} = this;
    try {
      await onComplete();
    } catch (error) {
      committed!.report(error);
    }
  }

  #announceFailure(entry: LogEntry, error: unknown): void {
    const state = this.#state;
    const transition = this.#transitionOf(entry);
    if (!state.history.pending) this.failure = {error, transition};
    if (entry.answers > MAX_REPEATS) console.error(error);
    else state.report(error, transition);
  }

  #announceVeto(entry: LogEntry): void {
    const {refusalListeners, routes} = this.#state;
    if (!refusalListeners.size) return;
    const transition = this.#transitionOf(entry);
    const {by = 'history', node} = entry.navigation?.last.judgement?.refusal ?? {};
    const refusal: Refusal = {route: node && routes.routeOf(node), by};
    for (const listener of Array.from(refusalListeners)) notify(listener, [transition, refusal]);
  }

  #transitionOf({navigation, change}: LogEntry): Transition {
    if (navigation) return navigation.last.transition;
    const {groups, history, routes, store} = this.#state;
    const move = change ?? {from: history.entry, to: history.entry, action: 'replace', delta: 0};
    const resolved = resolveRef(groups, move.to.ref, move.to);
    return createTransition(routes, move, compare(store.resolved, resolved));
  }
}
