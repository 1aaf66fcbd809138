import {
  isHistoryEntryEqual,
  normalizeRef,
  type GuardRequest,
  type HistoryEntry,
  type IHistory,
} from '../history/index.js';
import {windowOf} from './set-up.js';

/** Whether the host goes to the entry, or what it wrote on its way there. */
export type Answer = boolean | {redirect: string; data: unknown};

/** A move that the host did not start, held until the host has answered. */
export interface Move {
  readonly to: HistoryEntry;
  /** Absent if the engine is on `to` already, and the host has to catch up. */
  readonly request: GuardRequest | undefined;
  /** Does nothing once the move is over. */
  readonly answer: (answer: Answer) => void;
}

/** What an adapter does for the bridge. */
export interface Host {
  /** Puts a move to the host's own guards. */
  judge(move: Move): void;
  /** Stops the host's work on a move that ended without its answer. */
  abandon?(move: Move): void;
}

/** What the bridge does for an adapter. */
export interface Bridge {
  /** The move that the host is judging. */
  held(): Move | undefined;
  /** The entry that the host should see: the one it is judging, else the one it shows. */
  entry(): HistoryEntry;
  /** Records a navigation that the host has made, and that its own guards have allowed. */
  write(action: 'push' | 'replace', ref: string, data: unknown): void;
  /** Whether such a write is on the call stack. */
  isWriting(): boolean;
  /** Ends the held move, because the host has turned to a navigation of its own. */
  release(): void;
  /**
   * Moves the tab before any guard is asked, as hosts do, so that the next page finds its
   * `history.state` when it renders. Resolves when that move is over.
   */
  go(delta: number): Promise<unknown>;
  /** Starts to put moves to the host, unless it does so already. */
  connect(): void;
  disconnect(): void;
}

/** The host keeps a stack of its own in mind, so its writes are taken exactly as they come. */
const AS_WRITTEN = {skipGuards: true, literal: true};

/** Keeps a host router and the engine on the same entry. */
export function createBridge(history: IHistory, host: Host): Bridge {
  history.mirrorData();
  let shown: HistoryEntry;
  let held: Move | undefined;
  /** The outcome of the last move that the host was asked about. Its redirects share it. */
  let asked: unknown;
  let isWriting = false;
  let removals: (() => void)[] | undefined;

  function hold(to: HistoryEntry, onAnswer: Move['answer'], request?: GuardRequest): void {
    abandon();
    const move: Move = {
      to,
      request,
      answer(answer) {
        if (held !== move) return;
        if (answer === true) {
          shown = to;
        } else if (answer) {
          const ref = normalizeRef(answer.redirect);
          if (ref === to.ref) return move.answer(true);
          shown = {id: to.id, ref, data: answer.data};
        }
        held = undefined;
        onAnswer(answer);
      },
    };
    held = move;
    request?.signal.addEventListener('abort', () => held === move && abandon());
    // A listener may navigate during the host's write, when the host is halfway through a commit.
    if (isWriting) queueMicrotask(() => held === move && judge(move));
    else judge(move);
  }

  function judge(move: Move): void {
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

  function guard(request: GuardRequest): Answer | PromiseLike<Answer> {
    const {to, outcome} = request;
    const isHostsRedirect = outcome === asked && to.ref === shown.ref;
    if (isHostsRedirect || isHistoryEntryEqual(to, history.entry)) return true;
    asked = outcome;
    void outcome.then(catchUp);

    // A promise would let the host render before the engine commits. This answers in the same call.
    const waiting: Move['answer'][] = [];
    const thenable = {
      // oxlint-disable-next-line unicorn/no-thenable
      then: (callback: Move['answer']) => void waiting.push(callback),
    } as unknown as PromiseLike<Answer>;
    let given: Answer | undefined;
    const onAnswer = (answer: Answer): void => {
      given = answer;
      for (const callback of waiting) callback(answer);
    };
    // Most hosts do not tell a leave dialog from their other guards.
    return request.askToLeave(() => {
      hold(to, onAnswer, request);
      return given ?? thenable;
    });
  }

  /** The engine may end elsewhere than the host: a write failed, or skipped the guards. */
  function catchUp(): void {
    if (history.pending) {
      void history.pendingOutcome!.then(catchUp);
    } else if (removals && !held && shown.ref !== history.ref) {
      // If the host will not come, the address goes to the host.
      hold(history.entry, answer => {
        if (answer !== true) void history.replace(shown.ref, shown.data, AS_WRITTEN);
      });
    }
  }

  const bridge: Bridge = {
    held: () => held,
    isWriting: () => isWriting,
    // The history may move on while the host is disconnected.
    entry: () => held?.to ?? (removals ? shown : history.entry),
    write(action, ref, data) {
      // Like `pushState`, this throws for what cannot be stored, so the host stays where it is.
      const entry = {id: shown.id, ref: normalizeRef(ref), data: structuredClone(data)};
      abandon();
      shown = entry;
      isWriting = true;
      try {
        void history[action](ref, data, AS_WRITTEN).then(outcome => {
          if (outcome.status === 'failed') console.error(outcome.error);
          catchUp();
        });
      } finally {
        isWriting = false;
      }
    },
    release() {
      const request = held?.request;
      held = undefined;
      request?.cancel();
    },
    async go(delta) {
      const tab = windowOf(history);
      if (!tab) return history.go(delta);
      // The browser would count from wherever a layer's closing or an undo has got to.
      await history.go(0);
      tab.history.go(delta);
      await new Promise(resolve => tab.addEventListener('popstate', resolve, {once: true}));
      return history.pendingOutcome;
    },
    connect() {
      if (removals) return;
      shown = history.entry;
      removals = [
        history.guard(guard, {last: true}),
        history.onCommit(({to}) => {
          if (to.ref === shown.ref) shown = to;
          else queueMicrotask(catchUp);
        }),
      ];
    },
    disconnect() {
      bridge.release();
      removals?.forEach(remove => remove());
      removals = undefined;
    },
  };
  bridge.connect();
  return bridge;
}
