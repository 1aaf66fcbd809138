import {useSyncExternalStore} from 'react';
import type {Tabs} from '../index.js';

/** The name of the current tab. The component also renders again when a tab's `refOf` changes. */
export function useCurrentTab<TName extends string>(tabs: Tabs<TName>): TName;
/** On a server, a framework has no history, and so no tabs. */
export function useCurrentTab<TName extends string>(
  tabs: Tabs<TName> | undefined,
): TName | undefined;
export function useCurrentTab(tabs: Tabs | undefined): string | undefined {
  const read = (): string => JSON.stringify([tabs?.current, tabs?.names.map(tabs.refOf)]);
  useSyncExternalStore(tabs?.subscribe ?? never, read, read);
  return tabs?.current;
}

function never(): () => void {
  return () => {};
}
