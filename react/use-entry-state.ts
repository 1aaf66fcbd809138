import type {Dispatch, SetStateAction} from 'react';
import type {IHistory} from '../history/index.js';
import {useEntryState as useHistoryEntryState} from '../history/react/index.js';
import type {Router} from '../router/index.js';
import {historyOf} from './history-of.js';

/**
 * `useState` for a JSON value that belongs to the current history entry. It comes back with Back,
 * Forward and reload, and a new visit starts from `initial`. The setter belongs to the entry that
 * it was rendered for, so a late call cannot write to the next page.
 */
export function useEntryState<T>(
  source: IHistory | Router,
  key: string,
  initial: T | (() => T),
): [T, Dispatch<SetStateAction<T>>] {
  return useHistoryEntryState(historyOf(source), key, initial);
}
