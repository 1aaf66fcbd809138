import type {HistoryChange, Outcome, RouterError} from '../../history/index.js';
import type {Group} from '../schema/node.js';
import {buildRef} from '../url/build.js';
import {resolveRef, type Resolved} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import {diffMatches} from './route-changes.js';
import type {NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** A hook that keeps leading to a refused URL would otherwise have the router try again for ever. */
const MAX_TRIES = 3;

/** One outcome that the router waits for. A redirect that a hook returns keeps the same one. */
export interface TrackedOutcome {
  readonly outcome: Promise<Outcome>;
  /** What it set out to do, for a failure that comes before the router is asked. */
  change: HistoryChange | undefined;
  run: NavigationRun | undefined;
  /** Whether this router started it. */
  own: boolean;
  onComplete: readonly (() => void)[] | undefined;
  /** How many navigations in a row led to this one by failing, and so calling a listener. */
  readonly retries: number;
  result: Outcome | undefined;
}

/** Sees to it that the router shows something for the URL that it finds itself, or new routes, on. */
export class InitialNavigation {
  readonly #state: RouterState;
  readonly #track: (outcome: Promise<Outcome>) => TrackedOutcome;
  /** The navigation that is meant to open the URL, or its latest redirect. */
  #tracked: TrackedOutcome | undefined;
  #starting = false;
  #tries = 0;
  #triedRoot = false;
  /** The URL on show, while it is being judged again. It must go if it is vetoed. */
  #revalidating: Resolved | undefined;

  constructor(state: RouterState, track: (outcome: Promise<Outcome>) => TrackedOutcome) {
    this.#state = state;
    this.#track = track;
  }

  /** Whether a navigation is one of its own, or the redirect of one, which it then follows. */
  claims(tracked: TrackedOutcome, redirected: NavigationRun | undefined): boolean {
    if (redirected && redirected === this.#tracked?.run) this.#tracked = tracked;
    return this.#starting || tracked === this.#tracked;
  }

  /** Has the hooks judge the page on show. */
  revalidate(): Promise<Outcome> {
    const outcome = this.#start(() => this.#state.history.revalidate());
    // Only now, since a navigation that was in its will hooks has just committed.
    this.#revalidating = this.#state.store.resolved;
    this.#triedRoot = false;
    this.#tries = 0;
    return outcome;
  }

  /** Call when nothing is under way. Starts the navigation that is called for, if any is. */
  proceed(): void {
    const {history, store, failure, revision, matchedRevision} = this.#state;
    const {result, run} = this.#tracked ?? {};
    const status = result?.status;
    this.#tracked = undefined;
    if (this.#revalidating === store.resolved) {
      // A user who will not leave for the page that a guard redirects to is not asked about another.
      if (status === 'vetoed' && !run?.verdicts.keepsUserHere && this.#fallBack(run)) return;
      // What took its place has come to nothing, so the question is still open.
      if (status === 'superseded' && ++this.#tries <= MAX_TRIES) {
        this.#triedRoot = false;
        return void this.#start(() => history.revalidate());
      }
    }
    this.#revalidating = undefined;
    if (matchedRevision === revision || this.#matchQuietly()) {
      this.#tries = 0;
      return;
    }
    const looped = (failure?.error as RouterError | undefined)?.code === 'redirect-loop';
    const givesUp = status === 'superseded' && (looped || ++this.#tries > MAX_TRIES);
    if (status === 'vetoed' || status === 'failed' || givesUp) this.#fallBack(run);
    else void this.#start(() => history.revalidate());
  }

  /** New routes that the URL does not name need no navigation. */
  #matchQuietly(): boolean {
    const state = this.#state;
    const {store, groups, history, revision} = state;
    const {ref, entry} = store.resolved;
    const resolved = ref === history.ref && resolveRef(groups, ref, entry);
    if (!resolved || diffMatches(store.resolved, resolved).length) return false;
    resolved.place = store.resolved.place;
    state.matchedRevision = revision;
    store.commit(resolved);
    return true;
  }

  /** Returns whether it has started another navigation. */
  #fallBack(refused: NavigationRun | undefined): boolean {
    const {history, groups, store} = this.#state;
    const entry = refused?.request.to ?? history.entry;
    const resolved = resolveRef(groups, entry.ref);
    const isOpenBeside = ({isPrimary, index}: Group): boolean =>
      !isPrimary && !!resolved.paths[index];
    const keepsPage = !!store.resolved.paths[0] && !this.#revalidating;

    // If only parallel groups objected, the page does without them.
    let unwanted = refused?.verdicts.objectors ?? [];
    if (!unwanted.length || !unwanted.every(isOpenBeside)) {
      // So it does without those that were declared late, whoever objected.
      const isLate = (group: Group): boolean =>
        isOpenBeside(group) && !store.resolved.paths[group.index];
      unwanted = keepsPage && refused?.request.action !== 'replace' ? groups.filter(isLate) : [];
    }
    if (unwanted.length && ++this.#tries <= MAX_TRIES + groups.length) {
      const recipe = {parts: [], keepsOpen: true, leaves: unwanted.map(group => group.name)};
      const ref = buildRef(groups, fixedSource(resolved, store), recipe);
      void this.#start(() => history.replace(ref, entry.data, {mask: null}));
    } else if (!this.#triedRoot && !keepsPage) {
      this.#triedRoot = true;
      void this.#start(() => history.replace('/', undefined, {mask: null}));
    }
    return !!this.#tracked;
  }

  #start(call: () => Promise<Outcome>): Promise<Outcome> {
    this.#starting = true;
    try {
      this.#tracked = this.#track(call());
      this.#tracked.own = true;
      return this.#tracked.outcome;
    } finally {
      this.#starting = false;
    }
  }
}
