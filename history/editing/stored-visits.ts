// Edits of what the tab remembers of the app's other documents.
import {sendNotice} from '../../internal/notices.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf} from '../core/ports.js';
import {createEntry, hasId, type Entry} from '../model/entry.js';
import type {SlotRecord, Visit} from '../model/record.js';
import {isSamePage} from '../model/ref.js';
import {passes, type EntryTest} from './entry-test.js';

const NO_ID = -1;

/**
 * Only its own document can rewrite an entry, so each visit is left the goal to reach when it loads
 * again. One with no page left shows `landing`.
 */
export function removeFromVisits(history: IHistory, test: EntryTest, landing: string): void {
  const {driver, ids, states} = editPortOf(history);
  // A draft has only its ref left to be judged by. The user may be on the way back to it.
  const hasDroppedDrafts = states.dropDrafts(
    ref => !isSamePage(ref, landing) && passesStored(test, createEntry(NO_ID, ref)),
  );
  sendNotice(history, {type: 'erasure', of: 'entries'});
  driver.editRecord(({visits}) => {
    for (const visit of visits) {
      // A cached document would store its copy of them again.
      if (hasDroppedDrafts) visit.outdated = true;
      const shelf = visit.shelf?.filter(entry => !passesStored(test, entry));
      if (shelf?.length !== visit.shelf?.length) Object.assign(visit, {shelf, outdated: true});
      const pages = visit.goal?.entries ?? pagesOf(history, visit);
      const slots = visit.slots.filter(slot => passesStored(test, entryOf(history, slot)));
      const entries = pages.filter(page => !passesStored(test, page));
      if (!slots.length && entries.length === pages.length) continue;

      const passed = visit.goal
        ? pages.slice(0, visit.goal.index + 1)
        : visit.slots.slice(0, visit.index + 1);
      const index = Math.max(0, entries.filter(({id}) => hasId(passed, id)).length - 1);
      if (!entries.length) entries.push(createEntry(ids.next(), landing));
      visit.goal = {entries, index, inPlace: true};
      visit.outdated = true;
      for (const slot of slots) {
        slot.url = '';
        slot.ref = slot.data = slot.state = undefined;
      }
    }
  });
}

export function eraseStateInVisits(history: IHistory, test: EntryTest): void {
  editPortOf(history).driver.editRecord(({visits}) => {
    for (const visit of visits) {
      const slots = visit.slots.filter(slot => passesStored(test, entryOf(history, slot)));
      const others = [...(visit.goal?.entries ?? []), ...(visit.shelf ?? [])];
      const pages = others.filter(page => passesStored(test, page));
      for (const holder of [...slots, ...pages]) {
        if (holder.state) visit.outdated = true;
        holder.state = undefined;
      }
    }
  });
}

function pagesOf(history: IHistory, {slots}: Visit): Entry[] {
  return slots.flatMap(slot => (!slot.dead && entryOf(history, slot)) || []);
}

/** `undefined` for an entry of another app on this origin. */
function entryOf(history: IHistory, {id, url, ref, data}: SlotRecord): Entry | undefined {
  const address = url && history.getRefByHRef(url);
  return address ? createEntry(id!, ref ?? address, data, ref && address) : undefined;
}

function passesStored(test: EntryTest, entry: Entry | undefined): boolean {
  try {
    return !!entry && passes(test, entry);
  } catch {
    // The record lacks data that JSON cannot hold, and the test may count on that data.
    return false;
  }
}
