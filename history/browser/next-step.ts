import {addressOf, createDeadEntry, hasId, type Entry} from '../model/entry.js';
import type {Pipeline} from '../core/pipeline.js';
import {planSteps, type Step} from '../model/plan.js';
import {isSamePage} from '../model/ref.js';
import {entriesOf, type Stack} from '../model/stack.js';
import type {Locator, Slot} from './locators/locator.js';

/** A restore or a removal is under way. Only those may overwrite entries that the goal lacks. */
export interface Rewrite {
  /** Until it has written something, it re-creates what the tab turns out to have lost. */
  recreates: boolean;
  /** For a removal: a dead entry, to take the place of those that the tab cannot drop. */
  readonly filler: Entry | undefined;
}

export function startRewrite({pending, goal, ids}: Pipeline): Rewrite {
  const isRemoval = !pending?.goal || pending.intent.removes;
  const filler: Entry = {id: ++ids.last, ref: addressOf(goal.entry), data: undefined, dead: true};
  return {recreates: true, filler: isRemoval ? filler : undefined};
}

export type TabStep = Exclude<Step<Entry>, {type: 'go'}> | {type: 'go'; slot: Slot};

/** The first thing to do to bring the tab to `goal`, if it is not there. */
export function nextStep(locator: Locator, goal: Stack, rewrite?: Rewrite): TabStep | undefined {
  const {slots, here} = locator;
  const entries = entriesOf(goal);
  // Only a push drops entries, so a lone entry needs something to push.
  if (rewrite?.filler && entries.length === 1 && slots.length > 1) entries.push(rewrite.filler);
  const page = entries.at(-1)!;
  const stale = !rewrite && findStaleSlot(locator, page);
  if (stale === here) return {type: 'replace', entry: createDeadEntry(here.id!, page)};
  if (stale) return {type: 'go', slot: stale};

  const own = rewrite ? slots : ownSlots(locator, entries);
  const steps = planSteps(
    {entries: own.map(slot => slot.entry!), index: own.indexOf(here)},
    {entries, index: goal.index},
    !rewrite,
  );

  // After a reload, data that JSON cannot hold is only in the tab. Fetch it before it is destroyed.
  const unread = slots.find(
    ({entry, reveal}) =>
      reveal &&
      entry!.data === undefined &&
      steps.some(step => 'entry' in step && step.entry === entry),
  );
  if (unread) return {type: 'go', slot: unread};
  const [step] = steps;
  return step?.type === 'go' ? {type: 'go', slot: own[step.index]!} : step;
}

/**
 * A dead slot past the last `page` that shows a path which that page has replaced. Those are mended
 * only while the tab is on one of them, so that a plain replace never travels.
 */
function findStaleSlot({slots, here}: Locator, page: Entry): Slot | undefined {
  const ahead = slots.filter((slot, i) => slot.dead && hasId(slots.slice(0, i), page.id));
  const isStale = ({entry}: Slot): boolean => !isSamePage(addressOf(entry!), addressOf(page));
  return ahead.includes(here) ? [here, ...ahead].find(isStale) : undefined;
}

/** The slots that the goal names, and the dead ones in the way: no page may lie beyond those. */
function ownSlots({slots, here}: Locator, entries: Entry[]): Slot[] {
  const ids = new Set(entries.map(entry => entry.id));
  const lastNamed = slots.map(slot => ids.has(slot.id!)).lastIndexOf(true);
  // A new entry can overwrite the dead one that the tab is on, unless a push has more to drop.
  const reusesHere = here === slots.at(-1) && !hasId(slots, entries.at(-1)!.id);
  const end = reusesHere ? slots.length : lastNamed;
  const own = slots.filter((slot, i) => ids.has(slot.id!) || (slot.dead && i <= end));
  return own.length ? own : [here];
}
