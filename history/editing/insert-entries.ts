import {quote} from '../../internal/quote.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf} from '../core/ports.js';
import {createEntry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {normalizeRef} from '../model/ref.js';
import {createStack, entriesOf, indexOfId, type Stack} from '../model/stack.js';
import type {Outcome} from '../model/types.js';

/** Browsers keep 50 entries in a tab, and the current one needs its place. */
const MAX_REFS = 49;

/**
 * Puts pages behind the current one, as the parents of a deep link. The page, its entry and its
 * layers stay, and no guard is asked until one of the new entries is visited.
 */
export function insertEntries(history: IHistory, refs: readonly string[]): Promise<Outcome> {
  const port = editPortOf(history);
  if (!Array.isArray(refs) || refs.length > MAX_REFS) {
    const given = Array.isArray(refs) ? refs.length : quote(refs);
    const message = `insertEntries() takes an array of up to ${MAX_REFS} refs, not ${given}.`;
    throw new RouterError('invalid-argument', message);
  }
  const inserted = Array.from(refs, ref => createEntry(port.ids.next(), normalizeRef(ref)));
  port.catchUp();
  if (!inserted.length) return history.go(0);

  const {id} = port.stack.entry;
  if (!port.stack.index) port.shelf.deepLinkId ??= id;
  const applyTo = (stack: Stack): Stack => {
    const entries = entriesOf(stack);
    const at = indexOfId(stack, id);
    if (at >= 0) entries.splice(at, 0, ...inserted);
    return createStack(entries, entries.indexOf(stack.entry));
  };
  const outcome = port.start({
    action: 'restore',
    delta: 0,
    stack: applyTo(port.stack),
    skipGuards: true,
    edit: {isUpkeep: true, removes: [], applyTo},
  });
  void port.driver.holdScroll(outcome);
  return outcome;
}
