import type {PlainStack} from './stack.js';

/** A tab that a test can look into: a real popup, or a simulated one. */
export interface Tab {
  readonly window: Window;
  /** The Navigation API, even if the page has none. */
  readonly witness: Navigation;
  /** The true stack, as absolute URLs. */
  read(): PlainStack;
  /** The user's Back, Forward or jump. */
  press(delta: number): void;
  /** Presses, and resolves when the tab has landed. */
  travel(delta: number): Promise<void>;
  /** Resolves when the current entry next changes. Only a real tab can tell. */
  changed?(): Promise<void>;
  reload(): Promise<void>;
  close(): void;
}
