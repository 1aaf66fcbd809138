import type {RouteLocationNormalized, Router} from 'vue-router';
import {isSamePage} from '../../history/index.js';
import {withConsent} from '../consent.js';
import type {Socket} from './history.js';

type Verdict = boolean | string;

/** Puts Vue's own navigations to the layers and leave dialogs. In a guard, a refusal is Vue's own failure. */
export class Consent {
  readonly #router: Router;
  readonly #socket: Socket;
  /** The first targets of the navigations that may leave. Their redirects are not asked about. */
  readonly #agreed = new WeakSet<object>();
  readonly #waiting = new WeakSet<object>();
  #calls = 0;

  constructor(router: Router, socket: Socket) {
    this.#router = router;
    this.#socket = socket;
  }

  /** The app has called `push` or `replace`, which cancels the navigation before it. */
  noteCall(): void {
    this.#calls++;
  }

  grant(to: RouteLocationNormalized): true {
    this.#agreed.add(to.redirectedFrom ?? to);
    return true;
  }

  ask(action: 'push' | 'replace', to: RouteLocationNormalized): Verdict | Promise<Verdict> {
    if (this.#agreed.has(to.redirectedFrom ?? to)) return true;
    const {history, base} = this.#socket;
    const {currentRoute} = this.#router;
    const [from, calls] = [currentRoute.value, this.#calls];
    const ref = base + to.fullPath;

    const go = (): Verdict => {
      this.#waiting.delete(to);
      if (!isSamePage(ref, history.ref)) this.grant(to);
      // A change of the query has cancelled it while the user was asked. A redirect starts it again.
      return (calls === this.#calls && from === currentRoute.value) || to.fullPath;
    };
    this.#waiting.add(to);
    return withConsent(history, action, () => ref, go, false);
  }

  hasRefused(to: RouteLocationNormalized): boolean {
    return this.#waiting.has(to);
  }
}
