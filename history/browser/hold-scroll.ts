import type {TabPort} from '../core/ports.js';

/** A hidden page draws no frame, so the wait for one ends after this long. */
const FRAME_TIMEOUT_MS = 500;

/**
 * A browser that restores scroll positions by itself does so on every journey, also on one that
 * leaves the page on show as it is. This puts the page back once `journey` is over, and resolves
 * when the app is free to scroll.
 */
export async function holdScroll(
  window: Window,
  port: TabPort,
  journey: Promise<unknown> | undefined,
): Promise<void> {
  if (window.history.scrollRestoration !== 'auto') return;
  const {scrollX: left, scrollY: top} = window;
  const {id} = port.stack.entry;
  await journey;
  await new Promise(resolve => {
    window.requestAnimationFrame(resolve);
    window.setTimeout(resolve, FRAME_TIMEOUT_MS);
  });
  if (port.stack.entry.id === id) window.scrollTo({left, top, behavior: 'instant'});
}
