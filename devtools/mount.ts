import {RouterError, inspectHistory, type IHistory, type InspectedStack} from '../history/index.js';
import {pageWindowOf} from '../internal/window.js';
import type {Router} from '../router/index.js';
import {MoveLog} from './move-log.js';
import {Panel} from './panel.js';
import {place} from './placement.js';

/** A burst of moves is drawn once, and never inside a navigation. */
const DRAW_DELAY_MS = 16;

/** Options of `mountDevtools`. */
export interface DevtoolsOptions {
  /** The router on that history. With it, the panel also shows the routes and which hook refused a move. */
  router?: Pick<Router, '$groups' | '$location' | '$matches' | '$onRefuse'> | undefined;
  /** Whether the panel starts open. By default it is folded. */
  open?: boolean | undefined;
}

/**
 * Adds a panel to the page that shows the stack of `history` and every move on it. It only watches:
 * no navigation ends differently or later. On a server it does nothing. Returns the removal function.
 */
export function mountDevtools(
  history: IHistory,
  {router, open = false}: DevtoolsOptions = {},
): () => void {
  if (!history?.guard) throw invalidArgument('Pass the history, and a router as {router}.');
  if (router && !router.$onRefuse) throw invalidArgument('Pass a Router as {router}, or none.');
  const document = pageWindowOf(history)?.document;
  if (!document) return () => {};

  let stack: InspectedStack;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const log = new MoveLog(drawSoon);
  const panel = new Panel(document, history, () => ({stack, log, router}));

  function drawSoon(): void {
    if (!panel.isOpen) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      panel.draw();
    }, DRAW_DELAY_MS);
  }

  // A move may be under way already, as a router's first one is.
  if (history.pending) log.addMove(history.pending, history.pendingOutcome!);
  const stopInspecting = inspectHistory(history, {
    onMove: (change, outcome, onlyAsks) => log.addMove(change, outcome, onlyAsks),
    onLayer: (action, outcome) => log.addLayer(action, history.ref, outcome),
    onRefuse: (ref, by, outcome) => log.noteRefusal(ref, by, outcome),
    onErase: kept => log.erase(kept),
    onStack(latest) {
      stack = latest;
      drawSoon();
    },
  });
  const stopHearing = router?.$onRefuse(({to}, refusal) => log.noteRouterRefusal(to.ref, refusal));

  const remove = place(panel.host, panel.frame);
  panel.setOpen(open);

  return () => {
    stopInspecting();
    stopHearing?.();
    clearTimeout(timer);
    panel.setOpen(false);
    remove();
  };
}

function invalidArgument(message: string): RouterError {
  return new RouterError('invalid-argument', message);
}
