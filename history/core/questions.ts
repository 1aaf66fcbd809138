import {isThenable} from '../../internal/thenable.js';

/** An answer that takes longer than this probably comes from the user. */
const PATIENCE_MS = 500;

/** The questions whether to leave the page that guards ask about one move. */
export class Questions {
  /** The user is known to be asked, so a further Back is the same question again. */
  isHeld = false;

  readonly #onHold: () => void;
  /** What each asker was told, in order, and how far it has got since the guards started over. */
  readonly #answers = new Map<object, unknown[]>();
  readonly #counts = new Map<object, number>();
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();

  /** `onHold` is called when the tab should return to the page on show. */
  constructor(onHold: () => void) {
    this.#onHold = onHold;
  }

  get areOpen(): boolean {
    return this.#timers.size > 0;
  }

  ask<T>(question: () => T, asker: object, isDialog?: boolean): T {
    const answers = this.#answers.get(asker) ?? [];
    const index = this.#counts.get(asker) ?? 0;
    this.#answers.set(asker, answers);
    this.#counts.set(asker, index + 1);
    if (index in answers) return answers[index] as T;

    const answer = (answers[index] = question());
    if (!isThenable(answer)) return answer;
    this.isHeld ||= !!isDialog;
    // Even a dialog gets a task, since `confirm()` in an async function has answered by then.
    const timer = setTimeout(() => this.#hold(), isDialog ? 0 : PATIENCE_MS);
    const close = (): void => {
      clearTimeout(timer);
      this.#timers.delete(timer);
    };
    this.#timers.add(timer);
    answer.then(value => {
      answers[index] = Promise.resolve(value);
      close();
    }, close);
    return answer;
  }

  /** The guards are about to be asked again. */
  startOver(): void {
    this.#counts.clear();
  }

  /** The move is over. */
  end(): void {
    this.#timers.forEach(clearTimeout);
  }

  #hold(): void {
    this.isHeld = true;
    this.#onHold();
  }
}
