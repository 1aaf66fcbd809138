import {pageWindowOf, windowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {addressOf, getActiveHistoryEntry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import {isSamePage, parseURL, splitRef, withoutFragment} from '../model/ref.js';
import {reportFailure} from '../model/report-failure.js';
import {anchorOf, hrefOf, refOfAnchor} from './anchors.js';
import {isClickForBrowser} from './link-click.js';

// For a project without the DOM library, as in `types.ts`.
declare global {
  interface Document {}
  interface HTMLAnchorElement {}
  interface ShadowRoot {}
}

/** `.pdf`, `.mp3` or `.7z` at the end of a path, but not the digits of `/v1.2`. */
const EXTENSION = /\.\d*[a-z][a-z\d]*$/i;

/** Options of `interceptLinks`. */
export interface InterceptLinksOptions {
  /** Only the links in here are taken. The whole document by default. */
  root?: Element | ShadowRoot | Document | undefined;
  /** Links to leave to the browser: a selector for them or for an ancestor, or a test. */
  ignore?: string | ((anchor: HTMLAnchorElement, ref: string) => boolean) | undefined;
  /** Whether only the server can answer a path. By default, if its last segment has an extension. */
  isFile?: ((pathname: string) => boolean) | undefined;
}

/**
 * Makes plain anchors, such as those of rendered Markdown, navigate in the app. It leaves to the
 * browser what `isClickForBrowser` does, addresses outside the app, files such as `/guide.pdf`,
 * `rel="external"` and what `ignore` names. Returns the removal function.
 */
export function interceptLinks(
  history: IHistory,
  {
    root = pageWindowOf(history)?.document,
    ignore,
    isFile = hasExtension,
  }: InterceptLinksOptions = {},
): () => void {
  if (root === undefined) return () => {};
  if (!root?.getRootNode) {
    const message = 'The root of interceptLinks() is no element. Call it once that is rendered.';
    throw new RouterError('invalid-argument', message);
  }
  if (typeof isFile !== 'function') {
    throw new RouterError('invalid-argument', 'The isFile of interceptLinks() takes a function.');
  }
  const isIgnored = toTest(ignore, root);
  // No server sees the refs of hash mode, or those of a history in memory.
  const location = history.hash ? undefined : windowOf(history)?.location;

  function onClick(event: Event): void {
    const anchor = anchorOf(event) as HTMLAnchorElement | undefined;
    if (!anchor || event.defaultPrevented || !event.composedPath().includes(root!)) return;
    // The browser follows the link of a script's click that cannot be cancelled.
    if (!event.cancelable) return;
    // In an editor, a click on a link only places the caret.
    if (anchor.isContentEditable || anchor.matches('[rel~="external" i]')) return;
    if (isClickForBrowser(event as MouseEvent, anchor)) return;
    const ref = refOfAnchor(history, anchor);
    if (ref === undefined || isIgnored(anchor, ref)) return;

    const entry = getActiveHistoryEntry(history.snapshot);
    const address = addressOf(entry);
    if (location && !isSamePage(ref, address) && isFile(splitRef(ref).pathname)) return;

    const isWithinPage =
      hrefOf(anchor)!.includes('#') && withoutFragment(ref) === withoutFragment(address);
    if (isWithinPage && entry.mask !== undefined) {
      // The browser would take the mask for the page.
      const unmasked = withoutFragment(entry.ref) + splitRef(ref).hash;
      void reportFailure(history.push(unmasked, undefined, {mask: ref}));
    } else if (isWithinPage && location && leadsIntoDocument(anchor, location)) {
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

function hasExtension(pathname: string): boolean {
  return EXTENSION.test(pathname);
}

/** The browser compares URLs as written, so from `/app` it would load `/app/#part` afresh. */
function leadsIntoDocument(anchor: Element, location: Location): boolean {
  const {href} = parseURL(hrefOf(anchor)!, anchor.baseURI)!;
  return withoutFragment(href) === withoutFragment(location.href);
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
