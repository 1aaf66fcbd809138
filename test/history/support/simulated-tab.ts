import type {PlainStack} from './stack.js';
import {once} from '../../support/wait.js';
import {type Tab} from './tab.js';

export interface Limits {
  entries: number;
  /** Writes in ten seconds. */
  writes: number;
  /** Whether `go()` counts as a write. */
  limitsGo: boolean;
  /** Whether a call past the limit throws, rather than being ignored. */
  throws: boolean;
}

export const WEBKIT: Limits = {entries: 100, writes: 100, limitsGo: false, throws: true};
export const FIREFOX: Limits = {entries: 50, writes: 1000, limitsGo: true, throws: true};
export const CHROMIUM: Limits = {entries: 50, writes: 200, limitsGo: true, throws: false};

type Listener = (event: object) => void;

/** A tab without the Navigation API, with a browser's limits, that runs on fake timers too. */
export class SimulatedTab implements Tab {
  readonly window: Window;
  readonly storage = new Map<string, string>();
  readonly listeners = new Map<string, Set<Listener>>();
  /** Every call that the page has made, refused ones included. */
  readonly calls: ('push' | 'replace' | 'go')[] = [];
  /** Picks the entry to evict at the cap. */
  victim = 0;

  #entries: {url: string; state: unknown}[];
  #index = 0;
  #allowance = {since: Date.now(), used: 0};
  readonly #limits: Limits;

  constructor(url: string, limits: Limits) {
    this.#entries = [{url: `https://app.test${url}`, state: null}];
    this.#limits = limits;
    const history = {
      pushState: (state: unknown, _: string, to?: string) => this.#write('push', state, to),
      replaceState: (state: unknown, _: string, to?: string) => this.#write('replace', state, to),
      go: (delta: number) => this.#admits('go') && this.press(delta),
    };
    const window = {
      history: Object.defineProperties(history, {
        length: {get: () => this.#entries.length},
        state: {get: () => this.#here.state},
      }),
      location: new Proxy({}, {get: (_, key) => new URL(this.#here.url)[key as keyof URL]}),
      sessionStorage: {
        getItem: (key: string) => this.storage.get(key) ?? null,
        setItem: (key: string, value: string) => this.storage.set(key, value),
        removeItem: (key: string) => this.storage.delete(key),
      },
      addEventListener: (type: string, listener: Listener, options?: {once?: boolean}) => {
        const listeners = this.listeners.get(type) ?? new Set();
        const single: Listener = event => listeners.delete(single) && listener(event);
        this.listeners.set(type, listeners.add(options?.once ? single : listener));
      },
      removeEventListener: (type: string, listener: Listener) =>
        this.listeners.get(type)?.delete(listener),
    };
    this.window = window as unknown as Window;
  }

  read(): PlainStack {
    return {entries: this.#entries.map(entry => entry.url), index: this.#index};
  }

  /** Queues a traversal. It counts from wherever the tab is when its turn comes. */
  press(delta: number): void {
    setTimeout(() => {
      if (!this.#entries[this.#index + delta]) return;
      this.#index += delta;
      this.fire('popstate');
    }, 1);
  }

  travel(delta: number): Promise<void> {
    this.press(delta);
    return once(this.window, 'popstate');
  }

  /** Another script uses up what is left of these ten seconds' writes. */
  exhaust(): void {
    this.#allowance = {since: Date.now(), used: Infinity};
  }

  fire(type: string): void {
    for (const listener of Array.from(this.listeners.get(type) ?? [])) {
      listener({type, isTrusted: true});
    }
  }

  async reload(): Promise<void> {
    this.fire('pagehide');
    this.listeners.clear();
  }

  close(): void {}

  get #here(): {url: string; state: unknown} {
    return this.#entries[this.#index]!;
  }

  #write(type: 'push' | 'replace', state: unknown, to = ''): void {
    const entry = {
      url: new URL(to || this.#here.url, this.#here.url).href,
      state: structuredClone(state),
    };
    if (!this.#admits(type)) return;
    if (type === 'push') this.#entries.length = ++this.#index;
    this.#entries[this.#index] = entry;
    if (this.#entries.length > this.#limits.entries) {
      this.#entries.splice(this.victim, 1);
      this.#index--;
    }
  }

  #admits(call: 'push' | 'replace' | 'go'): boolean {
    const {writes, limitsGo, throws} = this.#limits;
    this.calls.push(call);
    if (call === 'go' && !limitsGo) return true;
    if (Date.now() - this.#allowance.since > 10_000) this.#allowance = {since: Date.now(), used: 0};
    if (++this.#allowance.used <= writes) return true;
    if (throws) throw new DOMException('Too many calls.', 'SecurityError');
    return false;
  }
}
