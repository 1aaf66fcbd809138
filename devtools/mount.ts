import {
  RouterError,
  inspectHistory,
  type BrowserHistory,
  type IHistory,
  type InspectedStack,
} from '../history/index.js';
import type {Router} from '../router/index.js';
import {MoveLog} from './move-log.js';
import {Panel} from './panel.js';

/** A burst of moves is drawn once, and never inside a navigation. */
const DRAW_DELAY_MS = 16;

/** Options of `mountDevtools`. */
export interface DevtoolsOptions {
  /** The router on that history. With it, the panel also shows the routes and who refused a move. */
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
  const document = ((history as Partial<BrowserHistory>).window ?? globalThis.window)?.document;
  if (!document) return () => {};

  let stack: InspectedStack;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const log = new MoveLog(drawSoon);
  const panel = new Panel(document, history, () => ({stack, moves: log.moves, router}));

  function drawSoon(): void {
    if (!panel.isOpen) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      panel.draw();
    }, DRAW_DELAY_MS);
  }

  // A move may be under way already, as a router's first one is.
  if (history.pending) log.add(history.pending, history.pendingOutcome!);
  const stopInspecting = inspectHistory(history, {
    onMove: (change, outcome) => log.add(change, outcome),
    onStack(latest) {
      stack = latest;
      drawSoon();
    },
  });
  const stopHearing = router?.$onRefuse(({to}, refusal) => log.noteRefusal(to.ref, refusal));

  // A script in the head runs before there is a body.
  (document.body ?? document.documentElement).append(panel.host);
  panel.setOpen(open);

  return () => {
    stopInspecting();
    stopHearing?.();
    clearTimeout(timer);
    panel.setOpen(false);
    panel.host.remove();
  };
}

function invalidArgument(message: string): RouterError {
  return new RouterError('invalid-argument', message);
}
