import {SimulatedEntry, SimulatedNavigation, Target} from './simulated-navigation.js';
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

/** A tab with a browser's limits, that runs on fake timers too. */
export class SimulatedTab extends Target implements Tab {
  readonly window: Window;
  /** The page has it only if the tab was made with `navigationApi`. */
  readonly witness: Navigation;
  readonly storage = new Map<string, string>();
  /** Every call that the page has made, refused ones included. */
  readonly calls: ('push' | 'replace' | 'go')[] = [];
  /** Picks the entry to evict at the cap. */
  victim = 0;

  readonly #entries: SimulatedEntry[] = [];
  readonly #navigation: SimulatedNavigation;
  readonly #limits: Limits;
  #index = 0;
  #lastKey = 0;
  #loads = 1;
  #allowance = {since: Date.now(), used: 0};

  constructor(url: string, limits: Limits, navigationApi = false) {
    super();
    const entries = this.#entries;
    entries.push(new SimulatedEntry(`https://app.test${url}`, null, '0', entries));
    this.#limits = limits;
    this.#navigation = new SimulatedNavigation(
      entries,
      () => this.#here,
      async key =>
        this.#admits('go')
          ? this.#queue(() => entries.find(entry => entry.key === key))
          : new Promise(() => {}),
    );
    this.witness = this.#navigation as unknown as Navigation;
    const history = {
      pushState: (state: unknown, _: string, to?: string) => this.#write('push', state, to),
      replaceState: (state: unknown, _: string, to?: string) => this.#write('replace', state, to),
      go: (delta: number) => this.#admits('go') && this.#queue(() => entries[this.#index + delta]),
    };
    const document = Object.defineProperty(new Target(), 'URL', {get: () => this.#here.url});
    const window = {
      history: Object.defineProperties(history, {
        length: {get: () => entries.length},
        state: {get: () => this.#here.state},
      }),
      location: new Proxy(
        {},
        {
          get: (_, key) => this.#here.location[key as keyof URL],
          set: (_, key, hash) => key === 'hash' && (this.#followAnchor(hash), true),
        },
      ),
      sessionStorage: Object.defineProperty(
        {
          getItem: (key: string) => this.storage.get(key) ?? null,
          setItem: (key: string, value: string) => this.storage.set(key, value),
          removeItem: (key: string) => this.storage.delete(key),
          key: (index: number) => [...this.storage.keys()][index] ?? null,
        },
        'length',
        {get: () => this.storage.size},
      ),
      performance: {getEntriesByType: () => [{type: this.#loads > 1 ? 'reload' : 'navigate'}]},
      addEventListener: this.addEventListener,
      removeEventListener: this.removeEventListener,
      dispatchEvent: ({type}: Event) => this.fire(type, {isTrusted: false}),
      ...(navigationApi && {navigation: this.#navigation, document}),
    };
    this.window = window as unknown as Window;
  }

  read(): PlainStack {
    return {entries: this.#entries.map(entry => entry.url), index: this.#index};
  }

  /** Queues the user's traversal. It counts from wherever the tab is when its turn comes. */
  press(delta: number): void {
    this.#queue(() => this.#entries[this.#index + delta], true);
  }

  travel(delta: number): Promise<void> {
    this.press(delta);
    return once(this.window, 'popstate');
  }

  /** Another script uses up what is left of these ten seconds' writes. */
  exhaust(): void {
    this.#allowance = {since: Date.now(), used: Infinity};
  }

  /** The page goes on running until the server has answered, which is when `reload` is called. */
  startReload(): void {
    const destination = {sameDocument: false, url: this.#here.url};
    this.#navigation.fire('navigate', {
      navigationType: 'reload',
      destination,
      signal: new Target(),
    });
    this.fire('beforeunload');
  }

  async reload(): Promise<void> {
    this.fire('pagehide');
    this.#loads++;
    for (const target of [this, this.#navigation, ...this.#entries]) target.listeners.clear();
  }

  close(): void {}

  get #here(): SimulatedEntry {
    return this.#entries[this.#index]!;
  }

  #queue(
    find: () => SimulatedEntry | undefined,
    userInitiated = false,
  ): Promise<SimulatedEntry | undefined> {
    const loads = this.#loads;
    return new Promise(resolve =>
      setTimeout(() => {
        if (loads !== this.#loads) return;
        const [from, destination] = [this.#here, find()];
        resolve(destination);
        if (!destination || destination === from) return;
        this.#navigation.fire('navigate', {navigationType: 'traverse', destination, userInitiated});
        this.#index = destination.index;
        this.#navigation.fire('currententrychange', {navigationType: 'traverse', from});
        this.fire('popstate');
      }, 1),
    );
  }

  #followAnchor(hash: string): void {
    this.#store('push', null, hash);
    this.fire('popstate');
  }

  #write(type: 'push' | 'replace', state: unknown, to?: string): void {
    const copy = structuredClone(state);
    if (this.#admits(type)) this.#store(type, copy, to);
  }

  #store(navigationType: 'push' | 'replace', state: unknown, to = ''): void {
    const entries = this.#entries;
    const from = this.#here;
    const key = navigationType === 'push' ? String(++this.#lastKey) : from.key;
    const destination = new SimulatedEntry(
      to ? new URL(to, from.url).href : from.url,
      state,
      key,
      entries,
    );
    this.#navigation.fire('navigate', {navigationType, destination, userInitiated: false});
    const gone =
      navigationType === 'push'
        ? entries.splice(++this.#index, Infinity, destination)
        : entries.splice(this.#index, 1, destination);
    if (entries.length > this.#limits.entries) {
      gone.push(...entries.splice(this.victim, 1));
      this.#index--;
    }
    this.#navigation.fire('currententrychange', {navigationType, from});
    for (const entry of gone) entry.fire('dispose');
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
