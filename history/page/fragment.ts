import {focusedIn, isField, setTabStart} from './focus.js';

/**
 * The element that a fragment names: by the text as written first, then decoded.
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#select-the-indicated-part
 */
export function findFragment(document: Document, hash: string): Element | undefined {
  const find = (name: string): Element | undefined =>
    document.getElementById(name) ??
    [...document.getElementsByName(name)].find(({localName}) => localName === 'a');
  try {
    return hash ? (find(hash.slice(1)) ?? find(decodeURIComponent(hash.slice(1)))) : undefined;
  } catch {
    // A malformed escape names nothing.
    return undefined;
  }
}

/** Does what following a link to an element does, but for the scrolling. */
export function enterFragment(element: Element): void {
  for (let child = element, parent; (parent = child.parentElement); child = parent) {
    const isFolded = parent.localName === 'details' && child.localName !== 'summary';
    if (isFolded) parent.toggleAttribute('open', true);
  }
  // A click on a link takes focus from a field, so this move was made by typing, or beside it.
  if (!isField(focusedIn(element.ownerDocument))) setTabStart(element);
}
