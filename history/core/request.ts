import type {Move} from './move.js';
import type {GuardRequest, HistoryAction, HistoryEntry, Outcome} from '../model/types.js';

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

  readonly from: HistoryEntry | undefined;
  readonly to: HistoryEntry;
  readonly action: HistoryAction;
  readonly delta: number;
  declare readonly keepScroll?: true;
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
    const {change} = move;
    this.#move = move;
    this.#owner = owner;
    this.from = change.from;
    this.to = change.to;
    this.action = change.action;
    this.delta = change.delta;
    if (change.keepScroll) this.keepScroll = true;
    Object.defineProperty(this, 'signal', MoveRequest.#signal);
    this.repeated = move.intent.action !== change.action;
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
