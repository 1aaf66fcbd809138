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
}

/** A move as its guards see it. Guards destructure and spread it, so its members are its own. */
export class MoveRequest implements GuardRequest {
  /** Requests share one getter, which makes the `AbortController` on first use. */
  static readonly #signal = {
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
  declare readonly signal: AbortSignal;
  readonly redirected: boolean;
  readonly repeated: boolean;
  readonly outcome: Promise<Outcome>;
  readonly asGuard: GuardRequest['asGuard'];
  readonly asCause: GuardRequest['asCause'];
  readonly askToLeave: GuardRequest['askToLeave'];
  readonly startLoading: GuardRequest['startLoading'];
  readonly cancel: () => void;

  readonly #move: Move;
  readonly #asker: Asker;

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
    Object.defineProperty(this, 'signal', MoveRequest.#signal);
    this.redirected = move.origin !== move;
    this.repeated = move.intent.action !== change.action;
    this.outcome = move.outcome;
    // V8 would put arrow functions here in old space, and they would keep the move alive.
    this.asGuard = move.asGuard.bind(move);
    this.asCause = move.asCause.bind(move);
    this.startLoading = move.startLoading.bind(move);
    this.askToLeave = asker.askToLeave.bind(asker);
    this.cancel = asker.cancel.bind(asker);
  }

  get isPending(): boolean {
    return this.#asker.isPending;
  }
}
