// The sign-in, the cart and the pretend server's orders last as long as the tab, reloads included.

export function readStored<T>(key: string, initial: T): T {
  try {
    return JSON.parse(sessionStorage.getItem(`supply:${key}`) ?? 'null') ?? initial;
  } catch {
    // The user has blocked storage.
    return initial;
  }
}

export function writeStored(key: string, value: unknown): void {
  try {
    sessionStorage.setItem(`supply:${key}`, JSON.stringify(value));
  } catch (error) {
    console.warn(`A reload will reset the ${key}.`, error);
  }
}
