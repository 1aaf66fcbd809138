import type {TabPort} from '../core/ports.js';
import {addressOf, hasId, type Entry} from '../model/entry.js';
import type {Locator, Slot} from '../model/locator.js';
import {planSteps, type Step} from '../model/plan.js';
import {isSamePage, splitRef} from '../model/ref.js';
import {entriesOf, type Stack} from '../model/stack.js';

/** A restore or a removal is under way. Only those may overwrite entries that the goal lacks. */
export interface Rewrite {
  /** Until it has written something, it re-creates what the tab turns out to have lost. */
  recreates: boolean;
  /** It pushes nothing, since other documents lie ahead. */
  readonly inPlace: boolean;
  /** Dead entries, to take the place of those that the tab cannot drop. */
  readonly fillers: Entry[];
  /** The entries of tabs that are put away, whose data must outlast their slots. */
  readonly shelved: readonly Entry[];
}

export function startRewrite(
  {goal, ids, shelf}: TabPort,
  {slots}: Locator,
  inPlace = false,
): Rewrite {
  const fillers = (inPlace ? slots : [0]).map(() => createFiller(ids.next(), goal.entry));
  return {recreates: true, inPlace, fillers, shelved: shelf.entries};
}

export type TabStep = Exclude<Step<Entry>, {type: 'go'}> | {type: 'go'; slot: Slot};

/** The first thing to do to bring the tab to `goal`, if it is not there. */
export function nextStep(locator: Locator, goal: Stack, rewrite?: Rewrite): TabStep | undefined {
  const {slots, here} = locator;
  const entries = entriesOf(goal);
  if (rewrite) {
    // Only a push drops entries, so a lone entry needs something to push.
    const length = rewrite.inPlace ? slots.length : Math.min(slots.length, 2);
    entries.push(...rewrite.fillers.slice(0, Math.max(0, length - entries.length)));
  }
  // On its way past dead entries, the tab mends them.
  const mending =
    !rewrite && here.dead && !hasId(entries, here.id) && mendingStep(locator, entries);
  if (mending) return mending;

  const own = rewrite ? slots : ownSlots(locator, entries);
  const steps = planSteps(
    {entries: own.map(slot => slot.entry!), index: own.indexOf(here)},
    {entries, index: goal.index},
    !rewrite || rewrite.inPlace,
  );

  // After a reload, data that JSON cannot hold is only in the tab. Fetch it before it is destroyed.
  const unread = slots.find(
    ({entry, reveal}) =>
      reveal &&
      entry!.data === undefined &&
      (steps.some(step => 'entry' in step && step.entry === entry) ||
        hasId(rewrite?.shelved ?? [], entry!.id)),
  );
  if (unread) return {type: 'go', slot: unread};
  const [step] = steps;
  return step?.type === 'go' ? {type: 'go', slot: own[step.index]!} : step;
}

/** The first thing to do about a dead entry ahead that shows an address which its page has replaced. */
export function mendingStep({slots, here}: Locator, goal: Entry[]): TabStep | undefined {
  const page = goal.at(-1)!;
  const ahead = slots.slice(slots.map(({id}) => hasId(goal, id)).lastIndexOf(true) + 1);
  const isStale = ({entry}: Slot): boolean => {
    const {search} = splitRef(addressOf(entry!));
    const address = addressOf(page);
    return (
      !isSamePage(addressOf(entry!), address) || (!!search && search !== splitRef(address).search)
    );
  };
  const stale = ahead.filter(slot => slot.dead && isStale(slot));
  if (stale.includes(here)) return {type: 'replace', entry: createFiller(here.id!, page)};
  return stale[0] && {type: 'go', slot: stale[0]};
}

/** The dead slots past the last page. */
export function deadAhead(slots: Slot[]): Slot[] {
  let start = slots.length;
  while (start > 1 && slots[start - 1]!.dead) start--;
  return slots.slice(start);
}

/** It has no query, so that no later change of the page's makes it stale. */
function createFiller(id: number, page: Entry): Entry {
  return {id, ref: splitRef(addressOf(page)).pathname, data: undefined, dead: true};
}

/** The slots that the goal names, and the dead ones in the way: no page may lie beyond those. */
function ownSlots({slots, here}: Locator, entries: Entry[]): Slot[] {
  const ids = new Set(entries.map(entry => entry.id));
  const lastNamed = slots.map(slot => ids.has(slot.id!)).lastIndexOf(true);
  // A new entry can overwrite the dead one that the tab is on, unless a push has more to drop.
  const isPastDeadOnly = slots.slice(lastNamed + 1).every(slot => slot.dead);
  const reusesHere = isPastDeadOnly && here === slots.at(-1) && !hasId(slots, entries.at(-1)!.id);
  const end = reusesHere ? slots.length : lastNamed;
  const own = slots.filter((slot, i) => ids.has(slot.id!) || (slot.dead && i <= end));
  return own.length ? own : [here];
}
