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
