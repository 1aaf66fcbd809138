/** The element that has focus, also inside open shadow roots. */
export function focusedIn(root: Document | ShadowRoot): Element | null {
  const element = root.activeElement;
  return (element?.shadowRoot && focusedIn(element.shadowRoot)) ?? element;
}

/** Whether focus is in a part of the page that stays through moves, such as a player or the devtools. */
export function isFocusKept(document: Document): boolean {
  return [document.activeElement, focusedIn(document)].some(element =>
    element?.closest('[data-keep-focus]'),
  );
}

/** Whether the user can enter something in an element. A frame may hold an editor. */
export function isField(element: Element | null): boolean {
  return !!element?.matches('input, textarea, select, [contenteditable], [role=textbox], iframe');
}

/** Whether an element is rendered. Where nothing can tell, as in jsdom, it counts as rendered. */
export function isVisible(element: Element): boolean {
  return element.checkVisibility?.() ?? true;
}

/** Whether Tab stops at an element. An `<a>` that is no link claims so, wrongly. */
export function isTabbable(element: Element): boolean {
  return (element as HTMLElement).tabIndex >= 0 && !element.matches('a:not([href], [tabindex])');
}

/** Focuses any element, without scrolling. Returns whether it took: behind a modal dialog it does not. */
export function moveFocus(element: Element): boolean {
  if (tryFocus(element)) return true;
  if (!isTabbable(element)) element.setAttribute('tabindex', '-1');
  return tryFocus(element);
}

/**
 * Makes the next Tab go on from an element, as following a link to it does: it gets focus if it can
 * have that, and else nothing has.
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#scroll-to-the-fragment-identifier
 */
export function setTabStart(element: Element): void {
  if (tryFocus(element) || element.hasAttribute('tabindex')) return;
  // No API sets the starting point, but browsers leave it where focus last was.
  element.setAttribute('tabindex', '-1');
  tryFocus(element);
  (element as HTMLElement).blur();
  element.removeAttribute('tabindex');
}

function tryFocus(element: Element): boolean {
  (element as HTMLElement).focus({preventScroll: true});
  return (element.getRootNode() as Document | ShadowRoot).activeElement === element;
}
