// What a push or replace takes over from one that is still under way.

import type {IAtom} from 'mobx';
import {isSamePage, splitRef, type GuardRequest, type HistoryChange} from '../../history/index.js';
import {resolveRef} from '../url/resolve.js';
import type {CallOptions, LogEntry, NavigationLog} from './log.js';
import {ACCEPTED, type Navigation} from './navigation.js';
import type {RouterState} from './state.js';

export class OverlappingCalls {
  readonly #state: RouterState;
  readonly #log: NavigationLog;
  readonly #acceptance: IAtom;
  /** The last call of the current synchronous run. */
  #ofThisRun: LogEntry | undefined;
  /** The options of the calls that may yet be merged into a newer one. */
  readonly #options = new WeakMap<HistoryChange['to'], CallOptions>();

  constructor(state: RouterState, log: NavigationLog) {
    this.#state = state;
    this.#log = log;
    this.#acceptance = state.store.atomOf(ACCEPTED);
  }

  /** What the current synchronous run has asked for. Its next call builds on that. */
  get draft(): HistoryChange | undefined {
    const entry = this.#ofThisRun;
    if (!entry || entry !== this.#log.latest) return undefined;
    const isLive = entry.navigation?.last.isLive;
    return (isLive ?? this.#state.history.pendingOutcome === entry.outcome)
      ? entry.change
      : undefined;
  }

  /** Past its before hooks and loading, a navigation commits before the next one starts. */
  get certain(): HistoryChange | undefined {
    return this.#log.active.find(isCertain)?.request;
  }

  /** The move to another page that has passed its before hooks, and waits for its data or code. */
  get loading(): GuardRequest | undefined {
    const {history, inHook} = this.#state;
    const navigation = this.#log.pending;
    if (inHook || !navigation?.isLive || navigation.stage !== 'loading') return undefined;
    return isSamePage(navigation.request.to.ref, history.ref) ? undefined : navigation.request;
  }

  /** The navigation within the page that calls build on, unless they are a hook's redirect. Observable. */
  get accepted(): Navigation | undefined {
    const state = this.#state;
    const {active} = this.#log;
    this.#acceptance.reportObserved();
    if (!active.length || state.inHook) return undefined;
    const accepted = active.find(hasAccepted)?.accepted;
    if (accepted) state.store.observe(state);
    return accepted;
  }

  /** Notes a call, for those that follow it. */
  add(entry: LogEntry, options: CallOptions | undefined): void {
    entry.options = options;
    if (!entry.change) return;
    this.#ofThisRun = entry;
    if (options) this.#options.set(entry.change.to, options);
    // If the router has been asked, its first hook ends the run.
    if (!entry.navigation) void Promise.resolve().then(() => this.endRun());
  }

  endRun(): void {
    this.#ofThisRun = undefined;
  }

  /** The options of a call for `ref`, over those of the `earlier` one that it is merged with. */
  merge(ref: string, own: CallOptions, earlier: HistoryChange): CallOptions {
    const {to, action} = earlier;
    const kept = {...this.#options.get(to)};
    // A push may have been made on the history itself.
    if (action === 'push') Object.assign(kept, {data: to.data, mask: to.mask});
    // A mask stands for one ref, and the callbacks were for a view that this call may turn away from.
    if (splitRef(ref).search !== splitRef(to.ref).search) kept.mask = undefined;
    if (kept.onComplete && !this.#keepsGroups(to.ref, ref)) kept.onComplete = undefined;
    return {
      data: own.data === undefined ? kept.data : own.data,
      mask: own.mask === undefined ? kept.mask : own.mask,
      keepScroll: own.keepScroll ?? kept.keepScroll,
      onComplete: [...(kept.onComplete ?? []), ...(own.onComplete ?? [])],
    };
  }

  /** The change that a call for `ref` takes the place of, and has to carry out too. */
  findMerged(ref: string): HistoryChange | undefined {
    const earlier = this.certain ? undefined : (this.draft ?? this.accepted?.request);
    return earlier && isSamePage(ref, earlier.to.ref) ? earlier : undefined;
  }

  /** Whether each parallel group that `earlier` opens or moves is still there at `ref`. */
  #keepsGroups(earlier: string, ref: string): boolean {
    const {groups, store} = this.#state;
    const {paths} = resolveRef(groups, ref);
    return resolveRef(groups, earlier).paths.every(
      (path, index) => path === paths[index] || path === store.resolved.paths[index],
    );
  }
}

function isCertain(navigation: Navigation): boolean {
  return navigation.stage === 'allowed' && navigation.isLive && !navigation.request.owesQuestion;
}

function hasAccepted({accepted, isLive}: Navigation): boolean {
  return !!accepted && isLive;
}
