import {quote} from '../../internal/quote.js';
import {createEntry, type Entry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import type {HistoryEntry} from '../model/types.js';

export type EntryTest = (entry: HistoryEntry) => boolean;

export function assertEntryTest(test: unknown): asserts test is EntryTest {
  if (typeof test === 'function') return;
  const message = `Pass a function that tests an entry, not ${quote(test)}.`;
  throw new RouterError('invalid-argument', message);
}

/** Whether an entry passes `test`, by its ref or by the address that masks it. */
export function passes(test: EntryTest, entry: Entry): boolean {
  const {id, mask, data} = entry;
  return !!test(entry) || (mask !== undefined && !!test(createEntry(id, mask, data)));
}
