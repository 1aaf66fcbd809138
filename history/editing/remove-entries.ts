import {isHostNavigating} from '../../internal/host-navigations.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf, type Edit, type EditPort, type Intent, type Start} from '../core/ports.js';
import {createEntry, type Entry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {isSamePage, isSameRef, normalizeRef} from '../model/ref.js';
import {createStack, entriesOf, revised} from '../model/stack.js';
import type {HistoryEntry, Outcome} from '../model/types.js';
import {unpackEntry} from './tabs/packing.js';
import {assertEntryTest, passes, type EntryTest} from './entry-test.js';
import {putOff} from './put-off.js';
import {removeFromVisits} from './stored-visits.js';

/** Options of `removeEntries`. */
export interface RemoveEntriesOptions {
  /** A ref to push in the same move. */
  to?: string | undefined;
}

/** What one call has asked for. */
interface Removal {
  readonly history: IHistory;
  readonly test: EntryTest;
  readonly to: string | undefined;
  /** The page on show at the call. */
  readonly page: Entry;
  /** The ref of each entry that passed the test at the call, by id. */
  readonly refs: Map<number, string>;
}

/**
 * Removes every entry that passes `test`, behind and ahead, as one move with the action
 * `'restore'`. Throws `invalid-argument` if none would be left.
 */
export function removeEntries<TData>(
  history: IHistory<unknown, TData>,
  test: (entry: HistoryEntry<number, TData>) => boolean,
  options: RemoveEntriesOptions = {},
): Promise<Outcome> {
  const port = editPortOf(history);
  assertEntryTest(test);
  const to = options.to === undefined ? undefined : normalizeRef(options.to);
  port.catchUp();
  const page = port.stack.entry;
  const destinations = port.moves.map(move => move.change.to);
  // The page on show is judged as it is, not as a waiting replace would leave it.
  const others = destinations.filter(({id, ref}) => id !== page.id || !isSamePage(ref, page.ref));
  const refs = new Map(
    [...others, ...port.shelf.entries.map(unpackEntry), ...entriesOf(port.stack)]
      .filter(entry => passes(test, entry))
      .map(({id, ref}) => [id, ref]),
  );
  const removal: Removal = {history, test, to, page, refs};

  // A move that leaves the page anyway says where to go, as `to` would.
  const isLeaving = destinations.length > 0 && !isRemoved(removal, destinations[0]!);
  if (to === undefined && (isLeaving || isHostNavigating(history)) && isRemoved(removal, page)) {
    return putOff(history, start => resume(removal, start));
  }
  return remove(removal, destinations.length > 0);
}

function isRemoved({refs}: Removal, {id, ref}: Entry): boolean {
  const removed = refs.get(id);
  return removed !== undefined && isSamePage(removed, ref);
}

/** With `isQuiet`, no guard is asked about a removal that leaves the page as it is. */
function remove(removal: Removal, isQuiet: boolean, start?: Start): Promise<Outcome> {
  const {history, to} = removal;
  const port = editPortOf(history);
  const {stack, driver, moves, states} = port;
  const entries = entriesOf(stack);
  const destinations = moves.map(move => move.change.to);
  const refused = destinations.filter(entry => isRemoved(removal, entry));
  const inReach = [...refused, ...entries, ...heldByMoves(port)];
  if (to === undefined && !inReach.some(entry => isRemoved(removal, entry))) {
    removeElsewhere(removal, stack.entry.ref);
    // The entry of a closed layer may still show an address that the page has since replaced.
    void driver.holdScroll(driver.follow('restore'));
    return history.go(0);
  }

  const {kept, index, twins} = findSurvivors(removal, entries, [stack.entry, ...destinations]);
  let position = Math.max(index, 0);
  if (to !== undefined && !(index >= 0 && isSameRef(to, kept[index]!.ref))) {
    position = index + 1;
    kept.splice(position, Infinity, createEntry(port.ids.next(), to));
  }
  const target = kept[position];
  if (!target) throw new RouterError('invalid-argument', 'No entry would be left. Pass {to}.');

  const survivors = new Set(kept);
  const removes = entries.filter(entry => !survivors.has(entry));
  const gone = new Set(removes.map(({id}) => id));
  const edit: Edit = {
    isUpkeep: to === undefined && target === stack.entry,
    removes: [...removes, ...refused.filter(({id}) => id !== target.id)],
    applyTo: other =>
      revised(other, entry =>
        gone.has(entry.id) || isRemoved(removal, entry) ? undefined : entry,
      ),
    onWrite() {
      for (const [twin, survivor] of twins) states.add(survivor, states.read(twin.id));
      removeElsewhere(removal, target.ref);
    },
    resume: (again, askedOn) => resume(removal, again, askedOn),
  };
  const oldIndex = entries.indexOf(target);
  const intent: Intent = {
    action: 'restore',
    // A new page is a step forward, however many entries go.
    delta: oldIndex < 0 ? 1 : oldIndex - stack.index,
    stack: createStack(kept, position),
    skipGuards: edit.isUpkeep && isQuiet,
    edit,
  };
  const outcome = start ? start(intent) : port.start(intent);
  void driver.holdScroll(outcome);
  return outcome;
}

/** A switch of tabs that is under way holds entries of its own. */
function heldByMoves({moves}: EditPort): Entry[] {
  return moves.flatMap(({intent}) => (intent.stack ? entriesOf(intent.stack) : []));
}

/** Reaches the tabs that are put away, and the app's other documents. */
function removeElsewhere(removal: Removal, landing: string): void {
  const port = editPortOf(removal.history);
  const {shelf, states} = port;
  const held = heldByMoves(port);
  const tabs = [...new Set(shelf.owners.values())].map(name =>
    findSurvivors(removal, shelf.entriesOf(name), held),
  );
  for (const [twin, survivor] of tabs.flatMap(({twins}) => twins)) {
    states.add(survivor, states.read(twin.id));
  }
  const kept = new Set(tabs.flatMap(tab => tab.kept));
  const taken = shelf.take(entry => !kept.has(entry));
  for (const {id} of taken) states.erase(id);
  removeFromVisits(removal.history, removal.test, landing);
  if (taken.length) port.tellObservers();
}

/** Finishes a removal that has waited for another move. */
async function resume(removal: Removal, start: Start, askedOn?: Entry): Promise<Outcome> {
  const {history, page, to} = removal;
  const {entry} = history;
  const hasLeft = entry.id !== page.id || !isSamePage(entry.ref, page.ref);
  // That move may only have asked, for a host that is still loading its page.
  if (!hasLeft && isHostNavigating(history)) {
    return putOff(history, again => resume(removal, again, askedOn));
  }
  // The user was being asked whether to leave the page, and has stayed.
  if (entry === askedOn) return {status: 'superseded'};
  try {
    editPortOf(history).catchUp();
    const isOutrun = to !== undefined && hasLeft && !isRemoved(removal, entry);
    if (!isOutrun) return await remove(removal, hasLeft, start);
    // The entries go, but the newer move has said where the tab ends.
    await remove({...removal, to: undefined}, true);
    return {status: 'superseded'};
  } catch (error) {
    return {status: 'failed', error};
  }
}

interface Survivors {
  readonly kept: Entry[];
  /** The position of the last of them that is not ahead of the current entry. */
  readonly index: number;
  /** Each entry that is merged into another, with that one. */
  readonly twins: [Entry, Entry][];
}

/**
 * Of two entries with the same ref that the removal brings together, the earlier one stays, unless
 * the later is `inUse`. The current entry comes first there.
 */
function findSurvivors(removal: Removal, entries: Entry[], inUse: Entry[]): Survivors {
  const isInUse = (entry: Entry): boolean => inUse.some(({id}) => id === entry.id);
  const kept: Entry[] = [];
  const twins: [Entry, Entry][] = [];
  let index = -1;
  let followsGap = false;
  for (const entry of entries) {
    const last = kept.at(-1);
    const stays = !isRemoved(removal, entry);
    const meetsTwin = followsGap && last && isSameRef(last.ref, entry.ref);
    if (stays) {
      if (!meetsTwin || (isInUse(last) && isInUse(entry))) kept.push(entry);
      else if (!isInUse(entry)) twins.push([entry, last]);
      else twins.push([last, (kept[kept.length - 1] = entry)]);
    }
    followsGap = !stays;
    if (entry === inUse[0]) index = kept.length - 1;
  }
  return {kept, index, twins};
}
