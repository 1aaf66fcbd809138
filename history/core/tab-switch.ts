import {isSamePage} from '../model/ref.js';
import type {Stack} from '../model/stack.js';
import type {Outcome} from '../model/types.js';
import {PUSH, type Write} from './describe-move.js';
import {Caller, SUPERSEDED, type Move} from './move.js';
import type {Intent} from './ports.js';

/** What a switch needs of the pipeline. */
interface Owner {
  readonly stack: Stack;
  readonly pending: Move | undefined;
  start(intent: Intent, write: Write, caller: Caller): Promise<Outcome>;
  afterMoves(work: () => Promise<Outcome>, caller: Caller): Promise<Outcome>;
}

/** `select('inbox'); push('/inbox/4')` means a page in that tab, or none if the switch is refused. */
export class TabSwitch {
  readonly #owner: Owner;
  /** The switch that the current synchronous run has started. */
  #move: Move | undefined;
  /** The newest push that waits for a switch. It takes the place of any other. */
  #waiting: Caller | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  note(move: Move): void {
    this.#move = move;
    queueMicrotask(() => (this.#move = undefined));
  }

  /** Returns the outcome of the push, if that has to wait for a switch. */
  pushAfter(write: Write): Promise<Outcome> | undefined {
    const owner = this.#owner;
    const move = this.#move;
    if (!move || move !== owner.pending || move.isCause) return undefined;
    if (write.literal || write.skipGuards) return undefined;
    const {outcome, change} = move;
    const caller = (this.#waiting = new Caller());
    return owner.afterMoves(() => {
      if (this.#waiting !== caller) return Promise.resolve(SUPERSEDED);
      const {id, ref} = owner.stack.entry;
      const hasSwitched = id === change.to.id && isSamePage(ref, change.to.ref);
      if (hasSwitched) return owner.start(PUSH, write, caller);
      return outcome.then(result => (result.status === 'done' ? SUPERSEDED : result));
    }, caller);
  }
}
