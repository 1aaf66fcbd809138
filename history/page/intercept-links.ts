import type {IHistory} from '../abstract-history.js';
import {addressOf, getActiveHistoryEntry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {splitRef, withoutFragment} from '../model/ref.js';
import {anchorOf, refOfAnchor} from './anchors.js';
import {isClickForBrowser} from './link-click.js';
import {reportFailure} from '../model/report-failure.js';
import {ownWindowOf, windowOf} from './window.js';

// For a project without the DOM library, as in `types.ts`.
declare global {
  interface Document {}
  interface HTMLAnchorElement {}
  interface ShadowRoot {}
}

/** Options of `interceptLinks`. */
export interface InterceptLinksOptions {
  /** Only the links in here are taken. The whole document by default. */
  root?: Element | ShadowRoot | Document | undefined;
  /** Links to leave to the browser: a selector for them or for an ancestor, or a test. */
  ignore?: string | ((anchor: HTMLAnchorElement, ref: string) => boolean) | undefined;
}

/**
 * Makes plain anchors, such as those of rendered Markdown, navigate in the app. It leaves to the
 * browser what `isClickForBrowser` does, addresses outside the app, `rel="external"` and what
 * `ignore` names. Returns the removal function.
 */
export function interceptLinks(
  history: IHistory,
  {root = windowOf(history)?.document, ignore}: InterceptLinksOptions = {},
): () => void {
  if (root === undefined) return () => {};
  if (!root?.getRootNode) {
    const message = 'The root of interceptLinks() is no element. Call it once that is rendered.';
    throw new RouterError('invalid-argument', message);
  }
  const isIgnored = toTest(ignore, root);

  function onClick(event: Event): void {
    const anchor = anchorOf(event) as HTMLAnchorElement | undefined;
    if (!anchor || event.defaultPrevented || !event.composedPath().includes(root!)) return;
    // In an editor, a click on a link only places the caret.
    if (anchor.isContentEditable || anchor.matches('[rel~="external" i]')) return;
    if (isClickForBrowser(event as MouseEvent, anchor)) return;
    const ref = refOfAnchor(history, anchor);
    if (ref === undefined || isIgnored(anchor, ref)) return;

    const entry = getActiveHistoryEntry(history.snapshot);
    const isWithinPage =
      anchor.getAttribute('href')!.includes('#') &&
      withoutFragment(ref) === withoutFragment(addressOf(entry));
    if (isWithinPage && entry.mask !== undefined) {
      // The browser would take the mask for the page.
      const unmasked = withoutFragment(entry.ref) + splitRef(ref).hash;
      void reportFailure(history.push(unmasked, undefined, {mask: ref}));
    } else if (isWithinPage && ownWindowOf(history) && !history.hash) {
      // The browser loads nothing for this, and only it can set `:target`. Guards are still asked.
      return;
    } else {
      void reportFailure(history.push(ref));
    }
    event.preventDefault();
  }

  // Not on `root` itself: React calls its handlers further up, and they must come first.
  const top = root.getRootNode();
  top.addEventListener('click', onClick);
  return () => top.removeEventListener('click', onClick);
}

function toTest(
  ignore: InterceptLinksOptions['ignore'],
  root: ParentNode,
): (anchor: HTMLAnchorElement, ref: string) => boolean {
  if (ignore === undefined) return () => false;
  if (typeof ignore === 'function') return ignore;
  try {
    // Fails now for what is no selector, and not at each click.
    root.querySelector(ignore);
  } catch (cause) {
    const message = 'The ignore of interceptLinks() takes a CSS selector or a function.';
    throw new RouterError('invalid-argument', message, {cause});
  }
  return anchor => !!anchor.closest(ignore);
}
