// What happens when a move starts while another is under way.
import {dropsForms} from '../../internal/leaving.js';
import type {Entry} from '../model/entry.js';
import {hasId} from '../model/entry.js';
import {isSamePage} from '../model/ref.js';
import type {Move} from './move.js';
import type {Intent} from './ports.js';

/** Whether a move to `to` leaves the page on show as it is. */
export function keepsPage({action, edit}: Intent, from: Entry, to: Entry): boolean {
  // A push of the current ref is written as a replace, but it closes a menu as any link does.
  const staysOnEntry = action === 'replace' || action === 'initial' || !!edit?.isUpkeep;
  return staysOnEntry && to.id === from.id && isSamePage(to.ref, from.ref);
}

/**
 * Whether `move` leads to another page, and waits only for the user, for data or for the tab. A change
 * of the query then spares it, unless it makes that itself.
 */
export function isLeaving(move: Move, page: Entry): boolean {
  if (move.stage === 'judging' || move.isCause) return false;
  return !isSamePage(move.change.to.ref, page.ref) || dropsForms.has(move.outcome);
}

/** The `moves` under way that end as `move` starts. The others wait for it. */
export function displacedBy(
  move: Move,
  moves: readonly Move[],
  redirected: Move | undefined,
  page: Entry,
): Move[] {
  return moves.filter(
    other => other === redirected || !waitsFor(move, other, other !== moves.at(-1), page),
  );
}

/** Upkeep that runs beside a move is the newer of the two, and commits first. */
export function nextToCommit(moves: readonly Move[], spared: Move | undefined): Move | undefined {
  return moves.filter(move => move !== spared && move.isAllowed && !move.owesQuestion).at(-1);
}

/** Whether `other`, which `isWaiting` already or not, waits for the newer `move`. If not, it ends. */
function waitsFor(move: Move, other: Move, isWaiting: boolean, page: Entry): boolean {
  const {action, edit, byScript, onAllowed} = move.intent;
  if (!move.keepsPage) return false;
  if (onAllowed) return isLeaving(other, page);
  if (edit) return !hasId(edit.removes, other.change.to.id);
  // A revalidation gives way, but not one that is taking the page away.
  if (other.change.action === 'initial')
    return action !== 'initial' && !move.write?.literal && !byScript && isLeaving(other, page);
  if (byScript) return other.change.to.id !== page.id;
  if (action === 'initial') return true;
  // A host router that writes has given up the move that it was judging.
  return (
    !move.write?.literal &&
    ((isWaiting && !isSamePage(other.change.to.ref, page.ref)) || isLeaving(other, page))
  );
}
