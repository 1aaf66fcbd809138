import {useEffect, useMemo, useRef, useState} from 'react';
import {agreedToLeave, confirmUnload} from '../leaving.js';
import {windowOf} from '../window.js';
import {useCatchUp} from './use-catch-up.js';
import {useLatest} from './use-latest.js';

/** What a component tells the code that holds moves for it, and hears from it. */
export interface Dialog<TMove> {
  /**
   * Whether the component's last render wants `move` held, or with no move, an unload. A condition
   * of `true` holds only a move that leaves.
   */
  readonly holds: (move?: TMove, leaves?: boolean) => boolean;
  /** To call within the call that navigates, for a move that may be held. */
  readonly expect: (patienceMs?: number) => void;
  /** Resolves once the component has rendered what was set before that call, unless it is asking already. */
  readonly catchUp: () => Promise<void> | undefined;
  /** To call with the move that waits, and with none when it no longer does. */
  readonly show: (move: TMove | undefined) => void;
}

/** Holds moves, for the engine or for a router. */
export interface Holder {
  readonly proceed: () => void;
  readonly stay: () => void;
  /** Stops holding, and refuses a move that waits. */
  readonly dispose: () => void;
  /** Called after each render, since the condition may have changed. */
  readonly update?: () => void;
  /** Whether an unload should be confirmed now. */
  readonly holdsUnload: () => boolean;
}

/** The state of a leave dialog, behind each `useBlocker`. `hold` must be memoized. */
export function useLeaveDialog<TMove>(
  when: boolean | ((move?: TMove) => boolean),
  hold: ((dialog: Dialog<TMove>) => Holder) | undefined,
  history: object | undefined,
): {blocked: TMove | undefined; proceed: () => void; stay: () => void; dispose: () => void} {
  const [blocked, setBlocked] = useState<TMove>();
  const latest = useLatest({when, blocked});
  const catchUp = useCatchUp();
  const holder = useRef<Holder>(undefined);

  useEffect(() => {
    if (!hold) return undefined;
    let held: TMove | undefined;
    let caughtUp: Promise<void> | undefined;

    const isAsking = (): boolean => !!latest.current.blocked;
    const isAskingAboutHeld = (): boolean => isAsking() && latest.current.blocked === held;

    function holds(move?: TMove, leaves = true): boolean {
      const {when} = latest.current;
      return !!(typeof when === 'function' ? when(move) : when && leaves);
    }

    async function show(move: TMove | undefined): Promise<void> {
      held = move;
      // The move may have started or ended in a transition, or where React allows no update.
      await Promise.resolve();
      // A newer move takes over an open dialog, which does not close in between.
      if (!held || isAsking()) setBlocked(held);
      if (!move) return;
      await caughtUp;
      if (held !== move) return;
      // From here the dialog stays until it is answered, whatever becomes of `when`.
      if (holds(move)) setBlocked(move);
      else created.proceed();
    }

    const created = hold({
      holds,
      expect: patienceMs => void (latest.current.when && (caughtUp = catchUp(patienceMs))),
      catchUp: () => (isAsking() ? undefined : caughtUp),
      show: move => void show(move),
    });
    holder.current = created;
    return () => {
      // The code that navigates has closed the form too, and the user has seen no question about that move.
      if (!isAskingAboutHeld()) created.proceed();
      created.dispose();
    };
  }, [hold, latest, catchUp]);

  useEffect(() => holder.current?.update?.());

  // A function may read a ref, which changes with no render.
  const window = history && windowOf(history);
  const isFunction = typeof when === 'function';
  useEffect(() => {
    if (!isFunction) return undefined;
    const confirm = (event: Event): void => {
      if (!agreedToLeave.has(history!) && holder.current?.holdsUnload()) confirmUnload(event);
    };
    window?.addEventListener('beforeunload', confirm);
    return () => window?.removeEventListener('beforeunload', confirm);
  }, [history, isFunction, window]);

  const [answers] = useState(() => ({
    proceed: () => holder.current?.proceed(),
    stay: () => holder.current?.stay(),
    dispose: () => holder.current?.dispose(),
  }));
  return useMemo(() => ({blocked, ...answers}), [blocked, answers]);
}
