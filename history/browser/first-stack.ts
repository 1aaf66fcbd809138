import {loadTypeOf} from '../../internal/load-type.js';
import {addressOf, createEntry, type Entry} from '../model/entry.js';
import type {Ids} from '../model/ids.js';
import type {StoredEntry, StoredGoal} from '../model/record.js';
import {coerceRef, isSamePage} from '../model/ref.js';
import {createStack, replaced, type Stack} from '../model/stack.js';
import {readStack} from './arrival.js';
import type {Tab} from './tab/tab.js';

/** The stack that a document starts with. With a `goal`, a rewrite has yet to be finished. */
export function readFirstStack(tab: Tab, goal: StoredGoal | undefined): Stack {
  if (goal) return readGoal(tab, goal);
  const stack = readStack(tab.locator);
  const {ref, data, dead} = tab.locator.here.entry!;
  // On a layer's entry, its page keeps that address and data. A filler has neither query nor data.
  const mayBeFiller = !/[?#]/.test(ref) && loadTypeOf(tab.window) === 'back_forward';
  const isOverPage = dead && isSamePage(ref, addressOf(stack.entry));
  const isNewer = isOverPage && ((ref !== stack.entry.ref && !mayBeFiller) || data !== undefined);
  return isNewer ? replaced(stack, createEntry(stack.entry.id, ref, data)) : stack;
}

export function recallEntry({id, ref, mask, data}: StoredEntry, ids: Ids): Entry {
  ids.reserve(id);
  return createEntry(id, coerceRef(ref), data, mask && coerceRef(mask));
}

function readGoal({locator, ids}: Tab, {entries, index, inPlace}: StoredGoal): Stack {
  const {slots, here} = locator;
  const pages = entries.map((stored, i): Entry => {
    const recalled = recallEntry(stored, ids);
    const slot = slots.find(
      ({entry}) => entry!.id === stored.id && addressOf(entry!) === addressOf(recalled),
    );
    // The entry that the document has loaded on has lost its mask, which it needs if it is not shown.
    const hasRef = slot?.entry!.ref === stored.ref || (slot === here && (inPlace || i === index));
    // One that is still in the tab knows data that JSON cannot hold.
    const isIntact = slot && hasRef && JSON.stringify(slot.data) === JSON.stringify(stored.data);
    if (isIntact) return slot.entry!;
    const isLoadedByMask = i === index && recalled.mask === addressOf(here.entry!);
    return isLoadedByMask ? createEntry(recalled.id, recalled.mask, recalled.data) : recalled;
  });
  // The user has chosen this entry, unless a reload caught the tab on its way.
  const chosen = inPlace ? pages.indexOf(here.entry!) : -1;
  return createStack(pages, chosen < 0 ? index : chosen);
}
