import {runInAction} from 'mobx';
import {isSamePage, type Outcome} from '../../history/index.js';
import type {Group, RouteNode} from '../schema/node.js';
import {buildRef} from '../url/build.js';
import {matchOf, resolveRef} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import {DoubtedRoutes, eraseStateBelow, refusersOf} from './doubted-routes.js';
import type {Hook} from './hooks.js';
import {MAX_TRIES, isLoop} from './limits.js';
import type {LogEntry, NavigationLog} from './log.js';
import type {Navigation} from './navigation.js';
import {PageCover} from './page-cover.js';
import {diffMatches} from './route-changes.js';
import type {RouterState} from './state.js';

/** Why the URL has to be asked about. Only if the guards are in doubt does a refused page go. */
type Reason = 'new-routes' | 'guards';

/** The router tries these in turn, for as long as they are refused. */
type Step = 'ask' | 'close-groups' | 'go-home' | 'unmatch';

type Check =
  | {readonly step: 'none'}
  | {readonly step: 'due'; readonly reason: Reason}
  | {
      readonly step: Step;
      readonly reason: Reason;
      readonly entry: LogEntry;
      readonly tries: number;
    };

const NONE: Check = {step: 'none'};
const SUPERSEDED: Outcome = {status: 'superseded'};

/**
 * Sees to it that what shows at the current URL is what the routes and guards allow there: at the
 * start, after a revalidation, and when routes or guards are added.
 */
export class PageCheck {
  readonly doubted: DoubtedRoutes;
  readonly cover: PageCover;

  readonly #state: RouterState;
  readonly #log: NavigationLog;
  #check = NONE;
  /** Guards that the page on show may not have met. */
  #newGuards: Hook[] = [];
  /** The routes whose guards have refused the page on show. */
  #refusers: RouteNode[] = [];
  /** The router's count of revalidations when another user last took over. */
  #newUserAt = -1;

  constructor(state: RouterState, log: NavigationLog) {
    this.#state = state;
    this.#log = log;
    this.doubted = new DoubtedRoutes(state);
    this.cover = new PageCover(state);
  }

  /** Whether the store has yet to catch up with routes that were declared. */
  get hasNewRoutes(): boolean {
    return this.#check.step !== 'none' && this.#check.reason === 'new-routes';
  }

