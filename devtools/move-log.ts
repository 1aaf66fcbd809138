import type {HistoryChange, Outcome} from '../history/index.js';
import type {Refusal} from '../router/index.js';
import {clip, errorAsText, routeName} from './text.js';

const MAX_MOVES = 100;

/** One line of the log. It holds text only, so the log keeps none of the app's data alive. */
export interface Move {
  /** `Push`, `Back`, `Forward ×2` and so on. */
  readonly name: string;
  readonly ref: string;
  /** The id of the entry that it leads to. */
  readonly entryId: number;
  status: Outcome['status'] | 'pending';
  /** Milliseconds from its start to its outcome. */
  duration?: number;
  /** Who refused it, where it was redirected to, or why it failed. */
  reason?: string;
}

/** The latest moves of a history, oldest first. */
export class MoveLog {
  readonly moves: Move[] = [];
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  add(change: HistoryChange, outcome: Promise<Outcome>): void {
    const {id, ref} = change.to;
    const move: Move = {name: nameOf(change), ref: clip(ref), entryId: id, status: 'pending'};
    const startedAt = performance.now();
    if (this.moves.push(move) > MAX_MOVES) this.moves.shift();
    this.#onChange();

    void outcome.then(result => {
      move.duration = performance.now() - startedAt;
      // The last move of a redirect shares its outcome with the first, but it has arrived.
      move.status = result.status === 'redirected' && result.ref === ref ? 'done' : result.status;
      if (result.status === 'failed') move.reason = errorAsText(result.error);
      else if (result.status === 'redirected' && result.ref !== ref) {
        move.reason = `to ${clip(result.ref)}`;
      }
      this.#onChange();
    });
  }

  /** Names the one who refused the latest move to `ref`. */
  noteRefusal(ref: string, {route, by}: Refusal): void {
    const move = this.moves.filter(other => other.ref === clip(ref)).at(-1);
    if (!move) return;
    const refuser =
      by === 'history' ? 'a guard of the history' : by === 'blocker' ? 'a blocker' : `$${by}`;
    move.reason = route ? `by ${refuser} of ${routeName(route)}` : `by ${refuser}`;
    this.#onChange();
  }
}

function nameOf({action, delta}: HistoryChange): string {
  if (action !== 'traverse') {
    return {initial: 'Check', push: 'Push', replace: 'Replace', restore: 'Restore'}[action];
  }
  const direction = delta < 0 ? 'Back' : 'Forward';
  return Math.abs(delta) > 1 ? `${direction} ×${Math.abs(delta)}` : direction;
}
