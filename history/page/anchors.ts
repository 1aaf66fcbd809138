import type {IHistory} from '../abstract-history.js';
import {parseURL} from '../model/ref.js';
import {ownWindowOf} from './window.js';

/** The link that an event happened in, also inside an `<svg>`, an image map or an open shadow root. */
export function anchorOf(event: Event): Element | undefined {
  // No `instanceof`: each window has classes of its own.
  return (event.composedPath() as Element[]).find(node => node.matches?.('a[href], area[href]'));
}

/** Where an anchor leads, or `undefined` if that is outside the app. */
export function refOfAnchor(history: IHistory, anchor: Element): string | undefined {
  const written = anchor.getAttribute('href')!;
  // The page's address means nothing to a history in memory.
  const href = ownWindowOf(history) ? parseURL(written, anchor.baseURI)?.href : written;
  return href === undefined ? undefined : history.getRefByHRef(href);
}
