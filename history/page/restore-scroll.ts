import type {IHistory} from '../abstract-history.js';
import {addressOf} from '../model/entry.js';
import {isSamePage, splitRef, withoutFragment} from '../model/ref.js';
import type {GuardRequest, HistoryChange, HistoryEntry, HistorySnapshot} from '../model/types.js';
import {anchorOf, refOfAnchor} from './anchors.js';
import {FirstTab} from './first-tab.js';
import {enterFragment, findFragment} from './fragment.js';
import {ScrollPositions} from './scroll-positions.js';
import {ScrollSeeker, TOP, jumpTo, positionOf} from './scroll-seeker.js';
import {currentAddress, ownWindowOf, watchEvents, windowOf} from './window.js';

/** Options of `restoreScroll`. */
export interface RestoreScrollOptions {
  /** The element that scrolls, or a function that finds it once rendered. The page by default. */
  container?: Element | null | (() => Element | null | undefined);
  /** Keeps stored positions apart, in an app that restores more than one container. */
  name?: string;
}

/**
 * Makes Back, Forward and reload return to where the user was, and a new path start at the top or
 * at its `#fragment`. Tab goes on from there. It waits up to 10 s for late content, and gives up
 * when the user scrolls. A query-only change, a refused move and one with `keepScroll` leave the
 * page where it is. Returns the removal function.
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
  const firstTab = new FirstTab();
  let shown: HistoryEntry | undefined;
  let lastSnapshot: HistorySnapshot;
  /** The last move that the guard saw, until a commit. */
  let lastRequest: GuardRequest | undefined;
  /** Where the link that was just clicked leads. */
  let clickedRef: string | undefined;

  function recordPosition(): void {
    const scroller = findScroller();
    seeker.stopIfScrolled();
    // While a position is sought, it is still where the user was.
    if (scroller && !seeker.target) positions.set(shown!, positionOf(scroller));
  }

  function recordLeaving({action}: HistoryChange): void {
    if (action === 'traverse' || !hasJumpedToFragment()) recordPosition();
    firstTab.remember(shown!, document);
  }

  function save(): void {
    recordPosition();
    positions.save();
  }

  function onCommit(snapshot: HistorySnapshot, change: HistoryChange): void {
    const {to, action} = change;
    const from = shown;
    const request = lastRequest?.to === to ? lastRequest : undefined;
    // A host router's writes ask no guard, but it renders only after them.
    if (from && !request) recordLeaving(change);
    // Unlike a replace that stores data, a link or a push asks to go to the fragment once more.
    const asksAgain = action === 'push' || !!request?.repeated || clickedRef === addressOf(to);
    if (action === 'restore') positions.erase(lastSnapshot, snapshot);
    shown = to;
    lastSnapshot = snapshot;
    lastRequest = clickedRef = undefined;

    // Or the browser would scroll on Back, before any guard is asked. Each entry has its own mode.
    if (tab?.history.scrollRestoration === 'auto') tab.history.scrollRestoration = 'manual';
    if (!change.keepScroll) scrollFor(change, from, asksAgain);
    else if (!isSamePage(from!.ref, to.ref)) seeker.stop();
  }

  function scrollFor(
    {to, action}: HistoryChange,
    from: HistoryEntry | undefined,
    asksAgain: boolean,
  ): void {
    const {hash} = splitRef(to.ref);
    const saved = (!from || action === 'traverse' || action === 'restore') && positions.get(to);
    if (saved) {
      seeker.seek(saved);
      firstTab.expect(to);
    } else if (!from) {
      if (hash) seeker.seek(hash);
    } else if (!isSamePage(from.ref, to.ref) || (action === 'restore' && from.id !== to.id)) {
      startPage(hash);
    } else if (hash && (hash !== splitRef(from.ref).hash || (asksAgain && to.ref === from.ref))) {
      goToFragment(hash);
    } else if (action === 'initial' && seeker.target) {
      // A router renders only now, however long its loaders took.
      seeker.seek(seeker.target);
    }
  }

  function startPage(hash: string): void {
    seeker.stop();
    firstTab.cancel();
    const scroller = findScroller();
    // Scrolling costs far more than looking, even when it leads nowhere.
    if (scroller?.scrollTop || scroller?.scrollLeft) jumpTo(TOP, scroller);
    if (hash) seeker.seek(hash);
  }

  function goToFragment(hash: string): void {
    seeker.stop();
    firstTab.cancel();
    const element = findFragment(document, hash);
    if (!element) return seeker.seek(hash);
    enterFragment(element);
    // Within a page, the page's own `scroll-behavior` applies.
    element.scrollIntoView();
  }

  /** Whether the browser has followed a link to a fragment, and the app has not (yet). */
  function hasJumpedToFragment(): boolean {
    const address = tab?.location.href.includes('#') && currentAddress(history);
    const own = addressOf(shown!);
    return !!address && address !== own && withoutFragment(address) === withoutFragment(own);
  }

  /** Keeps the page still until the guards have answered. */
  function undoJump(): void {
    const entry = shown!;
    const scroller = findScroller();
    const position = hasJumpedToFragment() && positions.get(entry);
    if (!scroller || !position) return;
    // Chromium jumps only after `popstate`. This is still ahead of the next paint.
    window!.requestAnimationFrame(() => {
      if (shown === entry) jumpTo(position, scroller);
    });
  }

  function onUserInput(): void {
    seeker.stop();
    clickedRef = undefined;
  }

  const stopWatching = watchEvents(window, {
    scroll: recordPosition,
    click(event) {
      // Scroll events come a frame late, and a link to a fragment scrolls before anyone is told.
      recordPosition();
      const anchor = anchorOf(event);
      clickedRef = anchor && refOfAnchor(history, anchor);
    },
    popstate: undoJump,
    pagehide: save,
    // A phone may discard a hidden page without `pagehide`.
    visibilitychange: save,
    wheel: onUserInput,
    touchmove: onUserInput,
    pointerdown() {
      onUserInput();
      firstTab.cancel();
    },
    keydown(event) {
      onUserInput();
      const scroller = event.key === 'Tab' && findScroller();
      if (scroller) firstTab.handle(event, scroller);
    },
  });
  const stopListening = history.listen(onCommit);
  // By the time of the listener, a view may have replaced the page.
  const stopGuarding = history.guard(request => recordLeaving((lastRequest = request)));

  return () => {
    save();
    seeker.stop();
    stopListening();
    stopGuarding();
    stopWatching();
    if (tab) tab.history.scrollRestoration = nativeMode!;
  };
}
