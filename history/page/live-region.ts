import {focusedIn} from './focus.js';

const VISUALLY_HIDDEN =
  'position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';

/** An unseen element whose text screen readers speak. */
export class LiveRegion {
  readonly #element: HTMLElement;

  constructor(document: Document) {
    this.#element = document.createElement('div');
    this.#element.setAttribute('aria-live', 'polite');
    this.#element.setAttribute('aria-atomic', 'true');
    this.#element.style.cssText = VISUALLY_HIDDEN;
  }

  get text(): string {
    return this.#element.textContent;
  }

  /** A live region must be there before its text is. An app may have replaced the body. */
  attach(): void {
    if (this.#element.isConnected) return;
    this.clear();
    this.#element.ownerDocument.body?.append(this.#element);
  }

  /**
   * All outside a modal dialog is inert, so the region follows the topmost one. A call that has to
   * move it says nothing yet: call again a moment later.
   */
  say(text: string): void {
    const element = this.#element;
    const parent = findModal(element.ownerDocument) ?? element.ownerDocument.body;
    // A dialog that is made by script hides each child of the body in one of these ways.
    element.removeAttribute('inert');
    element.removeAttribute('aria-hidden');
    if (element.parentNode !== parent) {
      this.clear();
      parent?.append(element);
    } else if (this.text !== text) {
      element.textContent = text;
    }
  }

  /** The same text is spoken again only after a change. */
  clear(): void {
    this.#element.textContent = '';
  }

  remove(): void {
    this.#element.remove();
  }
}

/**
 * The topmost modal dialog. No API names it, but it has focus, unless that element has gone.
 * `aria-modal` counts only with focus, since a closed drawer often keeps the attribute.
 */
export function findModal(document: Document): Element | undefined {
  const focused = focusedIn(document)?.closest('dialog:modal, [aria-modal=true]');
  return focused ?? [...document.querySelectorAll('dialog:modal')].at(-1);
}
