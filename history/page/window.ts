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

/** The ref in the address bar. It is ahead of the history while guards judge the browser's move. */
export function currentAddress(history: IHistory): string | undefined {
  const tab = ownWindowOf(history);
  return tab && history.getRefByHRef(tab.location.href);
}

/** Hears events ahead of the page's own listeners, which may stop them. Returns the removal function. */
export function watchEvents(
  window: Window,
  listeners: {[TType in keyof AllEvents]?: (event: AllEvents[TType]) => void},
): () => void {
  const pairs = Object.entries(listeners) as [string, EventListener][];
  for (const [type, listener] of pairs) {
    // Scrolling must not wait for these two.
    const passive = type === 'wheel' || type === 'touchmove';
    window.addEventListener(type, listener, {capture: true, passive});
  }
  return () => {
    for (const [type, listener] of pairs) window.removeEventListener(type, listener, true);
  };
}

type AllEvents = WindowEventMap & DocumentEventMap;
