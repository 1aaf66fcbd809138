import type {IHistory} from '../abstract-history.js';
import {splitRef} from '../ref.js';
import type {HistoryChange, HistoryEntry} from '../types.js';
import {ScrollPositions} from './scroll-positions.js';
import {ScrollSeeker, findFragment, moveTo, positionOf} from './scroll-seeker.js';
import {ownWindowOf, windowOf} from './window.js';

/** Options of `restoreScroll`. */
export interface RestoreScrollOptions {
  /** The element that scrolls, or a function that finds it once rendered. The page by default. */
  container?: Element | null | (() => Element | null | undefined);
  /** Keeps stored positions apart, in an app that restores more than one container. */
  name?: string;
}

/**
 * Makes Back, Forward and reload return to where the user was, and a new path start at the top or
 * at its `#fragment`. It waits up to 10 s for late content, and gives up when the user scrolls. A
 * query-only change and a refused move leave the page where it is. Returns the removal function.
 */
export function restoreScroll(
  history: IHistory,
  {container, name = container ? 'container' : 'page'}: RestoreScrollOptions = {},
): () => void {
  const window = windowOf(history);
  if (!window) return () => {};
  const {document} = window;
  // Without a tab of its own, a history's ids mean nothing after a reload.
  const tab = ownWindowOf(history);
  const nativeMode = tab?.history.scrollRestoration;

  const findScroller = (): Element | null | undefined =>
    typeof container === 'function' ? container() : (container ?? document.scrollingElement);
  const positions = new ScrollPositions(tab, name);
  const seeker = new ScrollSeeker(window, findScroller);
  let shown: HistoryEntry | undefined;

  function record(): void {
    const scroller = findScroller();
    // While a position is sought, it is still where the user was.
    if (scroller && seeker.yields()) positions.set(shown!, positionOf(scroller));
  }

  function save(): void {
    record();
    positions.save();
  }

  function arrive({to, action}: HistoryChange): void {
    // Or the browser would scroll on Back, before any guard is asked. Each entry has its own mode.
    if (tab) tab.history.scrollRestoration = 'manual';
    const before = shown && splitRef(shown.ref);
    const {pathname, hash} = splitRef(to.ref);
    const returning = !before || action === 'traverse' || action === 'restore';
    const saved = returning && positions.get(to);
    shown = to;

    if (saved) {
      seeker.seek(saved);
    } else if (!before) {
      if (hash) seeker.seek(hash);
    } else if (pathname !== before.pathname) {
      seeker.stop();
      const scroller = findScroller();
      if (scroller) moveTo({left: 0, top: 0}, scroller);
      if (hash) seeker.seek(hash);
    } else if (hash && hash !== before.hash) {
      seeker.stop();
      // Within a page, the page's own `scroll-behavior` applies.
      const element = findFragment(document, hash);
      if (element) element.scrollIntoView();
      else seeker.seek(hash);
    } else if (action === 'initial' && seeker.target) {
      // A router renders only now, however long its loaders took.
      seeker.seek(seeker.target);
    }
  }

  /** Whether the browser has followed a link to a fragment, and the app has not (yet). */
  function isAheadAtFragment(): boolean {
    const ref = tab && history.getRefByHRef(tab.location.href);
    return !!ref && ref !== shown!.ref && ref.split('#')[0] === shown!.ref.split('#')[0];
  }

  function undoJump(): void {
    const entry = shown!;
    const scroller = findScroller();
    const position = isAheadAtFragment() && positions.get(entry);
    if (!scroller || !position) return;
    // Chromium jumps only after `popstate`. This is still ahead of the next paint.
    window!.requestAnimationFrame(() => {
      if (shown === entry) moveTo(position, scroller);
    });
  }

  const giveUp = (): void => seeker.stop();
  const events = Object.entries({
    scroll: record,
    // Scroll events come a frame late, and a link to a fragment scrolls before anyone is told.
    click: record,
    popstate: undoJump,
    pagehide: save,
    // A phone may discard a hidden page without `pagehide`.
    visibilitychange: save,
    wheel: giveUp,
    touchmove: giveUp,
    pointerdown: giveUp,
    keydown: giveUp,
  });
  for (const [type, listener] of events) {
    window.addEventListener(type, listener, {capture: true, passive: true});
  }
  const stopListening = history.listen((_snapshot, change) => arrive(change));
  // By the time of the listener, a view may have replaced the page.
  const stopGuarding = history.guard(({action}) => {
    if (action === 'traverse' || !isAheadAtFragment()) record();
  });

  return () => {
    save();
    seeker.stop();
    stopListening();
    stopGuarding();
    for (const [type, listener] of events) window.removeEventListener(type, listener, true);
    if (tab) tab.history.scrollRestoration = nativeMode!;
  };
}
