import {createEntry, spellings, type Entry} from '../model/entry.js';
import type {Ids} from '../model/ids.js';
import {isSameRef, withoutFragment} from '../model/ref.js';
import type {HistoryChange, WriteOptions} from '../model/types.js';
import type {Intent} from './ports.js';

/** What a move writes to the entry that it lands on. */
export interface Write extends WriteOptions {
  readonly ref: string;
  readonly data: unknown;
}

export const PUSH: Intent = {action: 'push', delta: 1};
export const REPLACE: Intent = {action: 'replace', delta: 0};
export const REVALIDATE: Intent = {action: 'initial', delta: 0};

/** What guards and listeners are told of a move that starts on the entry `from`. */
export function describeMove(
  from: Entry,
  intent: Intent,
  write: Write | undefined,
  ids: Ids,
): HistoryChange {
  const repeatsRef = intent === PUSH && !write!.literal && isSameRef(write!.ref, from.ref);
  const {action, delta} = repeatsRef ? REPLACE : intent;
  let to = intent.stack?.entry ?? from;
  if (write) {
    const {ref, data} = write;
    const isNew = action === 'push' && !intent.stack;
    const mask = write.mask === undefined && !isNew ? keptMask(to, ref) : (write.mask ?? undefined);
    to = createEntry(isNew ? ids.next() : to.id, ref, data, mask === ref ? undefined : mask);
    if (write.href) spellings.set(to, write.href);
  }
  const change = {from: action === 'initial' ? undefined : from, to, action, delta};
  if (intent.tab !== undefined && !intent.staysInTab) return {...change, tab: intent.tab};
  if (intent.byScript) return {...change, byScript: true};
  return write?.keepScroll ? {...change, keepScroll: true} : change;
}

/** A mask stands for one ref, whatever its fragment. */
function keptMask(entry: Entry, ref: string): string | undefined {
  const keepsRef = entry.mask && isSameRef(withoutFragment(entry.ref), withoutFragment(ref));
  return keepsRef ? entry.mask : undefined;
}
