import type {Bridge} from '../bridge.js';
import type {HeldMove} from '../held-move.js';

/**
 * Keeps a held move through a change of the query, since nothing would close its dialog. The blockers
 * are asked about that change too, and `useBlocker` drops its first question if it has a second.
 */
export class SparedMove {
  readonly #bridge: Bridge;
  readonly #askAgain: (move: HeldMove) => void;
  #move: HeldMove | undefined;
  /** Until the next task, no answer can have come from the user. */
  #isPrompt = false;

  constructor(bridge: Bridge, askAgain: (move: HeldMove) => void) {
    this.#bridge = bridge;
    this.#askAgain = askAgain;
  }

  /** The host is about to put a replace that keeps the page to its blockers. */
  onReplace(): void {
    this.#move = this.#bridge.held();
    if (!this.#move) return;
    this.#move.askToLeave({dialog: true});
    this.#isPrompt = true;
    setTimeout(() => (this.#isPrompt = false));
  }

  /** The blockers have answered. If they asked the user, the move's own answer may never come. */
  onVerdict(isAllowed: boolean): void {
    const move = this.#move;
    if (this.#isPrompt || !move || move !== this.#bridge.held()) return;
    if (isAllowed) this.#askAgain(move);
    else move.answer(false);
  }
}
