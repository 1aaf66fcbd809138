import type {Move} from './move.js';
import type {GuardRequest, HistoryAction, HistoryEntry, Outcome} from './types.js';

/** What a request needs of the pipeline. */
interface Owner {
  readonly pending: Move | undefined;
  cancel(move: Move): void;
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

  declare readonly from: HistoryEntry | undefined;
  declare readonly to: HistoryEntry;
  declare readonly action: HistoryAction;
  declare readonly delta: number;
  declare readonly signal: AbortSignal;
  readonly repeated: boolean;
  readonly outcome: Promise<Outcome>;
  readonly asGuard: GuardRequest['asGuard'];
  readonly asCause: GuardRequest['asCause'];
  readonly askToLeave: GuardRequest['askToLeave'];
  readonly cancel: () => void;

  readonly #move: Move;
  readonly #owner: Owner;

  constructor(
    move: Move,
    owner: Owner,
    readonly redirected: boolean,
  ) {
    this.#move = move;
    this.#owner = owner;
    Object.assign(this, move.change);
    Object.defineProperty(this, 'signal', MoveRequest.#signal);
    this.repeated = move.intent.action !== move.change.action;
    this.outcome = move.caller.outcome;
    // V8 would put arrow functions here in old space, and they would keep the move alive.
    this.asGuard = move.asGuard.bind(move);
    this.asCause = move.asCause.bind(move);
    this.askToLeave = move.askToLeave.bind(move);
    this.cancel = owner.cancel.bind(owner, move);
  }

  get isPending(): boolean {
    return this.#owner.pending === this.#move;
  }
}
