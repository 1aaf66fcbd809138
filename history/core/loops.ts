import {RouterError} from '../model/errors.js';
import {quote} from '../../internal/quote.js';

const MAX_REDIRECTS = 20;
/** A redirect made after an `await` looks like any newer navigation, so far more of those pass. */
const MAX_SUPERSESSIONS = 1000;
const MAX_GENERATIONS = 1000;
/** Moves that start inside each other's callbacks would overflow the stack before that. */
const MAX_DEPTH = 400;
/** How many refs the error names. */
const SHOWN_REFS = 6;

/** What led to a move. */
export interface Lineage {
  /** The last few refs on the way, this move's included. */
  readonly refs: readonly string[];
  readonly redirects: number;
  /** How many moves in a row gave way to a newer one. */
  readonly supersessions: number;
  /** A move that the callbacks of another start is one generation after that one. */
  readonly generation: number;
  /** Shared by all descendants of one move, so that a loop which branches ends as a whole. */
  readonly family: {looping: boolean};
}

/** Tells navigations that keep causing each other from those that are merely many. */
export class LoopDetector {
  /** The move whose callback is running. */
  #cause: Lineage | undefined;
  #depth = 0;
  #countedThisRun = false;

  /** The lineage of a move to `ref`, which takes the place of `displaced` if there is one. */
  trace(ref: string, displaced: Lineage | undefined, isRedirect: boolean): Lineage {
    const cause = this.#cause;
    const earlier = displaced ?? cause;
    const generation = cause ? cause.generation + 1 : 0;
    const family = cause?.family ?? {looping: false};
    family.looping ||= generation > MAX_GENERATIONS || this.#depth > MAX_DEPTH;
    return {
      refs: earlier ? [...earlier.refs.slice(1 - SHOWN_REFS), ref] : [ref],
      redirects: displaced && isRedirect ? displaced.redirects + 1 : 0,
      supersessions: displaced ? displaced.supersessions + (isRedirect ? 0 : this.#countRun()) : 0,
      generation,
      family,
    };
  }

  isCause(lineage: Lineage): boolean {
    return this.#cause === lineage;
  }

  asCause<T>(lineage: Lineage, work: () => T): T {
    const outer = this.#cause;
    this.#cause = lineage;
    this.#depth++;
    try {
      return work();
    } finally {
      this.#cause = outer;
      this.#depth--;
    }
  }

  /** A burst of calls in one synchronous run is no loop, so it counts once. */
  #countRun(): number {
    if (this.#countedThisRun) return 0;
    this.#countedThisRun = true;
    void Promise.resolve().then(() => (this.#countedThisRun = false));
    return 1;
  }
}

/** The error for a move that is past a limit. */
export function findLoop(lineage: Lineage): RouterError | undefined {
  const {refs, redirects, supersessions, family} = lineage;
  if (redirects <= MAX_REDIRECTS && supersessions <= MAX_SUPERSESSIONS && !family.looping) {
    return undefined;
  }
  const chain = refs.map(quote).join(' → ');
  return new RouterError('redirect-loop', `Redirect loop: ${chain}. Let one of these through.`);
}
