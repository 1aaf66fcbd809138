/** How long a caller is kept waiting by a move that may be waiting for it. */
export const PATIENCE_MS = 3000;

/**
 * The outcome for a second call that joins the first. The caller may be a guard or a loader that the
 * first waits for, and is then let go: at once if it `isCause`. After an `await`, only time can tell.
 */
export function join<T>(
  outcome: Promise<T>,
  isCause: boolean,
): Promise<T | {status: 'superseded'}> {
  return new Promise(resolve => {
    const letGo = (): void => resolve({status: 'superseded'});
    if (isCause) return letGo();
    const timer = setTimeout(letGo, PATIENCE_MS);
    void outcome.then(result => {
      clearTimeout(timer);
      resolve(result);
    });
  });
}
