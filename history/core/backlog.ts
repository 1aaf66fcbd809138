import type {Outcome} from '../model/types.js';
import {SUPERSEDED, type Caller, type Move} from './move.js';
import type {Intent, Work} from './ports.js';

/** What the backlog needs of the pipeline. */
interface Owner {
  readonly moves: readonly Move[];
  readonly isDisposed: boolean;
  start(intent: Intent, write: undefined, caller: Caller): Promise<Outcome>;
}

/** The work that waits for the moves under way to be over. */
export class Backlog {
  readonly #owner: Owner;
  readonly #waiting: {work: Work; caller: Caller}[] = [];

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  get isEmpty(): boolean {
    return !this.#waiting.length;
  }

  add(work: Work, caller: Caller): void {
    this.#waiting.push({work, caller});
  }

  /** Does what has waited, until that starts a move. */
  goOn(): void {
    const owner = this.#owner;
    while (!owner.moves.length && this.#waiting.length) {
      const {work, caller} = this.#waiting.shift()!;
      caller.redirected = false;
      if (owner.isDisposed) caller.resolve(SUPERSEDED);
      else void work(intent => owner.start(intent, undefined, caller)).then(caller.resolve);
    }
  }
}