  /** Whether the page on show has yet to be allowed by its guards as they are now. */
  get isInDoubt(): boolean {
    return (this.#doubtsGuards || this.#newGuards.length > 0) && !!this.#log.committed;
  }

  /** Whether the guards last allowed the page on show for another user. */
  get isLastUsers(): boolean {
    return (this.#log.committed?.judgement?.revalidations ?? Infinity) <= this.#newUserAt;
  }

  get #doubtsGuards(): boolean {
    return this.#check.step !== 'none' && this.#check.reason === 'guards';
  }

  /** Call while a navigation is slow. A page that is refused does not wait for it. */
  hideIfRefused(): void {
    const {active, pending} = this.#log;
    // A revalidation is about to give the answer.
    const isAsked = active.some(({request}) => !request.from && !request.redirected);
    if (!this.isInDoubt || isAsked || pending?.purpose !== 'move') return;
    const refusers = [...this.#refusers, ...this.#findRefusers()];
    const newGuards = this.#doubtsGuards ? undefined : this.#newGuards;
    // Guards that were added just before a navigation hear of that first.
    if (newGuards && pending.stage === 'judging') return;
    this.cover.cover(pending, refusers, newGuards).catch(error => pending.report(error));
  }

  /** Whether `guard` has allowed the page on show, and nothing has put that in doubt. */
  isAllowedBy(guard: Hook): boolean {
    const {revalidations, store} = this.#state;
    const judgement = this.#log.committed?.judgement;
    // One that has answered `notFound()` was called too.
    return (
      judgement?.revalidations === revalidations &&
      judgement.queue.hasCalled(guard) &&
      !!matchOf(store.resolved, guard.node!)
    );
  }

  /** Has the URL asked about once nothing is under way, unless a navigation makes that needless. */
  require(reason: Reason): void {
    const check = this.#check;
    if (check.step === 'none') this.#check = {step: 'due', reason};
    else if (reason === 'guards') this.#check = {...check, reason};
  }

  /** What the guards have answered so far no longer counts. */
  doubt(): void {
    this.#state.revalidations++;
    this.#state.onRevalidate?.();
    this.doubted.doubtAll();
    this.cover.doubt();
    this.#noteRefusers();
    this.#check = {step: 'due', reason: 'guards'};
  }

  /** Call just before the revalidation for another user. */
  noteNewUser(): void {
    this.#newUserAt = this.#state.revalidations;
  }

  /** `$revalidate()`. */
  revalidate(): Promise<Outcome> {
    const {active, committed, pending} = this.#log;
    // Called by a hook, or by a reaction to what that changes, it would count as its redirect.
    if (this.#state.inHook && active.some(({isLive}) => isLive)) {
      return Promise.resolve().then(() => (this.#state.disposed ? SUPERSEDED : this.revalidate()));
    }
    if (pending?.stage !== 'new' || !pending.isLive || !pending.request.from) {
      const entry = this.#log.start(() => this.#state.history.revalidate(), 'router');
      // Only now, since a navigation that was in its will hooks has just committed.
      this.adopt(entry);
      return entry.outcome;
    }
    // No hook has been asked about that navigation yet, so they will all see what has changed.
    this.doubt();
    return pending.request.outcome.then(outcome =>
      this.#log.committed !== committed || this.#state.disposed ? outcome : this.revalidate(),
    );
  }

  /** Acts on a revalidation that has been started, by whomever. */
  adopt(entry: LogEntry): void {
    runInAction(() => this.doubt());
    this.#check = {step: 'ask', reason: 'guards', entry, tries: 0};
  }

  addGuard(guard: Hook): void {
    const log = this.#log;
    if (!log.isBusy && !matchOf(this.#state.store.resolved, guard.node!)) return;
    this.#newGuards.push(guard);
    // The code that adds it may go on to add more, or to navigate.
    if (!log.isBusy) log.start(() => Promise.resolve({status: 'done'}), 'router');
    else this.#state.onWait();
  }

  /** Call just before the store changes. */
  onCommit(navigation: Navigation): void {
    const {revalidations, revision} = this.#state;
    if (this.#check !== NONE || this.#refusers.length) this.#eraseRefused(navigation);
    this.doubted.settle(navigation);
    this.cover.lift();
    this.#check = NONE;
    if (navigation.judgement!.revalidations !== revalidations) this.require('guards');
    else if (navigation.revision !== revision) this.require('new-routes');
  }

  /** Call when nothing is under way. Starts the navigation that is called for, if any is. */
  proceed(): void {
    const {history, hooks, store} = this.#state;
    this.doubted.settle(undefined, this.#check === NONE);
    if (this.#newGuards.length) {
      const isOwed = (guard: Hook): boolean =>
        hooks.has(guard) && !!matchOf(store.resolved, guard.node!) && !this.isAllowedBy(guard);
      if (this.#newGuards.splice(0).some(isOwed)) this.require('guards');
    }
    const check = this.#check;
    if (check.step === 'none') return this.cover.lift();
    // Another guard is still judging someone else's move.
    if (history.pendingOutcome) return void this.#log.follow(history.pendingOutcome);

    this.#noteRefusers();
    this.#check = NONE;
    if (check.reason === 'new-routes' && this.#matchQuietly()) return;
    if (check.step === 'due') return this.#start('ask', check.reason, 0);

    const {step, reason, entry, tries} = check;
    const last = entry.navigation?.last;
    if (this.#keepsUserHere(entry)) return this.cover.lift();
    const isRefused = entry.result?.status === 'vetoed' || entry.result?.status === 'failed';
    const hasLooped = isLoop(this.#log.failure);
    // What took its place has come to nothing, so the question is still open.
    if (!isRefused && (step === 'unmatch' || (!hasLooped && tries < MAX_TRIES))) {
      this.#start(step === 'unmatch' ? step : 'ask', reason, tries + 1, last);
    } else {
      this.#fallBack(check, last);
    }
  }

  /** New routes that the URL does not name need no navigation. */
  #matchQuietly(): boolean {
    const {store, groups, history} = this.#state;
    const {ref, entry, place} = store.resolved;
    const resolved = ref === history.ref && resolveRef(groups, ref, entry);
    if (!resolved || diffMatches(store.resolved, resolved).length) return false;
    if (resolved.chains.flat().some(({node}) => node.lazy)) return false;
    resolved.place = place;
    runInAction(() => store.commit(resolved));
    return true;
  }

  /** A user who will not leave the page is not asked about another way out. */
  #keepsUserHere({navigation, change, result}: LogEntry): boolean {
    const {history, store} = this.#state;
    const by = navigation?.last.judgement?.refusal?.by;
    if (by) return by === 'blocker' || by === 'beforeLeave';
    // A layer or a guard of the engine has vetoed the way out.
    const leaves = !!store.resolved.paths[0] && !isSamePage(change!.to.ref, history.ref);
    return leaves && result?.status === 'vetoed';
  }

  #fallBack({step, reason, tries}: Check & {step: Step}, refused: Navigation | undefined): void {
    const {history, groups, store} = this.#state;
    const {ref, data} = refused?.request.to ?? history.entry;
    const resolved = resolveRef(groups, ref);
    const isShown = store.resolved.paths.some(Boolean);
    const keepsPage = !!store.resolved.paths[0] && reason === 'new-routes';
    const isOpenBeside = ({isPrimary, index}: Group): boolean =>
      !isPrimary && !!resolved.paths[index];

    // If only parallel groups objected, the page does without them.
    let unwanted = refused?.judgement?.objectors ?? [];
    if (!unwanted.length || !unwanted.every(isOpenBeside)) {
      // So it does without those that were declared late, whoever objected.
      const isLate = (group: Group): boolean =>
        isOpenBeside(group) && !store.resolved.paths[group.index];
      unwanted = keepsPage && step === 'ask' ? groups.filter(isLate) : [];
    }

    const next = (step: Step, to?: string, data?: unknown): void =>
      this.#start(step, reason, tries + 1, refused, to, data);
    if (step === 'unmatch') return;
    if (unwanted.length && tries < MAX_TRIES + groups.length) {
      const recipe = {parts: [], keepsOpen: true, leaves: unwanted.map(group => group.name)};
      next('close-groups', buildRef(groups, fixedSource(resolved, store), recipe), data);
    } else if (!keepsPage && step !== 'go-home') next('go-home', '/');
    else if (!keepsPage && isShown) next('unmatch');
  }

  /** Replaces the URL with `to`, or without it, asks about the URL as it is. */
  #start(
    step: Step,
    reason: Reason,
    tries: number,
    earlier?: Navigation,
    to?: string,
    data?: unknown,
  ): void {
    const {history} = this.#state;
    const call = (): Promise<Outcome> => {
      if (!to) return history.revalidate();
      // As the redirect of a revalidation, it asks no layer, and a named user keeps the draft.
      const displaces = !!earlier?.judgement?.objectors.length;
      if (displaces) void history.revalidate();
      return history.replace(to, data, {mask: null, displaces});
    };
    const entry = this.#log.start(call, 'router');
    entry.setUp = navigation => {
      if (step === 'unmatch') navigation.purpose = step;
      if (earlier && step !== 'ask') navigation.takeOverAnswers(earlier);
    };
    this.#check = {step, reason, entry, tries};
  }

  #noteRefusers(committing?: Navigation): void {
    this.#refusers.push(...this.#findRefusers(committing));
  }

  /** Whose guards have refused the URL, once the question has had that answer. */
  #findRefusers(committing?: Navigation): RouteNode[] {
    const check = this.#check;
    const asked = check.step === 'ask' && check.entry.navigation;
    return asked ? refusersOf(asked, committing) : [];
  }

  #eraseRefused(navigation: Navigation): void {
    const {resolved} = navigation;
    const shown = this.#state.store.resolved;
    this.#noteRefusers(navigation);
    for (const node of this.#refusers.splice(0)) {
      // A guard may also redirect to mend the query, or because a pasted address leads nowhere.
      const isSignedOut = matchOf(shown, node)
        ? !matchOf(resolved, node) || !isSamePage(resolved.ref, shown.ref)
        : !matchOf(resolved, node) && !node.parameters.length;
      if (isSignedOut) eraseStateBelow(this.#state, node);
    }
  }
}
