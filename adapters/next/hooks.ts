import {usePathname} from 'next/navigation.js';
import {useEffect, useMemo, useSyncExternalStore, type Dispatch, type SetStateAction} from 'react';
import type {Tabs} from '../../history/index.js';
import {
  useBlocker as useHistoryBlocker,
  useCurrentTab as useHistoryTab,
  useEntryState as useHistoryEntryState,
  useLayer as useHistoryLayer,
  type HistoryBlocker,
  type HistoryBlockerCondition,
  type UseLayerOptions,
} from '../../history/react/index.js';
import {guardedLayers} from './late-typing.js';
import {useHistory} from './provider.js';

/**
 * While `when` holds, makes links, `push`, `replace`, Back and Forward wait until `proceed` or
 * `stay` is called, and has the browser confirm a reload.
 */
export function useBlocker(when: HistoryBlockerCondition): HistoryBlocker {
  return useHistoryBlocker(useHistory(), when, {slowTransitions: true});
}

/**
 * Lets Back close a menu, a sheet or a dialog while `open` is true. `onClose` is called when Back or
 * a navigation closes it, and should set `open` to false.
 */
export function useLayer(open: boolean, onClose: () => void, options?: UseLayerOptions): void {
  // Next writes its entries in an insertion effect, where React allows no update.
  useHistoryLayer(useHistory(), open, () => queueMicrotask(onClose), options);
  const isGuarded = !!open && !!options?.canClose;
  useEffect(() => {
    if (!isGuarded) return undefined;
    const token = {};
    guardedLayers.add(token);
    return () => void guardedLayers.delete(token);
  }, [isGuarded]);
}

/**
 * `useState` for a JSON value that belongs to the current history entry. It comes back with Back,
 * Forward and reload, and a new visit starts from `initial`.
 */
export function useEntryState<T>(
  key: string,
  initial: T | (() => T),
): [T, Dispatch<SetStateAction<T>>] {
  // With `cacheComponents`, a server that reads the path cannot prerender a dynamic route's shell.
  // oxlint-disable-next-line react/rules-of-hooks
  const page = typeof window === 'undefined' ? undefined : usePathname();
  return useHistoryEntryState(useHistory(), key, initial, {page});
}

/** The name of the current tab. It is `undefined` on the server, and in the first render of hydration. */
export function useCurrentTab<TName extends string>(
  tabs: Tabs<TName> | undefined,
): TName | undefined {
  const current = useHistoryTab(useMemo(() => tabs && deferred(tabs), [tabs]));
  // The server had no tabs, so it rendered none as current.
  const isHydrating = useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
  return isHydrating ? undefined : current;
}

/** Next writes its entries in an insertion effect, where React allows no update. */
function deferred<TName extends string>(tabs: Tabs<TName>): Tabs<TName> {
  const subscribe: Tabs['subscribe'] = listener => tabs.subscribe(() => queueMicrotask(listener));
  return Object.create(tabs, {subscribe: {value: subscribe}}) as Tabs<TName>;
}

function never(): () => void {
  return () => {};
}
