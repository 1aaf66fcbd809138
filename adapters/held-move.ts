import type {GuardRequest, GuardVerdict, HistoryEntry} from '../history/index.js';

/** Whether the host goes to the entry, or what it writes there instead. */
export type Answer = boolean | {redirect: string; data?: unknown};

/** A move that the host did not start, held until the host has answered. */
export class HeldMove {
  /** Whether the engine has committed the move, with the tab on its entry. */
  readonly arrival: Promise<boolean>;
  /** The answer, or a promise of it. */
  verdict: GuardVerdict | Promise<GuardVerdict>;
  /** The verdict that allows the move, or the host's own redirect of it. */
  consent: GuardVerdict = true;

  readonly #onAnswer: (answer: Answer) => boolean;
  #resolve!: (verdict: GuardVerdict) => void;
  #arrive!: (hasArrived: boolean) => void;
  #endQuestion: (() => void) | undefined;

  /**
   * There is no `request` if the engine is on `to` already, and the host has to catch up. `onAnswer`
   * returns whether the move was still held.
   */
  constructor(
    readonly to: HistoryEntry,
    readonly request: GuardRequest | undefined,
    onAnswer: (answer: Answer) => boolean,
  ) {
    this.#onAnswer = onAnswer;
    this.arrival = new Promise(resolve => (this.#arrive = resolve));
    if (request) void request.outcome.then(() => this.#arrive(false));
    else this.#arrive(true);
    this.verdict = new Promise(resolve => (this.#resolve = resolve));
  }

  /** The host's leave guards are at work. With `dialog`, they are known to be asking the user. */
  askToLeave(options?: {dialog: true}): void {
    this.#endQuestion?.();
    const question = () => new Promise<void>(resolve => (this.#endQuestion = resolve));
    void this.request?.askToLeave(question, {...options, asker: {}});
  }

  /** The host waits only for data or code now, so the tab stays where it is. */
  startLoading(): void {
    this.#endQuestion?.();
    this.request?.startLoading();
  }

  /** Does nothing once the move is over. Whoever started the move waits for `rendered` too. */
  answer(answer: Answer, rendered?: Promise<unknown>): void {
    if (!this.#onAnswer(answer)) return;
    this.#endQuestion?.();
    if (rendered) this.consent = {until: rendered};
    this.#resolve((this.verdict = answer === true ? this.consent : answer));
  }

  noteCommit(entry: HistoryEntry): void {
    if (entry.id === this.to.id && !(this.verdict instanceof Promise)) this.#arrive(true);
  }
}
