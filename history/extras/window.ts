import type {IHistory} from '../abstract-history.js';
import type {BrowserHistory} from '../browser/browser-history.js';

/** The window whose stack a history keeps, if it keeps one. */
export function ownWindowOf(history: IHistory): Window | undefined {
  return (history as Partial<BrowserHistory>).window;
}

/** The window in which a history's pages show. A server has none. */
export function windowOf(history: IHistory): Window | undefined {
  const window = ownWindowOf(history) ?? globalThis.window;
  // React Native has a `window` without a document.
  return window?.document ? window : undefined;
}
