// The engine hears of a host router's own navigation only when that is written, after its guards and loaders.

const navigations = new WeakMap<object, [over: Promise<void>, end: () => void]>();

/** Notes that the host of `history` is on its way somewhere. The result settles as `navigation` does. */
export function noteHostNavigation<T>(history: object, navigation: Promise<T>): Promise<T> {
  let end!: () => void;
  const over = new Promise<void>(resolve => (end = resolve));
  endHostNavigation(history);
  navigations.set(history, [over, end]);
  return navigation.finally(() => {
    if (navigations.get(history)?.[0] === over) endHostNavigation(history);
  });
}

/** Also for one that the host has given up. Its promise never settles if a guard never answers. */
export function endHostNavigation(history: object): void {
  navigations.get(history)?.[1]();
  navigations.delete(history);
}

export function isHostNavigating(history: object): boolean {
  return navigations.has(history);
}

/** Resolves when the host's navigation is over, and any that has taken its place. */
export async function untilHostIsIdle(history: object): Promise<void> {
  do await navigations.get(history)?.[0];
  while (navigations.has(history));
}
