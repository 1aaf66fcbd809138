import {
  useCallback,
  useMemo,
  useState,
  useSyncExternalStore,
  type Dispatch,
  type SetStateAction,
} from 'react';
import {entryState, splitRef, type EntryState, type IHistory} from '../history/index.js';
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
  const history = historyOf(source);
  const current = useMemo(() => followCurrentEntry<T>(history, key), [history, key]);
  const state = useSyncExternalStore(current.subscribe, current.get, current.get);
  const subscribe = useCallback((listener: () => void) => state.subscribe(listener), [state]);
  // A server knows nothing of what is stored, so hydration starts from `initial` too.
  const stored = useSyncExternalStore(subscribe, () => state.get(), nothing);

  // Like that of `useState`, `initial` is read once: here, once for each entry.
  const readInitial = (): {state: EntryState<T>; value: T} => ({
    state,
    value: typeof initial === 'function' ? (initial as () => T)() : initial,
  });
  const [start, setStart] = useState(readInitial);
  if (start.state !== state) setStart(readInitial());

  const set = useCallback(
    (next: SetStateAction<T>) => {
      const previous = orElse(start.state.get(), start.value);
      start.state.set(typeof next === 'function' ? (next as (value: T) => T)(previous) : next);
    },
    [start],
  );
  return [orElse(stored, start.value), set];
}

/** A store of the current entry's state. A replace to another path starts anew under the same id. */
function followCurrentEntry<T>(
  history: IHistory,
  key: string,
): {subscribe: (listener: () => void) => () => void; get: () => EntryState<T>} {
  let known: {page: string; state: EntryState<T>} | undefined;
  return {
    subscribe: listener => history.listen(listener),
    get() {
      const page = history.snapshot.active + splitRef(history.ref).pathname;
      if (known?.page !== page) known = {page, state: entryState<T>(history, key)};
      return known.state;
    },
  };
}

/** Unlike `??`, it takes `null` for a value. */
function orElse<T>(value: T | undefined, fallback: T): T {
  return value === undefined ? fallback : value;
}

function nothing(): undefined {}
