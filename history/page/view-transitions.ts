import {hostedHistories, transitionStarters} from '../../internal/transitions.js';
import {pageWindowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {addressOf} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {isSamePage} from '../model/ref.js';
import type {GuardRequest, HistoryChange} from '../model/types.js';
import {currentAddress} from './anchors.js';
import {watchEvents} from './events.js';

/** How long a move may wait for the browser, and the page stay frozen for a move. */
const COMMIT_TIMEOUT_MS = 1000;
/** How long a view may take to start rendering a move that has committed. */
const RENDER_TIMEOUT_MS = 150;

type TransitionType = 'back' | 'forward' | 'tab';
/** A change that is about to be rendered, unless it ends first. */
type Rendering = HistoryChange & Pick<GuardRequest, 'isPending' | 'outcome'>;

/** Options of `viewTransitions`. */
export interface ViewTransitionsOptions {
  /** Asked about each change of path. `false` lets it happen with no transition. */
  when?: ((change: HistoryChange) => boolean) | undefined;
}

/**
 * Runs each change of path in a view transition of type `forward`, `back` or `tab`. There is none
 * for a refused move, under reduced motion, or after a swipe that the browser has animated itself.
 * Returns the removal function.
 */
export function viewTransitions(
  history: IHistory,
  {when = () => true}: ViewTransitionsOptions = {},
): () => void {
  if (typeof when !== 'function') {
    throw new RouterError('invalid-argument', 'The when of viewTransitions() takes a function.');
  }
  const window = pageWindowOf(history);
  if (!window?.document.startViewTransition) return () => {};
  let browserAnimated = false;

  function isWanted({from, to, action, delta, tab}: Rendering): boolean {
    if (window!.document.hidden) return false;
    if (window!.matchMedia('(prefers-reduced-motion: reduce)').matches) return false;
    // The flag is about the last `popstate`, which a call of `history.back()` has yet to fire.
    const tabHasMoved = action === 'traverse' && currentAddress(history) !== addressOf(from!);
    return (
      !(tabHasMoved && browserAnimated) &&
      when({from, to, action, delta, ...(tab !== undefined && {tab})})
    );
  }

  /** The `to` of a removal may take a lower position than the page that is left, but it is new. */
  function typeOf({from, to, delta, tab}: Rendering): TransitionType {
    if (tab !== undefined) return 'tab';
    return delta < 0 && to.id < from!.id ? 'back' : 'forward';
  }

  async function prepare(request: Rendering): Promise<void> {
    // The Navigation API tells of a traversal before `popstate` says whether it was animated.
    if (request.action === 'traverse') await nextTask();
    try {
      // A newer move makes this one commit at once, and then the old page is gone.
      if (!request.isPending || !isWanted(request)) return;
      await startTransition(window!.document, request, typeOf(request));
    } catch (error) {
      // No move should fail for the sake of an animation.
      console.error(error);
    }
  }

  const stopWatching = watchEvents(window, {
    popstate: event => (browserAnimated = event.hasUAVisualTransition),
  });
  // `prepare` is called only once every guard has allowed the move.
  const stopGuarding = history.guard(request => {
    if (hostedHistories.has(history) || !changesPage(request)) return true;
    return {prepare: () => prepare(request)};
  });
  transitionStarters.set(history, (change: HistoryChange) => {
    if (!changesPage(change)) return undefined;
    return prepare({...change, isPending: true, outcome: Promise.resolve({status: 'done'})});
  });
  return () => {
    transitionStarters.delete(history);
    stopWatching();
    stopGuarding();
  };
}

function changesPage({from, to}: HistoryChange): boolean {
  return !!from && !isSamePage(from.ref, to.ref);
}

/** Resolves once the browser has its picture of the old page, so that the move may commit. */
function startTransition(
  document: Document,
  request: Rendering,
  type: TransitionType,
): Promise<void> {
  return new Promise(letCommit => {
    let transition: ViewTransition;

    async function update(): Promise<void> {
      letCommit();
      if (!request.isPending) return skip();
      const rendered = watchRendering(document);
      const {status} = await request.outcome;
      clearTimeout(timer);
      if (status === 'failed' || status === 'vetoed' || status === 'superseded') skip();
      await rendered();
    }

    function skip(): void {
      clearTimeout(timer);
      transition.skipTransition();
      letCommit();
    }

    try {
      transition = document.startViewTransition({update, types: [type]});
    } catch {
      // Chromium before 125, Safari before 18.2 and Firefox before 147 know no types.
      return letCommit();
    }
    // It rejects whenever the transition is skipped, as by a newer one.
    transition.ready.catch(() => {});
    // A covered window draws no frames, and another guard's `prepare` may take long.
    const timer = setTimeout(skip, COMMIT_TIMEOUT_MS);
  });
}

/**
 * No view says when it has rendered, so this watches the document from now on. The function that it
 * returns waits for the first change, and for the rest of the task that makes it.
 */
function watchRendering(document: Document): () => Promise<void> {
  let finish: () => void;
  const changed = new Promise<void>(resolve => (finish = resolve));
  const observer = new MutationObserver(() => finish());
  observer.observe(document, {subtree: true, childList: true, characterData: true});
  return async () => {
    const timer = setTimeout(finish, RENDER_TIMEOUT_MS);
    await changed;
    clearTimeout(timer);
    observer.disconnect();
    await nextTask();
  };
}

function nextTask(): Promise<void> {
  return new Promise(resolve => setTimeout(resolve));
}
