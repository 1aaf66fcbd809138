import {
  isHistoryEntryEqual,
  isSamePage,
  normalizeRef,
  type BrowserHistory,
  type GuardRequest,
  type HistoryChange,
  type HistoryEntry,
  type IHistory,
} from '../history/index.js';
import {
  endHostNavigation,
  noteHostNavigation,
  untilHostIsIdle,
} from '../internal/host-navigations.js';
import {hostedHistories} from '../internal/transitions.js';
import {windowOf} from '../internal/window.js';
import {locate, urlOf} from './address.js';
import {HeldMove} from './held-move.js';
import {isOvertaken} from './overtaking.js';

/** What an adapter does for the bridge. */
export interface Host {
  /** Puts a move to the host's own guards. */
  judge(move: HeldMove): void;
  /** Stops the host's work on a move that ended without its answer. */
  abandon?(move: HeldMove): void;
}

/** What the bridge does for an adapter. */
export interface Bridge {
  /** The move that the host is judging. */
  held(): HeldMove | undefined;
  /** The entry that the host should see: the one it is judging, else the one it is on. */
  entry(): HistoryEntry;
  /** The latest commit, apart from other scripts' writes. */
  lastChange(): HistoryChange | undefined;
  /** Records a navigation that the host has made, and that its own guards have allowed. */
  write(action: 'push' | 'replace', href: string, data: unknown): void;
  /** Records what the host notes on the entry that it is on. That is a move only to another `href`. */
  amend(href: string | undefined, data: unknown): void;
  /** Whether such a write is on the call stack. */
  isWriting(): boolean;
  /** Ends the held move, which the host will not answer. */
  release(): void;
  /** Ends the held move for a navigation of the host's own, which `start` begins. A removal waits for it. */
  turnTo<T>(start: () => Promise<T>): Promise<T>;
  /** Moves the tab before any guard is asked, as hosts do. Resolves when that move is over. */
  go(delta: number): Promise<unknown>;
  disconnect(): void;
}

