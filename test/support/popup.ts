import {assert} from 'chai';
import {BrowserHistory, type BrowserHistoryOptions} from 'snapback-router/history';
import type {PlainStack} from '../history/support/stack.js';
import type {Tab} from '../history/support/tab.js';
import {eventually, once} from './wait.js';

/** A real tab of the test's own, at `url`, with an empty page and empty storage. */
export async function openPopup(
  url = '/tab/a',
  navigationApi = true,
  features?: string,
): Promise<Popup> {
  const popup = new Popup(open('/tab/blank', '', features) as Popup['window'], navigationApi);
  await popup.loaded();
  popup.window.sessionStorage.clear();
  popup.window.history.replaceState(null, '', url);
  return popup;
}

/** A popup in a window of its own, for tests of layout and focus. */
export function openWindow(): Promise<Popup> {
  return openPopup('/tab/a', true, 'width=600,height=500');
}

/** A tab with a stack of its own. The Navigation API stays its witness, even if the page has none. */
export class Popup implements Tab {
  readonly window: Window & typeof globalThis;
  /** Called when the document goes, as its own scripts would stop. */
  readonly cleanups: (() => void)[] = [];
  witness!: Navigation;
  #navigationApi: boolean;
  #go!: (delta: number) => void;

  constructor(window: Popup['window'], navigationApi: boolean) {
    this.window = window;
    this.#navigationApi = navigationApi;
  }

  get document(): Document {
    return this.window.document;
  }

  /** Waits for a document other than `previous` to load. */
  async loaded(previous?: Document): Promise<void> {
    const {window} = this;
    await eventually(() => {
      assert(window.document !== previous && window.location.protocol === 'http:');
      assert(window.document.readyState === 'complete');
    });
    // Until the load event is over, a push is taken for a replace.
    await new Promise(resolve => window.setTimeout(resolve));
    this.document.body.style.margin = '0';
    this.witness = window.navigation;
    this.#go = window.history.go.bind(window.history);
    if (!this.#navigationApi) this.hideNavigationAPI();
  }

  createHistory(options?: BrowserHistoryOptions): BrowserHistory {
    const history = new BrowserHistory({prefix: '/tab', window: this.window, ...options});
    this.cleanups.push(() => history.dispose());
    return history;
  }

  hideNavigationAPI(): void {
    Object.defineProperty(this.window, 'navigation', {value: undefined});
  }

  read(): PlainStack {
    return {
      entries: this.witness.entries().map(entry => entry.url!),
      index: this.witness.currentEntry!.index,
    };
  }

  press(delta: number): void {
    this.#go(delta);
  }

  travel(delta: number): Promise<void> {
    this.press(delta);
    return this.#navigationApi ? this.changed() : once(this.window, 'popstate');
  }

  changed(): Promise<void> {
    return once(this.witness, 'currententrychange');
  }

  async frames(count = 3): Promise<void> {
    while (count--) await new Promise(resolve => this.window.requestAnimationFrame(resolve));
  }

  /** Runs no cleanup, so only what the page saved by itself survives. */
  reload(): Promise<void> {
    const {document} = this;
    this.cleanups.length = 0;
    this.window.location.reload();
    return this.loaded(document);
  }

  close(): void {
    for (const cleanup of this.cleanups.splice(0).reverse()) cleanup();
    this.window.close();
  }
}
