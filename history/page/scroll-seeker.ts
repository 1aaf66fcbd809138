import {enterFragment, findFragment, scrollToFragment, type Fragment} from './fragment.js';
import type {Position} from './scroll-positions.js';

/** How long late content may take. */
const TIMEOUT_MS = 10_000;
/** How long a target is held once reached, since the old page may still be on show. */
const HOLD_MS = 1000;

/** After this many frames with no drift, the last page's scrolling has run out. */
const STILL_FRAMES = 4;

export const TOP: Position = {left: 0, top: 0};

/** A position, or a fragment with its `#`. */
export type ScrollTarget = Position | string;

/** Keeps scrolling to a target while a page renders, unless someone else scrolls. */
export class ScrollSeeker {
  /** What is being sought, if anything. */
  target: ScrollTarget | undefined;

  readonly #window: Window;
  readonly #findScroller: () => Element | null | undefined;
  #frame: number | undefined;
  /** How the last step left the scroller. */
  #last: Measure | undefined;
  /** While this is above 0, scrolling comes from the last page, and is undone. */
  #framesUntilStill = 0;

  constructor(window: Window, findScroller: () => Element | null | undefined) {
    this.#window = window;
    this.#findScroller = findScroller;
  }

  /**
   * `isDisturbed` says that the last page may still scroll this one. Chromium 156 applies one more
   * frame of a smooth scroll that a script has stopped, and all of one that a key has started.
   */
  seek(target: ScrollTarget, isDisturbed = false): void {
    this.stop();
    this.target = target;
    this.#framesUntilStill = isDisturbed ? STILL_FRAMES : 0;
    let started: number | undefined;
    let steadySince: number | undefined;
    let entered: Element | undefined;

    // Time counts in frames, so a page that loads in a background tab loses none.
    const step = (now?: number): void => {
      this.stopIfScrolled();
      if (!this.target) return;
      if (this.#framesUntilStill) {
        this.#framesUntilStill = this.#hasBeenScrolled()
          ? STILL_FRAMES
          : this.#framesUntilStill - 1;
      }
      const scroller = this.#findScroller();
      // The old page may have an element of the same name.
      const place =
        typeof target === 'string' ? findFragment(this.#window.document, target) : target;
      if (place && 'element' in place && place.element !== entered) {
        entered = place.element;
        enterFragment(place);
      }
      if (scroller && !place && this.#framesUntilStill) jumpTo(TOP, scroller);
      const sameSize = !!scroller && this.#hasSameContent(scroller);
      const steady = !!scroller && !!place && jumpTo(place, scroller) && sameSize;
      if (scroller) this.#last = measure(scroller);
      started ??= now;
      steadySince = steady ? (steadySince ?? now) : undefined;
      const isOver = now && (now - started! > TIMEOUT_MS || now - (steadySince ?? now) > HOLD_MS);
      if (isOver) this.stop();
      // jsdom has no frames, unless it is told to.
      else this.#frame = this.#window.requestAnimationFrame?.(step);
    };
    step();
  }

  /** Stops if someone else has scrolled since the last step. */
  stopIfScrolled(): void {
    if (this.target && !this.#framesUntilStill && this.#hasBeenScrolled()) this.stop();
  }

  stop(): void {
    if (this.#frame) this.#window.cancelAnimationFrame(this.#frame);
    this.target = this.#frame = this.#last = undefined;
  }

  #hasBeenScrolled(): boolean {
    const scroller = this.#findScroller();
    // A change of content moves the page too, by clamping or by scroll anchoring.
    if (!scroller || !this.#hasSameContent(scroller)) return false;
    return !isNear(positionOf(scroller), clamp(this.#last!, scroller));
  }

  #hasSameContent(scroller: Element): boolean {
    return this.#last?.scroller === scroller && this.#last.size === measure(scroller).size;
  }
}

/** Scrolls at once, whatever the page's `scroll-behavior`. Returns whether it got there. */
export function jumpTo(target: Position | Fragment, scroller: Element): boolean {
  if ('element' in target) {
    scrollToFragment(target, scroller, 'instant');
    return true;
  }
  scroller.scrollTo({...target, behavior: 'instant'});
  return isNear(positionOf(scroller), target);
}

export function positionOf({scrollLeft, scrollTop}: Element): Position {
  return {left: scrollLeft, top: scrollTop};
}

/** Whether the content is now too small to be scrolled to `position`. */
export function isOutOfReach(position: Position, scroller: Element): boolean {
  return !isNear(position, clamp(position, scroller));
}

interface Measure extends Position {
  scroller: Element;
  /** The content's width and height. */
  size: string;
}

function measure(scroller: Element): Measure {
  const size = `${scroller.scrollWidth} ${scroller.scrollHeight}`;
  return {...positionOf(scroller), scroller, size};
}

/** A viewport that grows, as when a phone's address bar hides, may pull the page back. */
function clamp({left, top}: Position, scroller: Element): Position {
  return {
    left: Math.min(left, scroller.scrollWidth - scroller.clientWidth),
    top: Math.min(top, scroller.scrollHeight - scroller.clientHeight),
  };
}

/** Zoomed pages scroll by fractions of a pixel. */
function isNear(a: Position, b: Position): boolean {
  return Math.abs(a.left - b.left) < 1 && Math.abs(a.top - b.top) < 1;
}
