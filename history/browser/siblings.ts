/** What one history lets the others in its document know. They may come from another bundle. */
export interface Sibling {
  isTravelling(): boolean;
  /** Whether it is in the middle of a call to the browser. */
  isBusy(): boolean;
  /** Another history has written to the tab. */
  notice(cause: 'signalled', writer: Sibling): void;
  save(): void;
}

const KEY = Symbol.for('snapback-router.histories');

/** The live histories of a window's document, oldest first. */
export function siblingsIn({document}: Window): Sibling[] {
  return ((((document as object | undefined) ?? {}) as {[KEY]?: Sibling[]})[KEY] ??= []);
}
