// Another router renders when it is ready, and not when the engine commits. So under one, its adapter
// tells `viewTransitions()` when to start.

/** The histories that an adapter is connected to. */
export const hostedHistories = new WeakSet<object>();

/**
 * By history, what starts a transition for a `HistoryChange`. The promise resolves once the browser
 * has its picture of the old page.
 */
export const transitionStarters = new WeakMap<
  object,
  (change: never) => Promise<void> | undefined
>();
