import {useSyncExternalStore} from 'react';
import type {Tabs} from '../index.js';

/**
 * The name of the current tab. The component also renders again when a tab's `refOf` changes. A
 * server, and the first render of hydration, give the tab that the address belongs to.
 */
export function useCurrentTab<TName extends string>(tabs: Tabs<TName>): TName;
/** On a server, a framework has no history, and so no tabs. */
export function useCurrentTab<TName extends string>(
  tabs: Tabs<TName> | undefined,
): TName | undefined;
export function useCurrentTab(tabs: Tabs | undefined): string | undefined {
  const snapshot = useSyncExternalStore(
    tabs?.subscribe ?? never,
    () => JSON.stringify([tabs?.current, tabs?.names.map(tabs.refOf)]),
    () => undefined,
  );
  return snapshot ? tabs?.current : tabs?.addressed;
}

function never(): () => void {
  return () => {};
}
