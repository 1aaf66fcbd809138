// The engine hears of a host router's own navigation only when that is written, after its guards and loaders.

const navigations = new WeakMap<object, Promise<void>>();

/** Notes that the host of `history` is on its way somewhere. The result settles as `navigation` does. */
export function noteHostNavigation<T>(history: object, navigation: Promise<T>): Promise<T> {
  let end: () => void;
  const over = new Promise<void>(resolve => (end = resolve));
  navigations.set(history, over);
  return navigation.finally(() => {
    if (navigations.get(history) === over) navigations.delete(history);
    end();
  });
}

export function isHostNavigating(history: object): boolean {
  return navigations.has(history);
}

/** Resolves when the host's navigation is over, and any that has taken its place. */
export async function untilHostIsIdle(history: object): Promise<void> {
  do await navigations.get(history);
  while (navigations.has(history));
}
