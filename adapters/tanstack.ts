import {
  createHistory,
  parseHref,
  type HistoryLocation,
  type NavigationBlocker,
  type RouterHistory,
} from '@tanstack/history';
import {splitRef, type HistoryChange, type HistoryEntry, type IHistory} from '../history/index.js';
import {createBridge, type Move} from './bridge.js';
import {checkBase, checkHistory, windowOf} from './set-up.js';

type MaskedState = {__tempLocation?: {publicHref?: string}};
type Action = Parameters<RouterHistory['notify']>[0];

/** Gives `history` the interface that TanStack Router takes as its `history` option. */
export function toTanStackHistory(history: IHistory): RouterHistory {
  checkHistory(history);
  const {prefix} = history;
  const tab = windowOf(history);
  let blockers: NavigationBlocker[] = [];
  /** What the router puts before a ref: the prefix if it has a `basepath`, else nothing. */
  let base = '';
  let isMounting = false;
  /** The outcome of a `go()` with `ignoreBlocker`, or `true` during the call. */
  let unblocked: unknown;
  let mayUnload = false;

  const bridge = createBridge(history, {judge: move => void judge(move)});

  // A router that mounts on a masked entry leaves the address alone, but its state tells.
  const unmasked = (bridge.entry().data as MaskedState | undefined)?.__tempLocation?.publicHref;
  if (unmasked && history.getRefByHRef(unmasked)) base = prefix;

  async function judge(move: Move): Promise<void> {
    const {to, request, answer} = move;
    try {
      if (request && unblocked !== true && unblocked !== request.outcome) {
        for (const {blockerFn} of blockers) {
          const isBlocked: unknown = await blockerFn({
            currentLocation: routerHistory.location,
            nextLocation: toLocation(to, history.index + request.delta),
            action: toAction(request).type,
          });
          if (isBlocked || bridge.held() !== move) return answer(false);
        }
      }
      answer(true);
    } catch (error) {
      console.error(error);
      answer(false);
    }
  }

  function toLocation({id, ref, data}: HistoryEntry, index: number): HistoryLocation {
    // A stored index would be wrong once entries are removed.
    const state = {key: `${id}`, __TSR_key: `${id}`, ...(data as object), __TSR_index: index};
    return parseHref(base + ref, state);
  }

  function toRef(path: string): string {
    const {href} = parseHref(path, undefined);
    // Until the router has mounted, only its paths tell whether it has a `basepath`.
    const mayHaveBase = base || !routerHistory.subscribers.size;
    return (mayHaveBase && !history.hash && history.getRefByHRef(href)) || href;
  }

  /** A history is never told the `basepath`. But a router that mounts adds it to the address. */
  function learnBase(path: string): void {
    const [next, current] = [path, history.ref].map(ref =>
      splitRef(ref).pathname.replace(/\/$/, ''),
    ) as [string, string];
    if (next === current) return;
    if (history.getRefByHRef(path)) base = prefix;
    else if (next.endsWith(current)) {
      checkBase(history, 'basepath', next.slice(0, next.length - current.length));
    }
  }

  function go(delta: number, ignoreBlocker: boolean): void {
    // Only a reload, or a move past the app's own entries, unloads it.
    mayUnload = ignoreBlocker && (!delta || !history.snapshot.entries[history.index + delta]);
    if (!delta) return void bridge.go(0);
    unblocked = ignoreBlocker;
    const outcome = history.go(delta);
    unblocked &&= outcome;
  }

  function onBeforeUnload(event: Event): void {
    const asks = ({enableBeforeUnload: enabled = true}: NavigationBlocker): boolean =>
      typeof enabled === 'function' ? enabled() : enabled;
    if (!mayUnload && blockers.some(asks)) event.preventDefault();
    mayUnload = false;
  }

  const routerHistory = createHistory({
    getLocation: () => toLocation(history.entry, history.index),
    getLength: () => history.length,
    pushState: (path, state) => bridge.write('push', toRef(path), state),
    replaceState: (path, state) => bridge.write('replace', toRef(path), state),
    go,
    back: ignoreBlocker => go(-1, ignoreBlocker),
    forward: ignoreBlocker => go(1, ignoreBlocker),
    createHref: path => history.getHRefByRef(toRef(path)),
    getBlockers: () => blockers,
    setBlockers: next => (blockers = next),
    notifyOnIndexChange: false,
    destroy() {
      bridge.disconnect();
      stopListening();
      tab?.removeEventListener('beforeunload', onBeforeUnload);
    },
  });

  const {subscribe} = routerHistory;
  routerHistory.subscribe = subscriber => {
    isMounting = true;
    queueMicrotask(() => (isMounting = false));
    return subscribe(subscriber);
  };
  for (const method of ['push', 'replace'] as const) {
    const navigate = routerHistory[method];
    routerHistory[method] = (path, state, options) => {
      if (isMounting && prefix && !base && options?.ignoreBlocker) learnBase(path);
      // A blocker that is asked again may never give its first answer.
      bridge.release();
      navigate(path, state, options);
    };
  }
  // The blockers have allowed this. Another scheme or a fragment may unload nothing.
  routerHistory._ignoreNextBeforeUnload = href => (mayUnload = /^(https?:|\/)[^#]*$/.test(href));
  tab?.addEventListener('beforeunload', onBeforeUnload);

  let last = history.entry;
  const stopListening = history.onCommit(change => {
    const hasMoved =
      change.to !== last || history.index !== routerHistory.location.state.__TSR_index;
    last = change.to;
    if (hasMoved && !bridge.isWriting()) routerHistory.notify(toAction(change));
  });
  return routerHistory;
}

function toAction({action, delta}: HistoryChange): Action {
  if (action === 'push') return {type: 'PUSH'};
  if (!delta) return {type: 'REPLACE'};
  if (Math.abs(delta) > 1) return {type: 'GO', index: delta};
  return {type: delta < 0 ? 'BACK' : 'FORWARD'};
}
