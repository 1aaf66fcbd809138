import {windowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {parseURL} from '../model/ref.js';

const XLINK = 'http://www.w3.org/1999/xlink';

/** The link that an event happened in, also inside an `<svg>`, an image map or an open shadow root. */
export function anchorOf(event: Event): Element | undefined {
  // No `instanceof`: each window has classes of its own.
  return (event.composedPath() as Element[]).find(
    node => node.matches?.('a, area') && hrefOf(node) !== null,
  );
}

/** An anchor's address as written. Drawing programs and Graphviz still write SVG 1.1's `xlink:href`. */
export function hrefOf(anchor: Element): string | null {
  return anchor.getAttribute('href') ?? anchor.getAttributeNS(XLINK, 'href');
}

/** Where an anchor leads, or `undefined` if that is outside the app. */
export function refOfAnchor(history: IHistory, anchor: Element): string | undefined {
  const written = hrefOf(anchor)!;
  // The page's address means nothing to a history in memory.
  const href = windowOf(history) ? parseURL(written, anchor.baseURI)?.href : written;
  return href === undefined ? undefined : history.getRefByHRef(href);
}

/** The ref in the address bar. It is ahead of the history while guards judge the browser's move. */
export function currentAddress(history: IHistory): string | undefined {
  const tab = windowOf(history);
  return tab && history.getRefByHRef(tab.location.href);
}
