import type {HistoryEntry} from '../model/types.js';
import {focusedIn, isTabbable, setTabStart} from './focus.js';
import {MAX_POSITIONS} from './scroll-positions.js';

/**
 * After Back, the page is scrolled to where the user was, but Tab would start at its top. This has
 * it go on from the link that they left by, or else from what is in view. It acts at the key press,
 * since only then is it certain that the page has rendered.
 */
export class FirstTab {
  /** What had focus on each entry, least recently left first. The elements are rendered anew. */
  readonly #labels = new Map<number, string>();
  /** The entry that was returned to, until the user shows where they are. */
  #returnedTo: number | undefined;

  /** Notes what has focus as `entry` is left. */
  remember({id}: HistoryEntry, document: Document): void {
    const element = document.activeElement;
    this.#labels.delete(id);
    if (element && isTabbable(element)) this.#labels.set(id, labelOf(element));
    if (this.#labels.size > MAX_POSITIONS) this.#labels.delete(this.#labels.keys().next().value!);
  }

  expect({id}: HistoryEntry): void {
    this.#returnedTo = id;
  }

  cancel(): void {
    this.#returnedTo = undefined;
  }

  /** Call it for a press of Tab, ahead of the browser's own handling. */
  handle(event: KeyboardEvent, scroller: Element): void {
    const id = this.#returnedTo;
    this.cancel();
    if (id === undefined || !scroller.scrollTop) return;
    const {body, documentElement, scrollingElement} = scroller.ownerDocument;
    const isPage = scroller === scrollingElement;
    const view = isPage
      ? {top: 0, bottom: documentElement.clientHeight}
      : scroller.getBoundingClientRect();
    const startsInView = (element: Element): boolean => {
      const {top, height} = element.getBoundingClientRect();
      return height > 0 && top >= view.top && top < view.bottom;
    };

    // Focus that the user can see, or that the page has put on a control, stays.
    const focused = focusedIn(scroller.ownerDocument);
    if (focused && focused !== body && (isTabbable(focused) || startsInView(focused))) return;

    const content = scroller.querySelector('main, [role=main]') ?? scroller;
    const elements = [...content.querySelectorAll('*')];
    const label = this.#labels.get(id);
    const left = elements.find(
      element => isTabbable(element) && labelOf(element) === label && startsInView(element),
    );
    const start =
      left ??
      elements.find(
        element => element.getBoundingClientRect().top >= view.top && scrolls(element, content),
      );
    if (!start) return;
    setTabStart(start);
    // The first control in view has not had its turn yet.
    if (!left && focusedIn(scroller.ownerDocument) === start && isTabbable(start)) {
      event.preventDefault();
    }
  }
}

/** Enough to know an element again. */
function labelOf(element: Element): string {
  return element.id || element.getAttribute('href') || element.textContent.slice(0, 100);
}

/** Whether an element is on show and moves with the content. A fixed header is always in view. */
function scrolls(element: Element, content: Element): boolean {
  const window = element.ownerDocument.defaultView!;
  for (let node = element; node !== content; node = node.parentElement!) {
    const {position} = window.getComputedStyle(node);
    if (position === 'fixed' || position === 'sticky') return false;
  }
  return element.getClientRects().length > 0;
}
