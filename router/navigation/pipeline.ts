import {
  RouterError,
  type GuardRequest,
  type GuardVerdict,
  type HistoryChange,
  type IHistory,
  type Outcome,
} from '../../history/index.js';
import {leavesRequestWhole} from '../../internal/requests.js';
import {inAction} from '../action.js';
import type {Source} from '../url/source.js';
import {loadDocument} from './load-document.js';
import {NavigationLog} from './log.js';
import type {Navigation} from './navigation.js';
import {OverlappingCalls} from './overlapping-calls.js';
import {PageCheck} from './page-check.js';
import type {RouterState} from './state.js';

/** How many routers are alive on each history. */
const routerCounts = new WeakMap<IHistory, number>();

/** The router as the engine sees it: an observer, a guard and a listener. */
export class RouterPipeline {
  readonly log: NavigationLog;
  readonly page: PageCheck;
  readonly calls: OverlappingCalls;
  /** The pending URL, or the committed one while nothing is pending. */
  readonly next: Source;

  constructor(readonly state: RouterState) {
    const {history, store} = state;
    const log = (this.log = new NavigationLog(state, () => this.#checkPage()));
    this.page = new PageCheck(state, log);
    this.calls = new OverlappingCalls(state, log);
    this.next = {
      committed: store,
      read() {
        store.observe(state);
        return (log.pending ?? store).resolved;
      },
    };
    state.onWait = () => {
      // Whatever is quick has ended by the next task.
      if (log.active.length > 1 || this.page.isInDoubt) setTimeout(() => this.#spareWaits());
    };
    routerCounts.set(history, (routerCounts.get(history) ?? 0) + 1);
    state.own(history.observe(outcome => this.#observe(outcome)));
    const guard = (request: GuardRequest): Promise<GuardVerdict> => this.#guard(request);
    leavesRequestWhole.add(guard);
    state.own(history.guard(guard));
    state.own(history.onCommit(change => this.#commit(change)));
  }

  /** Matches the current URL against new routes: now, or when what is under way has ended. */
  rematch(): void {
    this.state.revision++;
    this.page.require('new-routes');
    inAction(() => {
      if (!this.log.isBusy) this.page.proceed();
      this.state.changed();
    });
  }

  start(call: () => Promise<Outcome>): Promise<Outcome> {
    const {asking} = this.page.cover;
    if (!asking) return this.log.start(call).outcome;
    asking.hasNavigated = true;
    return Promise.resolve({status: 'superseded'});
  }

  dispose(): void {
    const {state, log} = this;
    if (state.disposed) return;
    const others = routerCounts.get(state.history)! - 1;
    routerCounts.set(state.history, others);
    state.disposed = true;
    inAction(() => {
      for (const cleanup of state.cleanups) cleanup();
      state.cleanups.clear();
      for (const navigation of log.active) {
        // Another router's navigation goes on without this one's hooks.
        if (others && !log.latest!.caller) navigation.release?.(undefined);
        else navigation.request.cancel();
        log.end(navigation);
      }
      state.changed();
    });
  }

  #observe(outcome: Promise<Outcome> | undefined): void {
    const {history, store} = this.state;
    if (outcome) this.log.open(outcome, history.pending);
    // The entries may have changed. The engine is in the middle of a step, so observers hear later.
    else if (store.isObserved(history)) void Promise.resolve().then(() => store.change(history));
  }

  #guard(request: GuardRequest): Promise<GuardVerdict> {
    const {log} = this;
    const navigation = log.begin(request);
    const entry = log.open(request.outcome);
    const isFirst = entry.navigation === navigation && navigation.stage === 'new';
    // The engine revalidates by itself when the document returns from the back/forward cache.
    const isForeign = request.action === 'initial' && !request.redirected && !entry.caller;
    if (isFirst && isForeign) this.page.adopt(entry);
    // It is not for the next user to keep the last one's form on a page that the guards refuse.
    if (!request.from && this.page.isLastUsers) navigation.leaveQuestions.waive();
    // What it has been told so far no longer counts, if it is asked about again.
    navigation.judgement = undefined;
    // The first hook runs after the caller's synchronous code.
    return Promise.resolve().then(() => {
      if (!navigation.isLive) return undefined;
      this.calls.endRun();
      if (isFirst) entry.setUp?.(navigation);
      if (navigation.stage === 'new') this.page.doubted.watch(navigation);
      return navigation.judge();
    });
  }

  #commit({to, action}: HistoryChange): void {
    const {state, log, page} = this;
    const navigation = log.active.find(
      ({stage, request}) => stage === 'allowed' && request.to === to && request.action === action,
    );
    if (!navigation) return this.#followUnasked(to.ref);
    if (navigation.purpose === 'reload') return this.#reload(navigation);

    const {resolved} = navigation;
    // After a reload, an entry's data may be known only once the tab is on it.
    if (resolved.place) resolved.place.data = to.data;
    inAction(() => {
      navigation.finishPreparing();
      log.end(navigation);
      log.committed = navigation;
      page.onCommit(navigation);
      state.store.commit(resolved);
      state.store.change(state.history);
      state.changed();
      navigation.runCommitHooks();
    });
    navigation.runAfterHooks();
  }

  /** Neither a refused page nor a click that is ready waits for what is slow beside it. */
  #spareWaits(): void {
    const [click, write] = this.log.active.filter(({isLive}) => isLive);
    if (!click) return;
    this.page.hideIfRefused();
    // The guards have allowed the query write, so the history takes it. Its data would never show.
    const isLoading = write?.stage === 'loading' && write.request.action === 'replace';
    if (isLoading && !click.release && write.changes.every(({event}) => event === 'Enter')) {
      write.release?.(undefined);
    }
  }

  /** The history has moved with no guard asked, as a removal beside a waiting move does. */
  #followUnasked(ref: string): void {
    const {state, log} = this;
    if (ref === state.store.resolved.ref) return state.store.change(state.history);
    this.page.require('guards');
    if (!log.isBusy) this.#checkPage();
  }

  /** The old page stays until the document has gone. If that is called off, the router catches up. */
  #reload({request}: Navigation): void {
    this.page.require('guards');
    this.log.follow(loadDocument(this.state, request));
  }

  #checkPage(): void {
    try {
      this.page.proceed();
    } catch (error) {
      // A history that is disposed or read-only has nowhere to go.
      if (!(error instanceof RouterError)) console.error(error);
    }
  }
}
