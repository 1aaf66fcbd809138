import type {PlainStack} from './stack.js';

/** A tab that a test can look into: a real popup, or a simulated one. */
export interface Tab {
  readonly window: Window;
  /** The true stack, as absolute URLs. */
  read(): PlainStack;
  /** The user's Back, Forward or jump. Resolves when the tab has landed. */
  travel(delta: number): Promise<void>;
  /** Resolves when the current entry next changes. Only a real tab can tell. */
  changed?(): Promise<void>;
  reload(): Promise<void>;
  close(): void;
}

/** Taken early, so that waiting works under fake timers too. */
const {setTimeout: realTimeout, Date: RealDate} = globalThis;

/** Retries an assertion until it holds. */
export async function eventually(assert: () => unknown, patience = 6000): Promise<void> {
  const deadline = RealDate.now() + patience;
  for (;;) {
    try {
      await assert();
      return;
    } catch (error) {
      if (RealDate.now() > deadline) throw error;
    }
    await new Promise(resolve => realTimeout(resolve, 2));
  }
}

export function once(target: EventTarget, type: string): Promise<void> {
  return new Promise(resolve => target.addEventListener(type, () => resolve(), {once: true}));
}
