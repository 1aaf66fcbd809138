// What the browser does for a fragment, which it leaves out when a script changes the address:
// https://html.spec.whatwg.org/multipage/browsing-the-web.html#scroll-to-the-fragment-identifier
import {focusedIn, isField, isFocusKept, isVisible, setTabStart} from './focus.js';
import {findQuoted, percentDecode} from './text-directive.js';

/** The part of a page that a fragment stands for. For the top of the page, that is its root. */
export interface Fragment {
  element: Element;
  /** Whether a text directive found it. */
  isQuoted?: true;
}

/**
 * Looks for the text that `hash` quotes, then for its name as written, then decoded. Unlike a loaded
 * page, an app may still hold the last one, hidden and with the same ids, so that is passed over.
 */
export function findFragment(document: Document, hash: string): Fragment | undefined {
  const [name = '', directives = ''] = hash.slice(1).split(':~:');
  const quoted = findQuoted(document, directives, canBeShown);
  if (quoted) return {element: quoted, isQuoted: true};
  if (!name) return undefined;
  const decoded = percentDecode(name);
  const element = findNamed(document, name) ?? findNamed(document, decoded);
  if (element) return {element};
  return /^top$/i.test(decoded) ? {element: document.documentElement} : undefined;
}

/** Does what following a link to a fragment does, but for the scrolling. */
export function enterFragment({element}: Fragment): void {
  for (const fold of foldsAround(element)) unfold(fold);
  const document = element.ownerDocument;
  // A click on a link takes focus from a field, so this move was made by typing, or beside it.
  if (isField(focusedIn(document)) || isFocusKept(document)) return;
  setTabStart(element === document.documentElement ? document.body : element);
}

export function scrollToFragment(
  {element, isQuoted}: Fragment,
  scroller: Element,
  behavior: ScrollBehavior,
): void {
  if (element === element.ownerDocument.documentElement) {
    scroller.scrollTo({left: 0, top: 0, behavior});
  } else {
    element.scrollIntoView({behavior, block: isQuoted ? 'center' : 'start'});
  }
}

function findNamed(document: Document, name: string): Element | undefined {
  const first = document.getElementById(name);
  if (first && canBeShown(first)) return first;
  const namesakes = first
    ? [...document.querySelectorAll('[id]')].filter(({id}) => id === name)
    : [];
  const anchors = [...document.getElementsByName(name)].filter(({localName}) => localName === 'a');
  return [...namesakes, ...anchors].find(canBeShown);
}

function canBeShown(element: Element): boolean {
  const shown = foldsAround(element).at(-1) ?? element;
  // An element with `display: contents` has no box, though its children have.
  return isVisible(shown) || [...shown.children].some(isVisible);
}

/**
 * The closed `<details>` and the `hidden="until-found"` that hide an element, innermost first.
 * https://html.spec.whatwg.org/multipage/interaction.html#ancestor-revealing-algorithm
 */
function foldsAround(element: Element): Element[] {
  const folds: Element[] = [];
  for (let node: Element | undefined = element; node;) {
    const parent = parentOf(node);
    if (isUntilFound(node)) folds.push(node);
    const isClosed = parent?.localName === 'details' && !parent.hasAttribute('open');
    if (isClosed && node !== parent.querySelector(':scope > summary')) folds.push(parent);
    node = parent;
  }
  return folds;
}

function unfold(fold: Element): void {
  if (isUntilFound(fold)) {
    // A widget that folds its content in this way updates its own state on this event.
    fold.dispatchEvent(new fold.ownerDocument.defaultView!.Event('beforematch', {bubbles: true}));
    if (isUntilFound(fold)) fold.removeAttribute('hidden');
  } else if (fold.localName === 'details') {
    fold.toggleAttribute('open', true);
  }
}

function isUntilFound(element: Element): boolean {
  return element.matches('[hidden="until-found" i]');
}

/** The parent as rendered, through slots and out of shadow roots. */
function parentOf({assignedSlot, parentElement, parentNode}: Element): Element | undefined {
  return assignedSlot ?? parentElement ?? (parentNode as ShadowRoot | null)?.host;
}
