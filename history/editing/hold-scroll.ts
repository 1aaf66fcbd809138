import type {IHistory} from '../abstract-history.js';
import {ownWindowOf} from '../extras/window.js';

/**
 * A browser that restores scroll positions by itself does so on every journey, also on one that
 * leaves the page on show as it is. This puts the page back once `journey` is over.
 */
export function holdScroll(history: IHistory, journey: Promise<unknown>): void {
  const window = ownWindowOf(history);
  if (window?.history.scrollRestoration !== 'auto') return;
  const {scrollX: left, scrollY: top} = window;
  const {active} = history.snapshot;
  const scrollBack = (): void => {
    if (history.snapshot.active === active) window.scrollTo({left, top, behavior: 'instant'});
  };
  void journey.then(() => window.requestAnimationFrame(scrollBack));
}
