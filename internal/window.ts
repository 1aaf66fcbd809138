/** The window whose stack a history keeps. A history in memory has none. */
export function windowOf(history: object): Window | undefined {
  return (history as {window?: Window}).window;
}

/** The window in which a history's pages show, also those of one in memory. A server has none. */
export function pageWindowOf(history: object): Window | undefined {
  const window = windowOf(history) ?? globalThis.window;
  // React Native has a `window` without a document.
  return window?.document ? window : undefined;
}

/** The histories that were not told where their app lives. vue-router then goes by `<base href>`. */
export const givenNoPrefix = new WeakSet<object>();
