import type {TabPort} from '../core/ports.js';
import {hasId, isHistoryEntryEqual, type Entry} from '../model/entry.js';
import type {Slot} from '../model/locator.js';
import type {SlotRecord, StoredEntry, StoredState, TabRecord, Visit} from '../model/record.js';
import {isSamePage} from '../model/ref.js';
import {entriesOf, type Stack} from '../model/stack.js';
import {evictCachedDocuments} from './eviction.js';
import {recallEntry} from './first-stack.js';
import type {Rewrite} from './next-step.js';
import {loadRecord, saveRecord, sharesEntry} from './tab/record.js';
import {readStamp} from './tab/stamp.js';
import type {Tab} from './tab/tab.js';

/** What this document keeps in the tab's record, beside what others do. */
export class Memory {
  readonly #port: TabPort;
  readonly #tab: Tab;
  /** The user in the record at the last save, as JSON. */
  #savedUser: string | undefined;
  #savedSlots: {id?: number}[];
  #isOutdated = false;

  /** Hands the pipeline what `record` has for this document, whose earlier load left `visit`. */
  constructor(port: TabPort, tab: Tab, record: TabRecord, visit: Visit | undefined) {
    const {states, shelf, ids} = port;
    const {goal, shelf: shelved = [], owners = []} = visit ?? {};
    this.#port = port;
    this.#tab = tab;
    this.#savedSlots = tab.locator.slots.map(({id}) => ({id}));
    states.setUser(record.user ?? states.user, record.drafts);
    shelf.put(shelved.map(stored => recallEntry(stored, ids)));
    for (const [id, name] of owners) shelf.owners.set(id, name);
    for (const stored of [...(goal?.entries ?? []), ...shelved]) states.add(stored, stored.state);
    if (!goal) for (const {entry, state} of tab.locator.slots) states.add(entry!, state);
    states.returnDraft(port.stack.entry);
  }

  /** If the tab has yet to reach its goal, that is kept for the next load, and what it lacks is left out. */
  save(rewrite: Rewrite | undefined, edit?: (record: TabRecord) => void): void {
    if (this.#isOutdated) return;
    const {window} = this.#tab;
    const own = this.#describeVisit(rewrite);
    const record = loadRecord(window);
    // A rewrite may have left no entry in common with the last save.
    const known = [...own.slots, ...this.#savedSlots];
    this.#savedSlots = own.slots;
    record.visits = record.visits.filter(visit => !sharesEntry(visit, known));
    const user = JSON.stringify(record.user);
    edit?.(record);
    this.#savedUser = JSON.stringify(record.user);
    const outdates = this.#savedUser !== user || record.visits.some(visit => visit.outdated);
    if (edit && outdates) evictCachedDocuments(window);
    saveRecord(window, {
      ...record,
      visits: [own, ...record.visits],
      drafts: this.#port.states.drafts,
    });
  }

  /**
   * Whether the user or this document's entries have changed while it was in the back/forward
   * cache. Then it saves nothing more.
   */
  checkIsOutdated(): boolean {
    const {window, locator} = this.#tab;
    const {user, visits} = loadRecord(window);
    return (this.#isOutdated ||=
      (!!user && JSON.stringify(user) !== this.#savedUser) ||
      visits.some(visit => visit.outdated && sharesEntry(visit, locator.slots)));
  }

  #describeVisit(rewrite: Rewrite | undefined): Visit {
    const {states, stack, goal, shelf} = this.#port;
    const committed = new Map(entriesOf(stack).map(({id, ref}) => [id, ref]));
    // A move that is being written may put another page on an entry, whose state is still the old one's.
    const stateOf = ({id, ref, mask}: Entry): StoredState | undefined =>
      [ref, mask ?? ref].some(own => isSamePage(committed.get(id) ?? own, own))
        ? states.read(id)
        : undefined;
    const withState = (entry: Entry): StoredEntry => ({...entry, state: stateOf(entry)});
    const {slots, here, offset} = this.#tab.locator;
    const pages = pagesOf(goal);
    const isPastPage = !!here.dead && !goal.entry.dead;
    // A load would take the address and data of such an entry for the page's.
    const misleads =
      isPastPage && !isHistoryEntryEqual({...here.entry!, id: goal.entry.id}, goal.entry);
    // A rate limit, a journey or an open layer may hold back the writes of moves that have committed.
    const hasGoal = rewrite || misleads || !isWritten(pages, slots) || !hasId(slots, goal.entry.id);
    const describe = ({entry, reveal: _reveal, state: _state, ...slot}: Slot): SlotRecord => {
      if (!hasGoal) return {...slot, data: entry!.data, state: stateOf(entry!)};
      // Only its address tells a load which entry it is on, if a script has wiped the stamp.
      const isNeeded = slot.id === here.id && !readStamp(this.#tab.window.history.state);
      const isRemoved = rewrite && !hasId(pages, slot.id) && !isNeeded;
      return isRemoved
        ? {...slot, data: undefined, url: '', ref: undefined}
        : {...slot, data: entry!.data};
    };
    return {
      slots: slots.map(describe),
      index: slots.indexOf(here),
      length: this.#tab.window.history.length,
      offset,
      goal: hasGoal
        ? {
            entries: pages.map(withState),
            index: Math.min(goal.index, pages.length - 1),
            // A document is left from a layer's entry when a menu leads to another site.
            inPlace: rewrite ? rewrite.inPlace : !!here.dead,
          }
        : undefined,
      ...(shelf.owners.size && {shelf: shelf.entries.map(withState), owners: [...shelf.owners]}),
    };
  }
}

/** The stack without its layers. The top one has the address and data of the page under them. */
function pagesOf(stack: Stack): Entry[] {
  const pages = entriesOf(stack).filter(entry => !entry.dead);
  const {dead, ...top} = stack.entry;
  const page = {...top, id: pages.at(-1)!.id};
  if (dead && !isHistoryEntryEqual(page, pages.at(-1)!)) pages[pages.length - 1] = page;
  return pages;
}

function isWritten(pages: Entry[], slots: Slot[]): boolean {
  const written = new Map(slots.map(({entry}) => [entry!.id, entry!]));
  return pages.every(entry => {
    const found = written.get(entry.id);
    return found && isHistoryEntryEqual(found, entry);
  });
}
