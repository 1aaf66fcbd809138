import {buildRef} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';
import type {Attempt} from './attempts.js';
import type {Navigator} from './navigator.js';

/** A hook that pushes a refused URL would otherwise have the router try again for ever. */
const MAX_TRIES = 3;

/** Sees to it that the router ends up showing something for the URL that it finds itself on. */
export class Opening {
  /** The navigation under way is the fallback for a refused one. */
  recovering = false;
  /** The navigation that is meant to open the URL, or its latest redirect. */
  attempt: Attempt | undefined;

  readonly #navigator: Navigator;
  #tries = 0;
  #wentHome = false;

  constructor(navigator: Navigator) {
    this.#navigator = navigator;
  }

  /** Call when nothing is under way. Starts the navigation that is called for, if any is. */
  proceed(): void {
    const navigator = this.#navigator;
    const {attempt} = this;
    const status = attempt?.result?.status;
    this.attempt = undefined;
    this.recovering = false;
    if (navigator.committed?.plan.revision === navigator.revision) {
      this.#tries = 0;
    } else if (status === 'vetoed' || status === 'failed' || this.#tries === MAX_TRIES) {
      this.#tries = 0;
      this.#recover(attempt);
    } else {
      if (status === 'superseded') this.#tries++;
      this.attempt = navigator.attempts.watch(navigator.history.revalidate());
    }
  }

  #recover(refused: Attempt | undefined): void {
    const {history, groups} = this.#navigator;
    const {objectors = [], request} = refused?.navigation ?? {};
    const opened = resolveRef(groups, history.ref);
    // If only parallel groups objected, the page does without them.
    if (objectors.length && objectors.every(({index}) => index && opened.paths[index])) {
      const recipe = {parts: [], keepsOpen: true, leaves: objectors.map(group => group.name)};
      this.#fallBack(buildRef(groups, fixedSource(opened), recipe), request!.to.data);
    } else if (!this.#wentHome) {
      this.#wentHome = true;
      this.#fallBack('/');
    }
  }

  #fallBack(ref: string, data?: unknown): void {
    this.recovering = true;
    this.attempt = this.#navigator.attempts.watch(this.#navigator.history.replace(ref, data));
  }
}
