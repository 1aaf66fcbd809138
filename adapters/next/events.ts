/** Hears the browser's events first. Those for which `passes` says no reach no later listener. */
export function takeEvents<TType extends 'popstate' | 'hashchange'>(
  type: TType,
  passes: (event: WindowEventMap[TType]) => boolean,
): () => void {
  function listener(event: WindowEventMap[TType]): void {
    if (event.isTrusted && !passes(event)) event.stopImmediatePropagation();
  }
  addEventListener(type, listener, true);
  return () => removeEventListener(type, listener, true);
}

/**
 * Takes `popstate` from a Next that listens already. On the window, Chromium 156 calls listeners in
 * the order that they were added, capturing or not. But Next first reads the event's `state`, and
 * does nothing if there is none.
 */
export function takePopStateLate(passes: (event: PopStateEvent) => boolean): () => void {
  const {prototype} = PopStateEvent;
  const original = Object.getOwnPropertyDescriptor(prototype, 'state')!;
  const verdicts = new WeakMap<Event, boolean>();

  function judgeOnce(event: PopStateEvent): boolean {
    if (event.isTrusted && !verdicts.has(event)) {
      // The judge reads the state too.
      verdicts.set(event, true);
      verdicts.set(event, passes(event));
    }
    return verdicts.get(event) !== false;
  }

  Object.defineProperty(prototype, 'state', {
    get(this: PopStateEvent): unknown {
      return judgeOnce(this) ? original.get!.call(this) : null;
    },
  });
  const stopListening = takeEvents('popstate', judgeOnce);
  return () => {
    stopListening();
    Object.defineProperty(prototype, 'state', original);
  };
}
