import {
  createHistory,
  parseHref,
  type HistoryLocation,
  type NavigationBlocker,
  type ParsedHistoryState,
  type RouterHistory,
} from '@tanstack/history';
import {
  isSamePage,
  splitRef,
  type HistoryChange,
  type HistoryEntry,
  type IHistory,
  type MemoryHistory,
} from '../history/index.js';
import {sendNotice} from '../internal/notices.js';
import {windowOf} from '../internal/window.js';
import {pathOf, urlOf} from './address.js';
import {clampDelta, createBridge} from './bridge.js';
import {clickedLink, withConsent} from './consent.js';
import type {HeldMove} from './held-move.js';
import {overtake} from './overtaking.js';
import {createGate, startTransition} from './rendering.js';
import {checkHistory} from './set-up.js';
import {SparedMove} from './tanstack/spared-move.js';
import {promptOnUnload, watchWrites} from './tanstack/tab.js';

type Action = Parameters<RouterHistory['notify']>[0];

/** A call of `go`, `back` or `forward`. */
interface Traversal {
  isGo?: boolean;
  ignoreBlocker: boolean;
  /** Missing during the call. */
  outcome?: unknown;
}

/** Gives `history` the interface that TanStack Router takes as its `history` option. */
export function toTanStackHistory(history: IHistory): RouterHistory {
  checkHistory(history);
  const tab = windowOf(history);
  let blockers: NavigationBlocker[] = [];
  /** What waits for the blockers' verdict on a `push` or `replace`. */
  const waiting: (() => void)[] = [];
  let traversal: Traversal | undefined;
  /** The entry that the latest `go()` leads to, which subscribers hear of as `GO`. */
  let goneTo: HistoryEntry | undefined;
  /** The ref of the latest `push` or `replace`. */
  let wanted = '';
  /** The latest write, which reads back as it was given until the tab moves. */
  let written: HistoryLocation | undefined;
  /** TanStack makes one entry of all the pushes that come before the next microtask. */
  let batch: {hasPushed: boolean} | undefined;

  const bridge = createBridge(history, {judge: move => void judge(move)});
  const spared = new SparedMove(bridge, move => void judge(move));
  const gate = createGate();
  const unload = tab && promptOnUnload(tab, () => blockers);

  async function judge(move: HeldMove): Promise<void> {
    const {to, request} = move;
    if (!request) return move.answer(true);
    const own = (traversal?.outcome ?? request.outcome) === request.outcome ? traversal : undefined;
    goneTo = own?.isGo ? to : undefined;
    if (own?.ignoreBlocker || !blockers.length) return move.answer(true);

    // A blocker answers with a promise even when it has nothing to ask.
    const timer = setTimeout(() => bridge.held() === move && move.askToLeave({dialog: true}));
    try {
      for (const {blockerFn} of blockers) {
        const isBlocked: unknown = await blockerFn({
          currentLocation: routerHistory.location,
          nextLocation: toLocation(to, history.index + request.delta),
          action: toAction(request).type,
        });
        if (isBlocked) noteRefusal(to.ref);
        if (isBlocked || bridge.held() !== move) return move.answer(false);
      }
      move.answer(true);
    } catch (error) {
      console.error(error);
      move.answer(false);
    } finally {
      clearTimeout(timer);
    }
  }

  function noteRefusal(ref: string): void {
    sendNotice(history, {type: 'refusal', ref, by: 'a blocker of TanStack Router'});
  }

  function toAction({action, delta, to}: HistoryChange): Action {
    if (action === 'push') return {type: 'PUSH'};
    if (!delta) return {type: 'REPLACE'};
    if (Math.abs(delta) > 1 || to === goneTo) return {type: 'GO', index: delta};
    return {type: delta < 0 ? 'BACK' : 'FORWARD'};
  }

  function toLocation({id, ref, data}: HistoryEntry, index: number): HistoryLocation {
    // A stored index would be wrong once entries are removed.
    const state = {key: `${id}`, __TSR_key: `${id}`, ...(data as object), __TSR_index: index};
    // A `rewrite` may read the host name of the full URL that a history in memory starts from.
    const origin = (!id && !data && (history as MemoryHistory).origin) || '';
    if (!history.hash) return parseHref(origin + pathOf(urlOf(history, ref)), state);
    // In hash mode the router also reads the query before the `#`, where sign-ins put their code.
    const {pathname, search, hash} = splitRef(ref);
    return parseHref(pathname + (search || tab!.location.search) + hash, state);
  }

  function getLocation(): HistoryLocation {
    if (!written) return toLocation(history.entry, history.index);
    return {...written, state: {...written.state, __TSR_index: history.index}};
  }

  function createHref(path: string): string {
    if (!history.hash) return parseHref(path, undefined).href;
    return history.getHRefByRef('/').slice(0, -1) + path;
  }

  function write(isPush: boolean, path: string, state: ParsedHistoryState): void {
    const action = isPush && !batch?.hasPushed ? 'push' : 'replace';
    const location = parseHref(path, state);
    bridge.write(action, createHref(location.href), state);
    // A listener may have navigated by now.
    const {key} = {...(history.entry.data as Partial<ParsedHistoryState>)};
    if (key === state.key) written = location;
    if (tab && !batch) {
      const started = (batch = {hasPushed: false});
      queueMicrotask(() => batch === started && (batch = undefined));
    }
    if (batch && isPush) batch.hasPushed = true;
    onVerdict(true);
  }

  function onVerdict(isAllowed: boolean): void {
    spared.onVerdict(isAllowed);
    for (const resolve of waiting.splice(0)) resolve();
  }

  function go(delta: number, started: Traversal): void {
    const steps = tab ? Math.trunc(delta) || 0 : clampDelta(history, delta);
    // Only a reload, or a move past the app's own entries, unloads it.
    const unloads = !steps || !history.snapshot.entries[history.index + steps];
    unload?.skipNext(started.ignoreBlocker && unloads);
    if (!steps) return tab ? void bridge.go(0) : routerHistory.notify({type: 'GO', index: delta});
    traversal = started;
    started.outcome = history.go(steps);
  }

  const routerHistory = createHistory({
    getLocation,
    getLength: () => (tab?.history ?? history).length,
    pushState: (path, state: ParsedHistoryState) => write(true, path, state),
    replaceState: (path, state: ParsedHistoryState) => write(false, path, state),
    go: (delta, ignoreBlocker) => go(delta, {isGo: true, ignoreBlocker}),
    back: ignoreBlocker => go(-1, {ignoreBlocker}),
    forward: ignoreBlocker => go(1, {ignoreBlocker}),
    createHref,
    flush: () => (batch = undefined),
    onBlocked() {
      noteRefusal(wanted);
      onVerdict(false);
    },
    getBlockers: () => blockers,
    setBlockers: next => (blockers = next),
    notifyOnIndexChange: false,
    destroy() {
      bridge.disconnect();
      stopListening();
      stopObserving();
      stopWatching?.();
      unload?.stop();
    },
  });
  if (unload) routerHistory._ignoreNextBeforeUnload = unload.skipFor;

  const {subscribe} = routerHistory;
  routerHistory.subscribe = subscriber => {
    let isSubscribed = true;
    const unsubscribe = subscribe(update => gate.pass(() => isSubscribed && subscriber(update)));
    return () => {
      isSubscribed = false;
      unsubscribe();
    };
  };
  for (const method of ['push', 'replace'] as const) {
    const navigate = routerHistory[method];
    routerHistory[method] = (path, state, options) => {
      const ref = history.getRefByHRef(createHref(path));
      function start(): void {
        wanted = ref ?? path;
        overtake(history, () => ref);
        if (method === 'replace' && isSamePage(wanted, history.ref)) spared.onReplace();
        else void bridge.turnTo(() => new Promise<void>(resolve => waiting.push(resolve)));
        navigate(path, state, options);
      }
      const link = options?.ignoreBlocker ? undefined : clickedLink(history, () => ref);
      void withConsent(history, method, link, start, undefined);
    };
  }

  // Apps read the key and the index from `history.state`.
  const {key, __TSR_key} = {...(history.entry.data as Partial<ParsedHistoryState>)};
  if (tab && !key && !__TSR_key) bridge.amend(undefined, routerHistory.location.state);

  let last = history.entry;
  let beforeWrite = last;
  const stopWatching = tab && watchWrites(tab, () => (beforeWrite = history.entry), afterWrite);
  const stopListening = history.onCommit(change => {
    // On the way, the engine may have read a script's edit, and made another entry of `change.to`.
    const to = history.entry;
    const hasMoved = to !== last || history.index !== routerHistory.location.state.__TSR_index;
    last = to;
    if (!hasMoved) return;
    written = undefined;
    if (routerHistory.subscribers.size) gate.closeUntil(startTransition(history, change));
    if (bridge.isWriting() && !change.byScript) return;
    batch = undefined;
    routerHistory.notify(toAction(change));
  });
  // A script's write that keeps the address is no move, but TanStack reports it.
  const stopObserving = history.observe(outcome => void (outcome ?? queueMicrotask(noticeWrite)));
  /** A navigation in the same run builds on a script's edit. The engine's own calls change no entry. */
  function afterWrite(): void {
    bridge.entry();
    if (history.entry !== beforeWrite) noticeWrite();
  }
  function noticeWrite(): void {
    const {entry} = history;
    if (entry === last) return;
    const type = entry.id === last.id ? 'REPLACE' : 'PUSH';
    last = entry;
    written = undefined;
    routerHistory.notify({type});
  }
  return routerHistory;
}
