import type {
  AskToLeaveOptions,
  GuardRequest,
  HistoryAction,
  HistoryEntry,
  Outcome,
} from '../model/types.js';
import type {Move} from './move.js';

/** What a request needs of the one who asks the guards. */
interface Asker {
  readonly isPending: boolean;
  askToLeave<T>(question: () => T, options?: AskToLeaveOptions): T;
  cancel(): void;
  giveWay(over: Promise<unknown>): void;
}

const METHODS = ['asGuard', 'asCause', 'startLoading', 'askToLeave', 'cancel'] as const;

/** A move as its guards see it. */
export class MoveRequest implements GuardRequest {
  /** Requests share one getter, so that they have one shape in V8. */
  static readonly #ownSignal = {
    enumerable: true,
    get(this: MoveRequest): AbortSignal {
      return this.#move.signal;
    },
  };

  readonly from: HistoryEntry | undefined;
  readonly to: HistoryEntry;
  readonly action: HistoryAction;
  readonly delta: number;
  declare readonly keepScroll?: true;
  declare readonly tab?: string;
  readonly redirected: boolean;
  readonly repeated: boolean;
  readonly outcome: Promise<Outcome>;

  readonly #move: Move;
  readonly #asker: Asker;
  #ownsMembers = false;

  constructor(move: Move, asker: Asker) {
    const {change} = move;
    this.#move = move;
    this.#asker = asker;
    this.from = change.from;
    this.to = change.to;
    this.action = change.action;
    this.delta = change.delta;
    if (change.keepScroll) this.keepScroll = true;
    if (change.tab !== undefined) this.tab = change.tab;
    this.redirected = move.origin !== move;
    this.repeated = move.intent.action !== change.action;
    this.outcome = move.outcome;
  }

  /** An app's guard may spread or destructure it. Making it fit for that takes a twentieth of a move. */
  static ownMembers(request: MoveRequest): void {
    if (request.#ownsMembers) return;
    request.#ownsMembers = true;
    Object.defineProperty(request, 'signal', MoveRequest.#ownSignal);
    for (const name of METHODS) request[name] = request[name].bind(request) as never;
  }

  get isPending(): boolean {
    return this.#asker.isPending;
  }

  get owesQuestion(): boolean {
    return this.#move.owesQuestion;
  }

  /** The `AbortController` is made on first use. */
  get signal(): AbortSignal {
    return this.#move.signal;
  }

  asGuard<T>(work: () => T): T {
    return this.#move.asGuard(work);
  }

  asCause<T>(work: () => T): T {
    return this.#move.asCause(work);
  }

  startLoading(): () => void {
    return this.#move.startLoading();
  }

  askToLeave<T>(question: () => T, options?: AskToLeaveOptions): T {
    return this.#asker.askToLeave(question, options);
  }

  cancel(): void {
    this.#asker.cancel();
  }

  giveWay(over: Promise<unknown>): void {
    this.#asker.giveWay(over);
  }
}
