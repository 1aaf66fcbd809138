import {BrowserHistory, type BrowserHistoryOptions} from 'snapback-router/history';

/** Waits for `read()` to give `expected`. */
export async function until<T>(read: () => T, expected: T): Promise<void> {
  const deadline = Date.now() + 5000;
  while (read() !== expected) {
    if (Date.now() > deadline) {
      throw new Error(`Expected ${String(expected)}, still ${String(read())}: ${String(read)}`);
    }
    await sleep(5);
  }
}

/** For content that is late on purpose, and for showing that something does not happen. */
export function sleep(ms: number): Promise<void> {
  return new Promise(resolve => setTimeout(resolve, ms));
}

/** A tab with a stack of its own. */
export class Popup {
  readonly window = open('/tab/a', '', 'width=600,height=500') as Window & typeof globalThis;
  /** Called when the document goes, as its own scripts would stop. */
  readonly cleanups: (() => void)[] = [];

  get document(): Document {
    return this.window.document;
  }

  async loaded(): Promise<this> {
    await until(() => this.document.title + this.document.readyState, 'Tabcomplete');
    // A navigation from the load event would replace, not push.
    await this.frames(1);
    this.document.body.style.margin = '0';
    return this;
  }

  createHistory(options?: BrowserHistoryOptions): BrowserHistory {
    const history = new BrowserHistory({prefix: '/tab', window: this.window, ...options});
    this.cleanups.push(() => history.dispose());
    return history;
  }

  hideNavigationAPI(): void {
    Object.defineProperty(this.window, 'navigation', {value: undefined});
  }

  async frames(count = 3): Promise<void> {
    while (count--) await new Promise(resolve => this.window.requestAnimationFrame(resolve));
  }

  /** Runs no cleanup, so only what the page saved by itself survives. */
  async reload(): Promise<void> {
    const {document} = this;
    this.cleanups.length = 0;
    this.window.location.reload();
    await until(() => this.document !== document, true);
    await this.loaded();
  }

  close(): void {
    for (const cleanup of this.cleanups.reverse()) cleanup();
    this.window.close();
  }
}
