import {useEffect, useMemo} from 'react';
import {
  agreedToLeave,
  asksNoForm,
  dropsForms,
  leaveDialogs,
  unsavedForms,
} from '../../internal/leaving.js';
import {useLeaveDialog, type Dialog, type Holder} from '../../internal/react/use-leave-dialog.js';
import {isSamePage, type GuardRequest, type HistoryChange, type IHistory} from '../index.js';
import {checkHistory} from './check-history.js';

/** `true` holds any change of path. A function judges every change, and is given none for an unload. */
export type HistoryBlockerCondition = boolean | ((change?: HistoryChange) => boolean);

/** Options of `useBlocker`. */
export interface UseBlockerOptions {
  /**
   * For a router whose navigations no action can await, and whose transitions wait for a server. A
   * move that code makes is then held up to 5 s for React to render that the form is saved.
   */
  slowTransitions?: boolean | undefined;
}

const SLOW_TRANSITION_MS = 5000;

/** The state of a leave dialog. */
export interface HistoryBlocker {
  /** The change that waits for an answer, if one does. */
  readonly blocked: HistoryChange | undefined;
  /** Lets it go on. */
  readonly proceed: () => void;
  /** Refuses it. */
  readonly stay: () => void;
}

/**
 * While `when` holds, makes a move wait until `proceed` or `stay` is called, and has the browser
 * confirm a reload. Without a history, as on a server, it holds nothing.
 */
export function useBlocker(
  history: IHistory | undefined,
  when: HistoryBlockerCondition,
  {slowTransitions = false}: UseBlockerOptions = {},
): HistoryBlocker {
  checkHistory(history);
  const hold = useMemo(
    () =>
      history && ((dialog: Dialog<HistoryChange>) => holdMoves(history, dialog, slowTransitions)),
    [history, slowTransitions],
  );
  const prompts = !!when && typeof when !== 'function';
  useEffect(() => (prompts ? history?.promptOnUnload() : undefined), [history, prompts]);
  return useLeaveDialog(when, hold, history);
}

function holdMoves(
  history: IHistory,
  dialog: Dialog<HistoryChange>,
  slowTransitions: boolean,
): Holder {
  /** A replace that keeps the page may wait beside a move. One answer is for both. */
  const waiting = new Map<HistoryChange, (proceeds: boolean) => void>();
  /** The outcome of the last move that the user allowed. Its redirects share it. */
  let allowed: unknown;
  /** A request gives an asker its first answer again, so a new one makes a new question. */
  let asker = {};

  const holds = (change: HistoryChange, outcome: object): boolean =>
    dialog.holds(change, !isSamePage(change.from!.ref, change.to.ref) || dropsForms.has(outcome));

  function ask(change: HistoryChange, {signal, outcome}: GuardRequest): Promise<boolean> {
    return new Promise(resolve => {
      function settle(proceeds: boolean): void {
        if (!waiting.delete(change)) return;
        // A form that was let go as clean may get dirty again while the next page loads.
        if (proceeds && holds(change, outcome)) allowed = outcome;
        else if (proceeds) asker = {};
        dialog.show([...waiting.keys()].at(-1));
        resolve(proceeds);
      }
      signal.addEventListener('abort', () => settle(false));
      waiting.set(change, settle);
      // The user who presses a link or Back expects the question at once.
      const isByUser = /^(click|popstate|currententrychange)$/.test(globalThis.event?.type ?? '');
      dialog.expect(slowTransitions && !isByUser ? SLOW_TRANSITION_MS : undefined);
      dialog.show(change);
    });
  }

  function leaveDialog(request: GuardRequest): boolean | Promise<boolean> {
    // `revalidate()` only judges the page on show, unless a guard redirects it.
    const {redirected, from = redirected ? history.entry : undefined, to, action, delta} = request;
    if (!from || request.outcome === allowed || agreedToLeave.has(history)) return true;
    if (asksNoForm.has(request.outcome)) return true;
    const change = {from, to, action, delta};
    return (
      !holds(change, request.outcome) ||
      request.askToLeave(() => ask(change, request), {dialog: true, asker})
    );
  }
  leaveDialogs.add(leaveDialog);
  // The user may type while a later guard loads the next page, so it is asked after those too.
  const removals = [history.guard(leaveDialog), history.guard(leaveDialog, {last: true})];

  const forms = unsavedForms.get(history) ?? new Set();
  unsavedForms.set(history, forms.add(dialog.holds));

  const answer = (proceeds: boolean): void => waiting.forEach(settle => settle(proceeds));
  return {
    proceed: () => answer(true),
    stay: () => answer(false),
    dispose() {
      for (const remove of removals) remove();
      forms.delete(dialog.holds);
      answer(false);
    },
    holdsUnload: dialog.holds,
  };
}
