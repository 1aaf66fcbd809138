import type {HistoryChange, Outcome, RouterError} from '../../history/index.js';
import {buildRef} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {diffMatches} from './route-changes.js';
import type {NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** A hook that keeps leading to a refused URL would otherwise have the router try again for ever. */
const MAX_TRIES = 3;

/** One outcome that the router waits for. A redirect that a hook returns keeps the same one. */
export interface TrackedOutcome {
  readonly outcome: Promise<Outcome>;
  /** What it set out to do, for a failure that comes before the router is asked. */
  readonly change: HistoryChange | undefined;
  run: NavigationRun | undefined;
  onComplete: (() => void) | undefined;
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

  constructor(state: RouterState, track: (outcome: Promise<Outcome>) => TrackedOutcome) {
    this.#state = state;
    this.#track = track;
  }

  /** Whether a navigation is one of its own, or the redirect of one, which it then follows. */
  claims(tracked: TrackedOutcome, redirected: NavigationRun | undefined): boolean {
    if (redirected && redirected === this.#tracked?.run) this.#tracked = tracked;
    return this.#starting || tracked === this.#tracked;
  }

  /** Call when nothing is under way. Starts the navigation that is called for, if any is. */
  proceed(): void {
    const {history, failure, revision, matchedRevision} = this.#state;
    const {result, run} = this.#tracked ?? {};
    const status = result?.status;
    this.#tracked = undefined;
    if (matchedRevision === revision || this.#matchQuietly()) {
      this.#tries = 0;
      return;
    }
    const looped = (failure?.error as RouterError | undefined)?.code === 'redirect-loop';
    const givesUp = status === 'superseded' && (looped || ++this.#tries > MAX_TRIES);
    if (status === 'vetoed' || status === 'failed' || givesUp) this.#fallBack(run);
    else this.#start(() => history.revalidate());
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

  #fallBack(refused: NavigationRun | undefined): void {
    const {history, groups, store} = this.#state;
    const objectors = refused?.objectors ?? [];
    const onlyParallel = objectors.every(
      ({isPrimary, index}) => !isPrimary && refused!.resolved.paths[index],
    );
    // If only parallel groups objected, the page does without them.
    if (objectors.length && onlyParallel && ++this.#tries <= MAX_TRIES + groups.length) {
      const recipe = {parts: [], keepsOpen: true, leaves: objectors.map(group => group.name)};
      const ref = buildRef(groups, refused!, recipe);
      this.#start(() => history.replace(ref, refused!.request.to.data));
    } else if (!this.#triedRoot && !store.resolved.paths[0]) {
      this.#triedRoot = true;
      this.#start(() => history.replace('/'));
    }
  }

  #start(call: () => Promise<Outcome>): void {
    this.#starting = true;
    try {
      this.#tracked = this.#track(call());
    } finally {
      this.#starting = false;
    }
  }
}
