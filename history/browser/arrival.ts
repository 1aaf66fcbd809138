// Turns what the tab is found to be on into a change of the app's stack.
import {addressOf, createEntry, isHistoryEntryEqual, type Entry} from '../model/entry.js';
import type {Pipeline} from '../core/pipeline.js';
import {isSamePage} from '../model/ref.js';
import {createStack, indexOfId, movedTo, pushed, replaced, type Stack} from '../model/stack.js';
import type {Locator, Slot} from './locators/locator.js';
import type {Tab} from './tab/tab.js';

/** What a look at the tab has found. */
export interface Arrival {
  /** Someone has just pushed the current entry. */
  readonly pushed: boolean;
  /** The slot that the tab should be on, unless someone else has moved it. */
  readonly expected: Slot | undefined;
  /** What the current slot was believed to hold. */
  readonly believed: Entry | undefined;
  /** An event told of a write as it happened, and the tab has not travelled. */
  readonly justWritten: boolean;
  readonly irreversible: boolean;
}

/** `interrupt` is called first if the guards have to be asked. It commits what has been allowed. */
export function answerArrival(
  pipeline: Pipeline,
  tab: Tab,
  arrival: Arrival,
  interrupt: () => void,
): void {
  const {expected, believed, justWritten} = arrival;
  const {pending, stack, goal} = pipeline;
  const found = tab.locator.here.entry!;
  if (expected && found === believed) return;

  const isNavigation = justWritten && found.ref !== stack.entry.ref;
  // The guards have judged an entry by a record that turns out to be wrong.
  const wasMisremembered = believed === pending?.goal?.entry && believed !== stack.entry;
  if (!expected || isNavigation || pending?.intent.arrived || (believed && wasMisremembered)) {
    if (isTakenByLayer(pipeline, tab.locator, arrival)) return;
    interrupt();
    startMove(pipeline, tab.locator, arrival);
  } else if (expected.id === stack.entry.id || (expected.id === goal.entry.id && expected.dead)) {
    // The page on show was never told of this, or stays as it is, so there is nothing to ask.
    pipeline.adopt(stackAt(stack, tab.locator, arrival));
  } else {
    pipeline.revise(entry => (entry !== believed ? entry : found.dead ? undefined : found));
  }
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

/** The stack that a document starts with. On a layer's entry, its page keeps that address and data. */
export function readFirstStack(locator: Locator): Stack {
  const stack = readStack(locator);
  const {ref, data, dead} = locator.here.entry!;
  const isOverPage = dead && isSamePage(ref, addressOf(stack.entry));
  const isNewer = isOverPage && (ref !== stack.entry.ref || data !== undefined);
  return isNewer ? replaced(stack, createEntry(stack.entry.id, ref, data)) : stack;
}

/** A dead slot stands for the page before it. */
function pageAt(slots: Slot[], slot: Slot): Slot {
  return slot.dead ? pageAt(slots, slots[slots.indexOf(slot) - 1]!) : slot;
}

function isTakenByLayer(pipeline: Pipeline, locator: Locator, {expected}: Arrival): boolean {
  const {layers, pending} = pipeline;
  if (!layers || expected || pending?.intent.arrived || pending?.goal) return false;
  return layers.land(locator.here.id!);
}

/** Someone else has moved the tab or changed its address. */
function startMove(pipeline: Pipeline, locator: Locator, arrival: Arrival): void {
  const {pending, stack: committed} = pipeline;
  const stack = stackAt(committed, locator, arrival);
  if (isHistoryEntryEqual(stack.entry, committed.entry)) {
    if (stack.length !== committed.length) pipeline.adopt(stack);
    if (pending?.intent.arrived) pipeline.cancel(pending);
    return;
  }
  const origin = indexOfId(stack, committed.entry.id);
  const left = locator.slots.find(slot => slot.id === committed.entry.id)?.position;
  const jump = left === undefined ? 1 : locator.here.position! - left;
  const delta = origin < 0 ? jump : stack.index - origin;
  const action = delta === 0 ? 'replace' : arrival.pushed ? 'push' : 'traverse';
  void pipeline.start({action, delta, stack, arrived: true, irreversible: arrival.irreversible});
}

/** The committed stack as it would be with the tab on the current slot. */
function stackAt(committed: Stack, locator: Locator, arrival: Arrival): Stack {
  const {slots, here} = locator;
  const found = here.entry!;
  const moved = movedTo(committed, indexOfId(committed, pageAt(slots, here).id!));
  if (moved && found === arrival.believed) return moved;
  if (moved && !here.dead) return replaced(moved, found);
  // Another script has changed the address of a layer, which is the address of its page.
  if (moved && arrival.believed?.dead) {
    return replaced(moved, createEntry(moved.entry.id, found.ref, moved.entry.data));
  }
  // What was committed first keeps its place, even if the tab has yet to get it.
  const isWritten = slots.some(({entry}) => isHistoryEntryEqual(entry!, committed.entry));
  return arrival.pushed && !isWritten && !here.dead ? pushed(committed, found) : readStack(locator);
}
