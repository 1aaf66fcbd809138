// Works out which entry each slot holds, from the address, the stamp and the record.
import {hasId, type Entry} from '../../model/entry.js';
import type {Ids} from '../../model/ids.js';
import type {Locator, Slot} from '../../model/locator.js';
import {coerceRef} from '../../model/ref.js';
import type {Address} from './address.js';
import type {Stamp} from './stamp.js';

/** What one look at the tab has found. */
export interface Sight {
  readonly url: string;
  readonly stamp: Stamp | undefined;
  /** What the state holds of the entry's data. */
  readonly data: unknown;
  /** The ref to give an entry whose address is outside the app. */
  readonly shownRef: string;
  /** Whether the document is loading on this entry. */
  readonly isLoading: boolean;
}

/** Gives every slot an entry, and brings that of the current one up to date. */
export function readEntries(locator: Locator, address: Address, ids: Ids, sight: Sight): void {
  const {slots, here} = locator;
  const {stamp, shownRef} = sight;
  // Another script's push may have copied the stamp of a neighbour.
  const own = stamp && (stamp.id === here.id || !hasId(slots, stamp.id)) ? stamp : undefined;
  const describe = ({url, ref, dead}: Slot): Omit<Entry, 'id' | 'data'> => {
    const shown = address.toRef(url) ?? shownRef;
    return {...(ref ? {ref: coerceRef(ref), mask: shown} : {ref: shown}), ...(dead && {dead})};
  };

  readCurrentSlot(locator, own, address.toRef(sight.url), sight);
  for (const {id} of slots) ids.reserve(id ?? 0);
  for (const slot of slots) slot.entry ??= recall(slot, (slot.id ??= ids.next()), describe(slot));
  // The entry's own state beats the stored copy, unless it was wiped.
  here.reveal?.(own || here.entry!.data === undefined ? sight.data : here.entry!.data);
  here.reveal = undefined;

  const {id, ref, mask, dead, data} = here.entry!;
  const now = describe(here);
  if (now.ref !== ref || now.mask !== mask || now.dead !== dead) {
    here.entry = Object.freeze({id, ...now, data});
  }
}

/** Takes the current slot's id, mask and deadness from its `own` stamp, the first time. */
function readCurrentSlot(
  {slots, here}: Locator,
  own: Stamp | undefined,
  address: string | undefined,
  {url, isLoading}: Sight,
): void {
  if (here.url !== url) here.ref = undefined;
  here.url = url;
  if (own && !here.entry) here.id = own.id;
  if (own && (!here.entry || here.reveal)) {
    here.ref = own.mask === address && typeof own.ref === 'string' ? own.ref : undefined;
    here.dead = own.dead;
  }
  // A document that loads on a masked entry shows its address, as a copied link does.
  if (isLoading) here.ref = undefined;
  // A dead entry with no page before it has to serve as the page.
  if (slots.every((slot, i) => slot.dead || i > slots.indexOf(here))) here.dead = undefined;
}

/** The entry of a slot that the tab may not have been on since the page loaded. */
function recall(slot: Slot, id: number, described: Omit<Entry, 'id' | 'data'>): Entry {
  let {data} = slot;
  slot.reveal = revealed => (data = revealed);
  return Object.freeze({
    id,
    ...described,
    get data() {
      return data;
    },
  });
}
