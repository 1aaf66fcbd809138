import type {Outcome, RouterError} from '../../history/index.js';
import {buildRef} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import type {Attempt} from './attempts.js';
import type {Navigation} from './navigation.js';
import type {Navigator} from './navigator.js';
import {diffMatches} from './steps.js';

/** A hook that keeps leading to a refused URL would otherwise have the router try again for ever. */
const MAX_TRIES = 3;

/** Sees to it that the router shows something for the URL that it finds itself, or new routes, on. */
export class Opening {
  readonly #navigator: Navigator;
  /** The navigation that is meant to open the URL, or its latest redirect. */
  #attempt: Attempt | undefined;
  #starting = false;
  #tries = 0;
  #wentHome = false;

  constructor(navigator: Navigator) {
    this.#navigator = navigator;
  }

  /** Whether an attempt is one of its own, or the redirect of one, which it then follows. */
  claims(attempt: Attempt, redirected: Navigation | undefined): boolean {
    if (redirected && redirected === this.#attempt?.navigation) this.#attempt = attempt;
    return this.#starting || attempt === this.#attempt;
  }

  /** Call when nothing is under way. Starts the navigation that is called for, if any is. */
  proceed(): void {
    const {history, attempts, revision, matchedRevision} = this.#navigator;
    const {result, navigation} = this.#attempt ?? {};
    const status = result?.status;
    this.#attempt = undefined;
    if (matchedRevision === revision || this.#matchQuietly()) {
      this.#tries = 0;
      return;
    }
    const looped = (attempts.failure?.error as RouterError | undefined)?.code === 'redirect-loop';
    const givesUp = status === 'superseded' && (looped || ++this.#tries > MAX_TRIES);
    if (status === 'vetoed' || status === 'failed' || givesUp) this.#recover(navigation);
    else this.#start(() => history.revalidate());
  }

  /** New routes that the URL does not name need no navigation. */
  #matchQuietly(): boolean {
    const navigator = this.#navigator;
    const {store, groups, history, revision} = navigator;
    const {ref, entry} = store.resolved;
    const resolved = ref === history.ref && resolveRef(groups, ref, entry);
    if (!resolved || diffMatches(store.resolved, resolved).length) return false;
    resolved.place = store.resolved.place;
    navigator.matchedRevision = revision;
    store.commit(resolved);
    return true;
  }

  #recover(refused: Navigation | undefined): void {
    const {history, groups, store} = this.#navigator;
    const objectors = refused?.objectors ?? [];
    const sidesOnly = objectors.every(({index}) => index && refused!.read().paths[index]);
    // If only parallel groups objected, the page does without them.
    if (objectors.length && sidesOnly && ++this.#tries <= MAX_TRIES + groups.length) {
      const recipe = {parts: [], keepsOpen: true, leaves: objectors.map(group => group.name)};
      const ref = buildRef(groups, fixedSource(refused!.read()), recipe);
      this.#start(() => history.replace(ref, refused!.request.to.data));
    } else if (!this.#wentHome && !store.resolved.paths[0]) {
      this.#wentHome = true;
      this.#start(() => history.replace('/'));
    }
  }

  #start(call: () => Promise<Outcome>): void {
    this.#starting = true;
    try {
      this.#attempt = this.#navigator.attempts.watch(call());
    } finally {
      this.#starting = false;
    }
  }
}
