import {
  useCallback,
  useMemo,
  useState,
  useSyncExternalStore,
  type Dispatch,
  type SetStateAction,
} from 'react';
import {entryState, isSamePage, type EntryState, type IHistory} from '../index.js';
import {checkHistory} from './check-history.js';

/** Options of `useEntryState`. */
export interface UseEntryStateOptions {
  /**
   * The path of the page that is being rendered, under a router that renders before or after the
   * history has moved. The state of another page's entry is then neither shown nor written.
   */
  page?: string | undefined;
}

/**
 * `useState` for a JSON value that belongs to the current history entry. It comes back with Back,
 * Forward and reload, and a new visit starts from `initial`. The setter belongs to the entry that
 * it was rendered for, so a late call cannot write to the next page. Without a history, as on a
 * server, it is `useState`.
 */
export function useEntryState<T>(
  history: IHistory | undefined,
  key: string,
  initial: T | (() => T),
  {page}: UseEntryStateOptions = {},
): [T, Dispatch<SetStateAction<T>>] {
  checkHistory(history);
  const {subscribe, find} = useMemo(() => followEntry<T>(history, key, page), [history, key, page]);
  const findState = (): EntryState<T> => find().state;
  const state = useSyncExternalStore(subscribe, findState, findState);
  const watchValue = useCallback((listener: () => void) => state.subscribe(listener), [state]);
  // A server knows nothing of what is stored, so hydration starts from `initial` too.
  const stored = useSyncExternalStore(watchValue, () => state.get(), nothing);

  // Like that of `useState`, `initial` is read once: here, once for each entry.
  const readInitial = (): {home: Home<T>; value: T} => ({
    home: find(),
    value: typeof initial === 'function' ? (initial as () => T)() : initial,
  });
  const [start, setStart] = useState(readInitial);
  if (start.home !== find()) setStart(readInitial());

  const set = useCallback(
    (next: SetStateAction<T>) => {
      // The page's entry may have been written since the render.
      find();
      const {state} = start.home;
      const previous = orElse(state.get(), start.value);
      state.set(typeof next === 'function' ? (next as (value: T) => T)(previous) : next);
    },
    [start, find],
  );
  return [orElse(stored, start.value), set];
}

/** Where the value lives. A page that renders ahead of the history gets its entry later. */
interface Home<T> {
  isLoose?: boolean;
  state: EntryState<T>;
}

/** A store of the current entry's state. Another page or user on the same entry starts anew. */
function followEntry<T>(
  history: IHistory | undefined,
  key: string,
  page: string | undefined,
): {subscribe: (listener: () => void) => () => void; find: () => Home<T>} {
  let home: Home<T> = {state: createLooseState(), isLoose: true};
  return {
    subscribe(listener) {
      // A router that renders first writes in an insertion effect, where React allows no update.
      const tell = page === undefined ? listener : () => queueMicrotask(listener);
      return history?.observe(tell) ?? nothing;
    },
    find() {
      const entry = history?.entry;
      if (!entry || (page !== undefined && !isSamePage(page, entry.mask ?? entry.ref))) return home;
      const state = entryState<T>(history, key);
      if (home.isLoose) Object.assign(home, {state, isLoose: false});
      return state === home.state ? home : (home = {state});
    },
  };
}

/** A value that belongs to no entry. */
function createLooseState<T>(): EntryState<T> {
  const listeners = new Set<() => void>();
  let value: T | undefined;
  return {
    get: () => value,
    set(next) {
      value = next;
      listeners.forEach(listener => listener());
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** Unlike `??`, it takes `null` for a value. */
function orElse<T>(value: T | undefined, fallback: T): T {
  return value === undefined ? fallback : value;
}

function nothing(): undefined {}
