import type {Transition} from '../contract.js';
import {after, type Wait} from '../maybe-promise.js';
import type {ActiveNavigation} from './hooks.js';
import type {RouterState} from './state.js';

/** Sees to it that one navigation, with its redirects, asks nobody twice whether to leave the page. */
export class LeaveQuestions {
  readonly #state: RouterState;
  readonly #navigation: ActiveNavigation;
  #agreed = new Set<object>();
  #unanswered = new Map<object, Wait>();
  #controller: AbortController | undefined;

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

  ask(asker: object, question: () => Wait): Wait {
    const {request, isLive} = this.#navigation;
    if (this.#agreed.has(asker) || !isLive) return undefined;
    // One that redirects has answered, and may be waiting for that redirect.
    this.#agreed.add(asker);
    const answer = request.askToLeave(() => this.#unanswered.get(asker) ?? question());
    this.#agreed.delete(asker);
    this.#unanswered.set(asker, answer);
    return after(answer, result => {
      this.#unanswered.delete(asker);
      if (result !== false) this.#agreed.add(asker);
      return result;
    });
  }

  /** The questions of the redirect `next`. */
  passTo(next: ActiveNavigation): LeaveQuestions {
    const questions = new LeaveQuestions(this.#state, next);
    questions.#agreed = new Set(this.#agreed);
    // A redirect made after an `await` may come from the very hook that has not answered.
    if (this.#state.inHook) questions.#unanswered = new Map(this.#unanswered);
    return questions;
  }
}
