import {enterFragment, findFragment} from './fragment.js';
import type {Position} from './scroll-positions.js';

/** How long late content may take. */
const TIMEOUT_MS = 10_000;
/** How long a target is held once reached, since the old page may still be on show. */
const HOLD_MS = 1000;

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

  constructor(window: Window, findScroller: () => Element | null | undefined) {
    this.#window = window;
    this.#findScroller = findScroller;
  }

  seek(target: ScrollTarget): void {
    this.stop();
    this.target = target;
    let started: number | undefined;
    let steadySince: number | undefined;
    let entered: Element | undefined;

    // Time counts in frames, so a page that loads in a background tab loses none.
    const step = (now?: number): void => {
      this.stopIfScrolled();
      if (!this.target) return;
      const scroller = this.#findScroller();
      // The old page may have an element of the same name.
      const element = typeof target === 'string' && findFragment(this.#window.document, target);
      if (element && element !== entered) enterFragment((entered = element));
      const sameSize = !!scroller && this.#hasSameContent(scroller);
      const steady = !!scroller && jumpTo(target, scroller) && sameSize;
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
    const scroller = this.target && this.#findScroller();
    // A change of content moves the page too, by clamping or by scroll anchoring.
    const comparable = scroller && this.#hasSameContent(scroller);
    if (comparable && !isNear(positionOf(scroller), clamp(this.#last!, scroller))) this.stop();
  }

  stop(): void {
    if (this.#frame) this.#window.cancelAnimationFrame(this.#frame);
    this.target = this.#frame = this.#last = undefined;
  }

  #hasSameContent(scroller: Element): boolean {
    return this.#last?.scroller === scroller && this.#last.size === measure(scroller).size;
  }
}

/** Scrolls at once, whatever the page's `scroll-behavior`. Returns whether it got there. */
export function jumpTo(target: ScrollTarget, scroller: Element): boolean {
  if (typeof target === 'string') {
    const element = findFragment(scroller.ownerDocument, target);
    element?.scrollIntoView({behavior: 'instant'});
    return element ? true : /^#top$/i.test(target) && jumpTo(TOP, scroller);
  }
  scroller.scrollTo({...target, behavior: 'instant'});
  return isNear(positionOf(scroller), target);
}

export function positionOf({scrollLeft, scrollTop}: Element): Position {
  return {left: scrollLeft, top: scrollTop};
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
