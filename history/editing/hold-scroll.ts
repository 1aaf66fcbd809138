import type {IHistory} from '../abstract-history.js';
import {windowOf} from '../../internal/window.js';

/** A hidden page draws no frame, so the wait for one ends after this long. */
const FRAME_TIMEOUT_MS = 500;

/**
 * A browser that restores scroll positions by itself does so on every journey, also on one that
 * leaves the page on show as it is. This puts the page back once `journey` is over, and resolves
 * when the app is free to scroll.
 */
export async function holdScroll(
  history: IHistory,
  journey: Promise<unknown> | undefined,
): Promise<void> {
  const window = windowOf(history);
  if (window?.history.scrollRestoration !== 'auto') return;
  const {scrollX: left, scrollY: top} = window;
  const {entry} = history;
  await journey;
  await new Promise(resolve => {
    window.requestAnimationFrame(resolve);
    window.setTimeout(resolve, FRAME_TIMEOUT_MS);
  });
  if (history.entry.id === entry.id) window.scrollTo({left, top, behavior: 'instant'});
}
