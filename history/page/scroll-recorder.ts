import {windowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {addressOf} from '../model/entry.js';
import {isSamePage, withoutFragment} from '../model/ref.js';
import type {HistoryChange, HistoryEntry} from '../model/types.js';
import {currentAddress} from './anchors.js';
import {watchEvents} from './events.js';
import {ScrollPositions, type Position} from './scroll-positions.js';
import {isOutOfReach, jumpTo, positionOf, type ScrollSeeker} from './scroll-seeker.js';

/** Safari before 26.2 has no `scrollend`, so scrolling also counts as over after this long. */
const SCROLL_END_MS = 250;

/** What a `ScrollRecorder` works with. */
export interface ScrollContext {
  window: Window;
  findScroller: () => Element | null | undefined;
  seeker: ScrollSeeker;
}

/** Knows where the user is on each entry, and keeps the page there while a move is being judged. */
export class ScrollRecorder {
  readonly #history: IHistory;
  readonly #context: ScrollContext;
  readonly #positions: ScrollPositions;
  readonly #removals: (() => void)[];
  /** The entry on show. During a commit, `history.entry` is ahead of it. */
  #entry: HistoryEntry;
  #lastScrolledAt = -Infinity;
  #isLocked = false;
  /** The outcome of a move that sends the tab over other entries, while this one stays on show. */
  #journey: Promise<unknown> | undefined;
  /** From a `popstate` to the next frame, scrolling is the browser's and not the user's. */
  #isUndoing = false;
  #hasUndoneJump = false;

  constructor(history: IHistory, name: string, context: ScrollContext) {
    this.#history = history;
    this.#context = context;
    this.#entry = history.entry;
    // Without a tab of its own, a history's ids mean nothing after a reload.
    this.#positions = new ScrollPositions(windowOf(history), name);
    this.#removals = [
      watchEvents(context.window, {
        scroll: event => {
          if (this.#isOfScroller(event)) this.#lastScrolledAt = performance.now();
          if (!this.#isUndoing) this.#record();
        },
        scrollend: event => {
          if (this.#isOfScroller(event)) this.#lastScrolledAt = -Infinity;
        },
        // Scroll events come a frame late, and a link to a fragment scrolls before anyone is told.
        click: () => this.#record(),
        popstate: () => this.#undoJump(),
        pagehide: () => this.save(),
        // A phone may discard a hidden page without `pagehide`.
        visibilitychange: () => this.save(),
      }),
      history.observe(outcome => {
        const action = history.pending?.action;
        if (!outcome || (action !== 'traverse' && action !== 'restore')) return;
        this.#journey = outcome;
        void outcome.then(() => {
          if (this.#journey === outcome) this.#journey = undefined;
        });
      }),
    ];
  }

  /** Whether the page may yet be scrolled for the last one: by an animation, or as a lock is lifted. */
  get isDisturbed(): boolean {
    return this.#isLocked || performance.now() - this.#lastScrolledAt < SCROLL_END_MS;
  }

  /** Whether the browser followed a link to a fragment, and was put back to wait for the guards. */
  get hasUndoneJump(): boolean {
    return this.#hasUndoneJump;
  }

  positionOn(entry: HistoryEntry): Position | undefined {
    return this.#positions.get(entry);
  }

  /** Notes the position as a move starts. If that `isLate`, a view may have taken the page apart. */
  leave({action}: HistoryChange, isLate = false): void {
    if (action === 'traverse' || !this.#hasJumpedToFragment()) this.#record(isLate);
  }

  /** From now on, positions are those of `entry`. */
  enter(entry: HistoryEntry): void {
    // A dialog that has an entry of its own may lock the page before that entry has a position.
    const isNewOnPage = isSamePage(entry.ref, this.#entry.ref) && !this.positionOn(entry);
    const position = isNewOnPage && this.positionOn(this.#entry);
    if (position) this.#positions.set(entry, position);
    if (entry.id !== this.#entry.id) this.#journey = undefined;
    this.#entry = entry;
    this.#isLocked = this.#isUndoing = this.#hasUndoneJump = false;
  }

  save(): void {
    this.#record();
    this.#positions.save();
  }

  stop(): void {
    this.save();
    for (const remove of this.#removals) remove();
    this.#isUndoing = false;
  }

  #record(isLate = false): void {
    const {findScroller, seeker} = this.#context;
    const scroller = findScroller();
    seeker.stopIfScrolled();
    // While a position is sought, it is still where the user was.
    if (!scroller || seeker.target) return;
    const position = positionOf(scroller);
    const known = this.positionOn(this.#entry);
    const isCutShort = !!known && isOutOfReach(known, scroller);
    this.#isLocked = isCutShort && hasScrollLock(scroller);
    if (!this.#isLocked && !(isCutShort && isLate)) this.#positions.set(this.#entry, position);
  }

  #isOfScroller({target}: Event): boolean {
    const {window, findScroller} = this.#context;
    const {document} = window;
    return (target === document ? document.scrollingElement : target) === findScroller();
  }

  /** Whether the browser has followed a link to a fragment, and the app has not (yet). */
  #hasJumpedToFragment(): boolean {
    const history = this.#history;
    const address = windowOf(history)?.location.href.includes('#') && currentAddress(history);
    const own = addressOf(this.#entry);
    return !!address && address !== own && withoutFragment(address) === withoutFragment(own);
  }

  /**
   * Keeps the page still until the guards have answered. The browser scrolls for a link to a
   * fragment, and on its way over an entry that was made before `restoreScroll` was called.
   */
  #undoJump(): void {
    const {window, findScroller, seeker} = this.#context;
    const entry = this.#entry;
    const isFragment = this.#hasJumpedToFragment();
    const isHeld = !!this.#journey || currentAddress(this.#history) !== addressOf(entry);
    if (!isFragment && (!isHeld || seeker.target)) return;
    if (!isFragment) this.#record();
    this.#isUndoing = true;
    // Chromium jumps only after `popstate`. This is still ahead of the next paint.
    window.requestAnimationFrame(() => {
      if (!this.#isUndoing) return;
      this.#isUndoing = false;
      this.#hasUndoneJump = isFragment;
      const scroller = findScroller();
      const position = this.positionOn(entry);
      if (scroller && position) jumpTo(position, scroller);
    });
  }
}

/** Dialogs stop the page from scrolling by fixing or clipping it, which sends it to the top. */
function hasScrollLock(scroller: Element): boolean {
  const {body, documentElement, defaultView} = scroller.ownerDocument;
  const isPage = scroller === scroller.ownerDocument.scrollingElement;
  const boxes = isPage ? [documentElement, body] : [scroller];
  return boxes.some(box => {
    const {position, overflowY} = defaultView!.getComputedStyle(box);
    return (isPage && position === 'fixed') || overflowY === 'hidden' || overflowY === 'clip';
  });
}
