// Keeps a host from rendering until the tab has arrived, and the browser has pictured the old page.
import type {HistoryChange, HistoryEntry, IHistory} from '../history/index.js';
import {transitionStarters} from '../internal/transitions.js';

/** Call it just before the host renders. With `viewTransitions()` on, the host awaits the result. */
export function startTransition(
  history: IHistory,
  change: HistoryChange | undefined,
): Promise<void> | undefined {
  return change && transitionStarters.get(history)?.(change as never);
}

/** The change that a host is about to write. */
export function planChange(
  from: HistoryEntry,
  action: 'push' | 'replace',
  ref: string,
): HistoryChange {
  return {from, to: {id: from.id, ref, data: undefined}, action, delta: action === 'push' ? 1 : 0};
}

/** Holds back the calls of a host's subscribers, and keeps them in order. */
export interface Gate {
  closeUntil(ready: Promise<unknown> | undefined): void;
  pass(call: () => void): void;
}

export function createGate(): Gate {
  let calls: (() => void)[] | undefined;

  function open(): void {
    // A subscriber may navigate, and so add calls.
    for (let call; (call = calls?.shift());) {
      try {
        call();
      } catch (error) {
        console.error(error);
      }
    }
    calls = undefined;
  }

  return {
    closeUntil(ready) {
      if (!ready) return;
      calls ??= [];
      void ready.then(open);
    },
    pass: call => (calls ? void calls.push(call) : call()),
  };
}
