import type {HistoryState, RouterHistory} from 'vue-router';
import type {IHistory} from '../../history/index.js';
import {windowOf} from '../../internal/window.js';
import {hashOf, pathOf} from '../address.js';
import {createBridge, type Bridge} from '../bridge.js';
import type {HeldMove} from '../held-move.js';
import {findBase, stripBase} from './base.js';

type Listener = Parameters<RouterHistory['listen']>[0];

/** What a connected router does for its history. */
export interface Connection {
  /** Calls `tellListeners`, and has the move answered. */
  judge(move: HeldMove, tellListeners: () => void): void;
  abandon(): void;
  /** The router may have stopped listening. */
  onUnlisten(): void;
  destroy(): void;
}

/** What connecting a router needs of its history. */
export interface Socket {
  readonly history: IHistory;
  readonly bridge: Bridge;
  /** What the history's refs have before Vue's paths. */
  readonly base: string;
  connection?: Connection;
  /** Like the history's `replace`, for the entry that a held move has just reached. */
  amend(to: string, state?: HistoryState): void;
}

export const sockets = new WeakMap<RouterHistory, Socket>();

/** Gives `history` the interface that vue-router takes. Pass the router to `connectVueRouter`. */
export function toVueHistory(history: IHistory): RouterHistory {
  const tab = windowOf(history);
  const base = findBase(history);
  const listeners = new Set<{listener: Listener}>();
  /** The address as Vue last knew it. Other scripts' writes do not change it. */
  let location: string | undefined;
  /** The entry that `go(delta, false)` is heading for. */
  let quietId: number | undefined;

  const bridge = createBridge(history, {judge, abandon: () => socket.connection?.abandon()});
  const readState = (): HistoryState | undefined => bridge.entry().data as HistoryState | undefined;
  /** Whether the app has edited the stack. Each entry on show since then says so, for a reload. */
  let isEdited = !!(history.entry.data as HistoryState | undefined)?.stackEdited;

  function pathAt(delta: number): string | null {
    const entry = history.snapshot.entries[history.index + delta];
    return entry ? stripBase(entry.ref, base) : null;
  }

  function readLocation(): string {
    if (location !== undefined) return location;
    // Vue takes the whole path of a page outside its base, and moves it there.
    const isOutside = tab && !history.getRefByHRef(tab.location.href);
    return stripBase(isOutside ? pathOf(new URL(tab.location.href)) : history.ref, base);
  }

  function judge(move: HeldMove): void {
    const from = readLocation();
    const to = stripBase(move.to.ref, base);
    const isQuiet = move.to.id === quietId;
    quietId = undefined;
    if (isQuiet) return move.answer(true);

    // Vue gives no direction to an entry that a link to a fragment has just added.
    const delta = move.request?.action === 'push' ? 0 : (move.request?.delta ?? 0);
    const direction = delta < 0 ? 'back' : delta ? 'forward' : '';
    // Vue does not export the enums that type these strings.
    const information = {type: 'pop', delta, direction} as unknown as Parameters<Listener>[2];
    const tellListeners = (): void => {
      for (const {listener} of listeners) listener(to, from, information);
    };
    if (!move.request) location = to;
    if (socket.connection) return socket.connection.judge(move, tellListeners);
    tellListeners();
    move.answer(true);
  }

  function createHref(to: string): string {
    if (!history.hash) return history.prefix + base + to;
    // A bare `#…` would resolve against `<base href>`.
    const hasBase = tab!.document.querySelector('base[href]');
    return (hasBase ? routerHistory.base : hashOf(history)) + to;
  }

  function write(action: 'push' | 'replace' | 'amend', to: string, given?: HistoryState): void {
    const old = readState();
    const position = (old?.position as number | undefined) ?? firstPosition();
    const fields: HistoryState =
      action === 'push'
        ? {
            back: readLocation(),
            forward: null,
            position: position + 1,
            ...(isEdited && {stackEdited: true}),
          }
        : {back: pathAt(-1), forward: pathAt(1), ...old, position};
    Object.assign(fields, {current: to, replaced: action !== 'push'});
    // Without the dot, a path that starts with two slashes would name a host.
    const href = history.hash ? createHref(to) : `/.${createHref(to)}`;
    const store = (data: HistoryState): void =>
      action === 'amend' ? bridge.amend(href, data) : bridge.write(action, href, data);

    if (action === 'push' && !history.pending) history.setData({...old, position, forward: to});
    try {
      store({...fields, ...given});
    } catch (error) {
      // For state that cannot be cloned, such as a reactive proxy, Vue too goes on without it.
      if (
        !/DataCloneError|uncloneable/.test(
          `${(error as Error).name} ${(error as {code?: string}).code}`,
        )
      )
        throw error;
      console.error(error);
      store(fields);
    }
    location = to;
  }

  /** The position of an entry that Vue has not written. */
  function firstPosition(): number {
    const before = history.snapshot.entries[history.index - 1]?.data as HistoryState | undefined;
    if (typeof before?.position === 'number') return before.position + 1;
    return tab ? tab.history.length - history.length + history.index : history.index;
  }

  /** Apps read `history.state.back` to learn whether Back stays in the app. */
  function updateNeighbours(): void {
    const state = history.entry.data as HistoryState | undefined;
    const fields = {back: pathAt(-1), forward: pathAt(1), stackEdited: true};
    const isStale = Object.entries(fields).some(([key, value]) => state?.[key] !== value);
    if (isStale) history.setData({...state, ...fields});
  }

  const stopListening = history.onCommit(({to, action, byScript}) => {
    if (byScript || location === undefined) return;
    location = stripBase(to.ref, base);
    isEdited ||= action === 'restore';
    if (isEdited) updateNeighbours();
  });

  const routerHistory: RouterHistory = {
    base: history.hash ? history.getHRefByRef('/').slice(0, -1) : history.prefix + base,
    get location() {
      const move = bridge.held();
      return move ? stripBase(move.to.ref, base) : readLocation();
    },
    get state() {
      if (bridge.held()) return {...readState()};
      // The stored neighbours are wrong once entries are removed.
      const fields = {current: pathAt(0), position: firstPosition(), replaced: true};
      return {...fields, ...readState(), back: pathAt(-1), forward: pathAt(1)};
    },
    push: (to, state) => write('push', to, state),
    // The first navigation only notes where the app starts.
    replace: (to, state) => write(location === undefined ? 'amend' : 'replace', to, state),
    go(delta, triggerListeners = true) {
      if (triggerListeners) return void bridge.go(delta);
      const id = (quietId = history.snapshot.entries[history.index + delta]?.id);
      // It may close a layer instead, or be refused. A later move to that entry is the user's.
      void bridge.go(delta).then(() => quietId === id && (quietId = undefined));
    },
    createHref,
    listen(listener) {
      const registration = {listener};
      listeners.add(registration);
      return () => {
        listeners.delete(registration);
        socket.connection?.onUnlisten();
      };
    },
    destroy() {
      listeners.clear();
      bridge.disconnect();
      stopListening();
      socket.connection?.destroy();
    },
  };

  const socket: Socket = {history, bridge, base, amend: (to, state) => write('amend', to, state)};
  sockets.set(routerHistory, socket);
  return routerHistory;
}
