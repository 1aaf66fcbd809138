import {asksNoForm} from '../../internal/leaving.js';
import type {Transition} from '../contract.js';
import {after, type Wait} from '../maybe-promise.js';
import type {ActiveNavigation} from './hooks.js';
import type {RouterState} from './state.js';

/** Sees to it that one navigation, with its redirects, asks nobody twice whether to leave the page. */
export class LeaveQuestions {
  readonly #state: RouterState;
  readonly #navigation: ActiveNavigation;
  /** What each asker has answered, or is about to. */
  readonly #answers = new Map<object, Wait>();
  /** Those who need not be asked about a redirect. */
  readonly #agreed = new Set<object>();
  /** The questions that were open when this navigation took over. */
  #inherited: Map<object, Wait> | undefined;
  #controller: AbortController | undefined;
  #isWaived = false;

  constructor(state: RouterState, navigation: ActiveNavigation) {
    this.#state = state;
    this.#navigation = navigation;
  }

  get transition(): Transition {
    return this.#navigation.transition;
  }

  /** Like the navigation's signal, but it lasts through a redirect that takes the questions over. */
  get signal(): AbortSignal {
    if (!this.#controller) {
      const controller = (this.#controller = new AbortController());
      const {signal, outcome} = this.#navigation.request;
      const abort = (): void => controller.abort();
      if (signal.aborted) abort();
      signal.addEventListener('abort', () =>
        this.#state.inHook ? void outcome.then(abort) : abort(),
      );
    }
    return this.#controller.signal;
  }

  ask(asker: object, question: () => Wait, dialog?: true): Wait {
    const {request, isLive} = this.#navigation;
    if (this.#answers.has(asker)) return this.#answers.get(asker);
    if (!isLive || this.#isWaived || this.#state.leave.isAgreed) return undefined;
    // One that redirects has answered, and may be waiting for that redirect.
    this.#agreed.add(asker);
    const ask = (): Wait => this.#inherited?.get(asker) ?? question();
    const given = request.askToLeave(ask, {asker, dialog});
    this.#agreed.delete(asker);
    const answer = after(given, result => {
      if (result !== false) this.#agreed.add(asker);
      return result;
    });
    this.#answers.set(asker, answer);
    return answer;
  }

  agree(asker: object): void {
    this.#agreed.add(asker);
    this.#answers.set(asker, undefined);
  }

  hasAgreed(asker: object): boolean {
    return this.#agreed.has(asker) || this.#isWaived || this.#state.leave.isAgreed;
  }

  /** Nobody is asked, here or along its redirects. */
  waive(): void {
    this.#isWaived = true;
    asksNoForm.add(this.#navigation.request.outcome);
  }

  /** Goes on from the questions of the navigation that this one redirects. */
  takeOver(earlier: LeaveQuestions): void {
    if (earlier.#isWaived) this.waive();
    for (const asker of earlier.#agreed) this.agree(asker);
    // A redirect made after an `await` may come from the very hook that has not answered.
    if (this.#state.inHook) this.#inherited = earlier.#answers;
  }
}