/** Keeps a host router and the engine on the same entry. */
export function createBridge(history: IHistory, host: Host): Bridge {
  history.mirrorData();
  const tab = windowOf(history);
  /** The entry that the host is on, or has agreed to go to. */
  let shown = history.entry;
  /** What the host shows, if another script has written since. A host hears nothing of that. */
  let shownBeforeScript: HistoryEntry | undefined;
  let held: HeldMove | undefined;
  /** The last move that the host was asked about. Its redirects share its outcome. */
  let asked: HeldMove | undefined;
  let lastChange: HistoryChange | undefined;
  let isWriting = false;
  let isConnected = true;

  function refresh(): void {
    if (tab && isConnected) (history as BrowserHistory).refresh();
  }

  function show(entry: HistoryEntry): void {
    shown = entry;
    shownBeforeScript = undefined;
  }

  function hold(to: HistoryEntry, request?: GuardRequest): HeldMove {
    held?.request?.cancel();
    abandon();
    endHostNavigation(history);
    const move: HeldMove = new HeldMove(to, request, answer => {
      if (held !== move) return false;
      held = undefined;
      if (answer === true) show(to);
      else if (answer) show({id: to.id, ref: normalizeRef(answer.redirect), data: answer.data});
      // The engine is there already. If the host will not come, the address goes to the host.
      if (!request && answer !== true)
        write('replace', history.getHRefByRef(shown.ref), shown.data);
      return true;
    });
    held = asked = move;
    request?.signal.addEventListener('abort', () => held === move && abandon());
    // A listener may navigate during the host's write, when the host is halfway through a commit.
    if (isWriting) queueMicrotask(() => held === move && judge(move));
    else judge(move);
    return move;
  }

  function judge(move: HeldMove): void {
    try {
      host.judge(move);
    } catch (error) {
      console.error(error);
      move.answer(false);
    }
  }

  function abandon(): void {
    const move = held;
    held = undefined;
    if (move) host.abandon?.(move);
  }

  function takeRequest(): GuardRequest | undefined {
    const request = held?.request;
    held = undefined;
    return request;
  }

  function guard(request: GuardRequest): HeldMove['verdict'] {
    const {to, outcome} = request;
    // After a `revalidate()`, the guards are asked again.
    if (held?.request === request) return held.verdict;
    if (outcome === asked?.request?.outcome && to.ref === shown.ref) return asked.consent;
    if (isHistoryEntryEqual(to, history.entry)) return true;
    if (isOvertaken(history, outcome)) {
      request.giveWay!(untilHostIsIdle(history));
      return true;
    }
    void outcome.then(catchUp);
    return hold(to, request).verdict;
  }

  function onCommit(change: HistoryChange): void {
    const {to, byScript} = change;
    if (byScript) shownBeforeScript ??= shown;
    else lastChange = change;
    asked?.noteCommit(to);
    if (byScript || to.ref === shown.ref) shown = to;
    else queueMicrotask(catchUp);
  }

  /** The engine may end elsewhere than the host: a write failed, or skipped the guards. */
  function catchUp(): void {
    if (history.pending) void history.pendingOutcome!.then(catchUp);
    else if (isConnected && !held && shown.ref !== history.ref) hold(history.entry);
  }

  /** A script that wants the router to notice its write fires `popstate` itself. */
  function onPopState({isTrusted}: Event): void {
    // A write that keeps the address has committed nothing.
    const isBehind = shownBeforeScript || shown !== history.entry;
    if (isTrusted || !isBehind || history.pending) return;
    show(shownBeforeScript ?? shown);
    hold(history.entry);
  }

  function write(action: 'push' | 'replace', href: string, data: unknown): void {
    refresh();
    const {ref} = locate(history, href);
    // Like `pushState`, this throws for what cannot be stored, so the host stays where it is.
    const entry = {id: shown.id, ref, data: structuredClone(data)};
    // A push of the current address adds an entry, and a replace redirects no move that is held.
    const literal = action === 'push' || !isSamePage(ref, history.ref);
    if (!held?.request) abandon();
    show(entry);
    isWriting = true;
    try {
      void history[action](ref, data, {skipGuards: true, literal, href}).then(outcome => {
        if (outcome.status === 'failed') console.error(outcome.error);
        catchUp();
      });
    } finally {
      isWriting = false;
    }
  }

  const removals = [history.guard(guard, {last: true}), history.onCommit(onCommit)];
  tab?.addEventListener('popstate', onPopState);
  hostedHistories.add(history);

  const bridge: Bridge = {
    held: () => held,
    entry() {
      if (held) return held.to;
      refresh();
      // A script's write that keeps the address commits nothing, so only the engine has it.
      const isThere = shown.ref === history.ref && !history.pending;
      return isThere || !isConnected ? history.entry : shown;
    },
    lastChange: () => lastChange,
    write,
    amend(href, data) {
      const isHere = !href || locate(history, href).url.href === urlOf(history, history.ref).href;
      if (!isHere) return write('replace', href, data);
      history.setData(data);
      show(history.entry);
    },
    isWriting: () => isWriting,
    release: () => takeRequest()?.cancel(),
    turnTo(start) {
      takeRequest()?.giveWay!(untilHostIsIdle(history));
      return noteHostNavigation(history, start());
    },
    async go(delta) {
      if (!tab && delta) return history.go(clampDelta(history, delta));
      // In memory, what stands for a reload is that the host hears of its entry again.
      if (!tab) return history.pendingOutcome ?? hold(history.entry).verdict;
      // The browser would count from wherever a layer's closing or an undo has got to.
      await history.go(0);
      tab.history.go(delta);
      await new Promise(resolve => tab.addEventListener('popstate', resolve, {once: true}));
      return history.pendingOutcome;
    },
    disconnect() {
      bridge.release();
      isConnected = false;
      for (const remove of removals) remove();
      tab?.removeEventListener('popstate', onPopState);
      hostedHistories.delete(history);
    },
  };
  return bridge;
}

/** The hosts' own histories in memory stop at either end. Back still closes a layer on the first entry. */
export function clampDelta({index, length, pending}: IHistory, delta: number): number {
  // The engine may count from a traversal that is under way.
  const heading = index + (pending?.action === 'traverse' ? pending.delta : 0);
  const ahead = length - 1 - Math.min(index, heading);
  return Math.max(Math.min(Math.trunc(delta) || 0, ahead), -Math.max(index, heading, 1));
}
