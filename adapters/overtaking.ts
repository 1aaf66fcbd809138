// The engine hears of a host's navigation only when that is written. Until then, an older move that
// waits at a guard or a question would go on, and cancel it.
import {isSamePage, type IHistory, type Outcome} from '../history/index.js';
import {isHostNavigating} from '../internal/host-navigations.js';

const overtaken = new WeakSet<Promise<Outcome>>();

/** The host starts a navigation of its own. One to another page wins over the move under way. */
export function overtake(history: IHistory, findRef: () => string | undefined): void {
  const {pending, pendingOutcome} = history;
  // A page that the guards refuse has to go, whatever becomes of that navigation.
  const ref = pending && pending.action !== 'initial' && findRef();
  if (ref && !isSamePage(ref, history.ref)) overtaken.add(pendingOutcome!);
}

/** Whether the move with this outcome has to give way to a navigation that the host is still at. */
export function isOvertaken(history: IHistory, outcome: Promise<Outcome>): boolean {
  return overtaken.has(outcome) && isHostNavigating(history);
}
