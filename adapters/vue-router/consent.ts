import type {RouteLocationNormalized, Router} from 'vue-router';
import {clickedLink, withConsent} from '../consent.js';
import type {Socket} from './history.js';

type Verdict = boolean | string;

/** Puts Vue's links to the layers and leave dialogs. That is done in a guard, so a refusal is Vue's own. */
export class Consent {
  readonly #router: Router;
  readonly #socket: Socket;
  readonly #waiting = new WeakSet<object>();
  /** The app's latest `push` or `replace`, which cancels the one before it. */
  #call: {action: 'push' | 'replace'; link: string | undefined} | undefined;

  constructor(router: Router, socket: Socket) {
    this.#router = router;
    this.#socket = socket;
  }

  noteCall(action: 'push' | 'replace', findRef: () => string): void {
    this.#call = {action, link: clickedLink(this.#socket.history, findRef)};
  }

  /** A click that never reached the guards must not be taken for a later move to the same address. */
  noteJudging(): void {
    this.#call = undefined;
  }

  /** The first guard of every navigation. */
  ask(to: RouteLocationNormalized, from: RouteLocationNormalized): Verdict | Promise<Verdict> {
    const {history, base} = this.#socket;
    const call = this.#call;
    if (!call?.link || call.link !== base + (to.redirectedFrom ?? to).fullPath) return true;
    // Its redirects are not asked about.
    call.link = undefined;

    const go = (): Verdict => {
      this.#waiting.delete(to);
      // A change of the query has cancelled it while the user was asked. A redirect starts it again.
      return (call === this.#call && from === this.#router.currentRoute.value) || to.fullPath;
    };
    this.#waiting.add(to);
    return withConsent(history, call.action, base + to.fullPath, go, false);
  }

  hasRefused(to: RouteLocationNormalized): boolean {
    return this.#waiting.has(to);
  }
}
