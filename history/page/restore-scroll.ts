import {pageWindowOf, windowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {addressOf} from '../model/entry.js';
import {isSamePage, splitRef} from '../model/ref.js';
import type {GuardRequest, HistoryChange, HistoryEntry} from '../model/types.js';
import {anchorOf, hrefOf, refOfAnchor} from './anchors.js';
import {watchEvents} from './events.js';
import {FirstTab} from './first-tab.js';
import {enterFragment, findFragment, scrollToFragment} from './fragment.js';
import type {Position} from './scroll-positions.js';
import {ScrollRecorder} from './scroll-recorder.js';
import {ScrollSeeker, TOP, jumpTo} from './scroll-seeker.js';

/** Options of `restoreScroll`. */
export interface RestoreScrollOptions {
  /** The element that scrolls, or a function that finds it once rendered. The page by default. */
  container?: Element | null | (() => Element | null | undefined);
  /** Keeps stored positions apart, in an app that restores more than one container. */
  name?: string;
  /** Scrolls only for Back, Forward, a reload and a removal. For a router that does the rest itself. */
  traversalsOnly?: boolean | undefined;
}

/**
 * Makes Back, Forward and reload return to where the user was, and a new path start at the top or
 * at its `#fragment`. Tab goes on from there. It waits up to 10 s for late content, and gives up
 * when the user scrolls. A query-only change, a refused move and one with `keepScroll` leave the
 * page where it is. Returns the removal function.
 */
export function restoreScroll(
  history: IHistory,
  {container, name = container ? 'container' : 'page', traversalsOnly}: RestoreScrollOptions = {},
): () => void {
  const window = pageWindowOf(history);
  if (!window) return () => {};
  const {document} = window;
  const tab = windowOf(history);
  const nativeMode = tab?.history.scrollRestoration;

  const findScroller = (): Element | null | undefined =>
    typeof container === 'function' ? container() : (container ?? document.scrollingElement);
  const seeker = new ScrollSeeker(window, findScroller);
  const recorder = new ScrollRecorder(history, name, {window, findScroller, seeker});
  const firstTab = new FirstTab();
  let shown: HistoryEntry | undefined;
  /** The last move that the guard saw, until a commit. */
  let lastRequest: GuardRequest | undefined;
  /** Where the link that was just clicked leads. */
  let clickedRef: string | undefined;

  function recordLeaving(change: HistoryChange, isLate?: boolean): void {
    recorder.leave(change, isLate);
    firstTab.remember(shown!, document);
  }

  function onCommit(change: HistoryChange): void {
    const {to, action} = change;
    const from = shown;
    const request = lastRequest?.to === to ? lastRequest : undefined;
    // A host router's writes ask no guard.
    if (from && !request) recordLeaving(change, true);
    const isReturn = !from || action === 'traverse' || (action === 'restore' && to.id !== from.id);
    const arrival: Arrival = {
      change,
      from,
      isPush: action === 'push' || !!request?.repeated,
      isClick: clickedRef === addressOf(to),
      isDisturbed: recorder.isDisturbed,
      saved: isReturn ? recorder.positionOn(to) : undefined,
    };
    const isHosts = traversalsOnly && isWrite(change) && !recorder.hasUndoneJump;
    shown = to;
    lastRequest = clickedRef = undefined;
    recorder.enter(to);

    // Or the browser would scroll on Back, before any guard is asked. Each entry has its own mode.
    if (tab?.history.scrollRestoration === 'auto') tab.history.scrollRestoration = 'manual';
    // The browser does not scroll for a script's own `pushState` either.
    if (!change.keepScroll && !change.byScript && !isHosts) scrollFor(arrival);
    else if (!isSamePage(from!.ref, to.ref) || (isHosts && arrival.isPush)) stopSeeking();
    // Version 0.2.0 stored paths, which must not outlive a removal.
    if (action === 'restore') recorder.save();
  }

  function scrollFor(arrival: Arrival): void {
    const {change, from, saved, isDisturbed} = arrival;
    const {to, action} = change;
    const {hash} = splitRef(to.ref);
    if (saved) {
      seeker.seek(saved, isDisturbed);
      firstTab.expect(to);
    } else if (!from) {
      if (hash && !traversalsOnly) seeker.seek(hash);
    } else if (!isSamePage(from.ref, to.ref) || (action === 'restore' && from.id !== to.id)) {
      startPage(hash, isDisturbed);
    } else if (action === 'initial' && seeker.target) {
      // A router renders only now, however long its loaders took.
      seeker.seek(seeker.target);
    } else {
      scrollWithinPage(arrival, from);
    }
  }

  function scrollWithinPage(arrival: Arrival, from: HistoryEntry): void {
    const {change, isPush, isClick, isDisturbed} = arrival;
    const {search, hash} = splitRef(change.to.ref);
    const old = splitRef(from.ref);
    // Unlike a replace that stores data, a link or a push asks to go there once more.
    const asksAgain = search === old.search && (isPush || isClick);
    if (hash) {
      if (hash !== old.hash || asksAgain) goToFragment(hash);
    } else if (asksAgain && (old.hash || isClick)) {
      // The browser would load the page afresh.
      startPage('', isDisturbed);
    }
  }

  function startPage(hash: string, isDisturbed: boolean): void {
    stopSeeking();
    const scroller = findScroller();
    // Also if it is there already, since this stops a smooth scroll that has yet to show.
    if (scroller) jumpTo(TOP, scroller);
    if (hash || isDisturbed) seeker.seek(hash || TOP, isDisturbed);
  }

  function goToFragment(hash: string): void {
    stopSeeking();
    const fragment = findFragment(document, hash);
    const scroller = findScroller();
    if (!fragment || !scroller) return seeker.seek(hash);
    enterFragment(fragment);
    // Within a page, the page's own `scroll-behavior` applies.
    scrollToFragment(fragment, scroller, 'auto');
  }

  function stopSeeking(): void {
    seeker.stop();
    firstTab.cancel();
  }

  function onUserInput(): void {
    seeker.stop();
    clickedRef = undefined;
  }

  const stopWatching = watchEvents(window, {
    click(event) {
      const anchor = anchorOf(event);
      // `href="#"` makes a button of a link. If nothing prevents it, the browser scrolls.
      clickedRef = anchor && hrefOf(anchor) !== '#' ? refOfAnchor(history, anchor) : undefined;
    },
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
  const stopListening = history.listen((_snapshot, change) => onCommit(change));
  // By the time of the listener, a view may have replaced the page.
  const stopGuarding = history.guard(request => recordLeaving((lastRequest = request)));

  return () => {
    recorder.stop();
    seeker.stop();
    stopListening();
    stopGuarding();
    stopWatching();
    if (tab) tab.history.scrollRestoration = nativeMode!;
  };
}

/** A commit, and how it came about. */
interface Arrival {
  change: HistoryChange;
  /** The entry that was on show, also for `revalidate()`. There is none at the start. */
  from: HistoryEntry | undefined;
  /** Also for a push of the current ref, which is written as a replace. */
  isPush: boolean;
  /** Whether the user has just clicked a link to this address. */
  isClick: boolean;
  /** Whether the last page may still scroll this one. */
  isDisturbed: boolean;
  /** Where the user was, if this is a return. */
  saved: Position | undefined;
}

function isWrite({action}: HistoryChange): boolean {
  return action === 'push' || action === 'replace';
}
