// Turns what the tab is found to be on into a change of the app's stack.
import type {MoveView, TabPort} from '../core/ports.js';
import {createEntry, isHistoryEntryEqual, type Entry} from '../model/entry.js';
import type {Locator, Slot} from '../model/locator.js';
import {
  createStack,
  entriesOf,
  indexOfId,
  movedTo,
  pushed,
  replaced,
  revised,
  type Stack,
} from '../model/stack.js';
import type {Tab} from './tab/tab.js';

/** What a look at the tab has found. */
export interface Arrival {
  /** Someone has just pushed the current entry. */
  readonly pushed: boolean;
  /** The slot that the tab was on. */
  readonly origin: Slot;
  /** The slot that the tab should be on, unless someone else has moved it. */
  readonly expected: Slot | undefined;
  /** What the current slot was believed to hold. */
  readonly believed: Entry | undefined;
  /** An event told of a write as it happened, and the tab has not travelled. */
  readonly justWritten: boolean;
  /** A script has written to the tab, and a router that mirrors its data would not hear of it. */
  readonly byScript: boolean;
  /** A newer history has made the move, so undoing it would start a fight. */
  readonly irreversible: boolean;
}

/** The move that the tab has made, while the guards have yet to allow it. */
export function arrivedMove({moves}: TabPort): MoveView | undefined {
  return moves.find(move => move.intent.arrived && move.stage !== 'writing');
}

export function writtenMove({moves}: TabPort): MoveView | undefined {
  return moves.find(move => move.stage === 'writing');
}

/**
 * `interrupt` is called first if the guards have to be asked. It commits what has been allowed, and
 * returns whether that leaves the entry which the tab is on.
 */
export function answerArrival(
  port: TabPort,
  tab: Tab,
  seen: Arrival,
  interrupt: () => boolean,
): void {
  const {locator} = tab;
  const found = locator.here.entry!;
  const arrival = {...seen, believed: adoptData(port, seen.believed, found)};
  const {expected, believed, justWritten, byScript} = arrival;
  if (expected && found === believed) return;

  const {stack, goal} = port;
  const written = writtenMove(port);
  const isNavigation = (justWritten || (byScript && !written)) && found.ref !== stack.entry.ref;
  // The guards have judged an entry by a record that turns out to be wrong.
  const wasMisremembered =
    believed && believed !== stack.entry && written && believed === goal.entry;
  if (!expected || isNavigation || arrivedMove(port) || wasMisremembered) {
    if (!expected && isAnswered(port, locator, arrival)) return;
    if (interrupt()) startMove(port, tab, arrival);
  } else if (expected.id === stack.entry.id || (expected.id === goal.entry.id && expected.dead)) {
    // The page on show was never told of this, or stays as it is, so there is nothing to ask.
    port.adopt(stackAt(stack, tab, arrival));
  } else {
    port.revise(entry => (entry !== believed ? entry : found.dead ? undefined : found));
  }
}

/** A script that edits `history.state` changes an entry's data, and moves nothing. Returns what is believed then. */
export function adoptData(
  port: TabPort,
  believed: Entry | undefined,
  found: Entry,
): Entry | undefined {
  const isEdited =
    believed && believed !== found && isHistoryEntryEqual({...believed, data: found.data}, found);
  if (!isEdited || believed.dead !== found.dead) return believed;
  const page = port.stack.entry;
  if (!found.dead) port.amend(believed, found);
  // The state of an open layer is that of its page.
  else if (found.id === port.goal.entry.id)
    port.amend(page, Object.freeze({...page, data: found.data}));
  return found;
}

/** The pages around the current slot, as far as none is missing between them. */
export function readStack({slots, here}: Locator): Stack {
  let run: Slot[] = [];
  for (const slot of slots) {
    const followsGap = slot.position! - 1 > (run.at(-1)?.last ?? Infinity);
    if (followsGap && run.includes(pageAt(slots, here))) break;
    run = followsGap ? [slot] : [...run, slot];
  }
  const pages = run.filter(slot => !slot.dead);
  return createStack(
    pages.map(slot => slot.entry!),
    pages.indexOf(pageAt(slots, here)),
  );
}

/** A dead slot stands for the page before it. */
function pageAt(slots: Slot[], slot: Slot): Slot {
  return slot.dead ? pageAt(slots, slots[slots.indexOf(slot) - 1]!) : slot;
}

/** Whether the user's move is the question that they are being asked, or one for a layer. */
function isAnswered(port: TabPort, {here}: Locator, {origin, believed}: Arrival): boolean {
  if (here.entry === believed && port.isHeldFor(here.id!)) return true;
  const isMoving = port.moves.some(move => move.intent.arrived || move.stage === 'writing');
  return !isMoving && !!port.layers?.land(origin.id!, here.id!);
}

/** Someone else has moved the tab or changed its address. */
function startMove(port: TabPort, tab: Tab, arrival: Arrival): void {
  const {locator} = tab;
  const {stack: committed} = port;
  const stack = stackAt(committed, tab, arrival);
  if (isHistoryEntryEqual(stack.entry, committed.entry)) {
    if (stack.length !== committed.length) port.adopt(stack);
    port.end(arrivedMove(port), {status: 'superseded'});
    return;
  }
  const origin = indexOfId(stack, committed.entry.id);
  const left = locator.slots.find(slot => slot.id === committed.entry.id)?.position;
  const jump = left === undefined ? 1 : locator.here.position! - left;
  const delta = origin < 0 ? jump : stack.index - origin;
  const action = delta === 0 ? 'replace' : arrival.pushed ? 'push' : 'traverse';
  const {irreversible} = arrival;
  // On the entry that the guards are judging, a script's write is part of that move.
  const byScript = arrival.byScript && !arrivedMove(port);
  void port.start({
    action,
    delta,
    stack,
    arrived: true,
    irreversible,
    byScript,
    skipGuards: byScript,
  });
}

/** The committed stack as it would be with the tab on the current slot. */
function stackAt(committed: Stack, {locator, mirrors}: Tab, arrival: Arrival): Stack {
  const {slots, here} = locator;
  const found = here.entry!;
  const moved = movedTo(committed, indexOfId(committed, pageAt(slots, here).id!));
  if (moved && found === arrival.believed) return moved;
  if (moved && !here.dead) return replaced(moved, found);
  // Another script has changed the address of a layer, which is the address of its page.
  if (moved && arrival.believed?.dead) {
    const {data} = mirrors ? found : moved.entry;
    return replaced(moved, createEntry(moved.entry.id, found.ref, data));
  }
  // What was committed first keeps its place, even if the tab has yet to get it.
  const isWritten = slots.some(({entry}) => isHistoryEntryEqual(entry!, committed.entry));
  if (arrival.pushed && !isWritten && !here.dead) return pushed(committed, found);
  const known = new Map(entriesOf(committed).map(entry => [entry.id, entry]));
  return revised(readStack(locator), entry => known.get(entry.id) ?? entry);
}
