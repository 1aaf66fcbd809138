import type {Tab} from '../support/tab.js';
import type {Setup} from './program.js';
import type {Report} from './report.js';

/** A traversal that has been asked for. One that leads nowhere is forgotten after a while. */
interface Traversal {
  by: 'user' | 'page';
  expires: number;
}

/**
 * Stands between the engine and a real or simulated tab. It makes journeys late, drops them and
 * limits the rate of calls, and it knows whose each landing is.
 */
export class Browser {
  /** How late the next journey is. One that is dropped is infinitely late. */
  lateness = 0;
  /**
   * Since the tab was last at rest, the user has raced a journey, or the browser has dropped a call.
   * No page can then tell the user's landings from its own.
   */
  isConfusing = false;
  /** Since then, a rate limit has refused a call. */
  hasLimited = false;
  /** A reload is on its way, which a journey would cancel. */
  isUnloading = false;

  readonly #late = new Set<ReturnType<typeof setTimeout>>();
  #queue: Traversal[] = [];
  #limitedUntil = 0;
  #document = {isGone: false};

  constructor(
    readonly tab: Tab,
    private readonly setup: Setup,
    private readonly report: Report,
    /** How long a traversal may take to land. */
    private readonly patience: number,
  ) {}

  get isIdle(): boolean {
    return !this.#late.size && !this.#traversals.length && Date.now() >= this.#limitedUntil;
  }

  limit(ms: number): void {
    this.#limitedUntil = Date.now() + ms;
  }

  press(delta: number): void {
    this.isConfusing ||= this.#late.size > 0;
    this.#enqueue('user');
    this.tab.press(delta);
  }

  /** The window for a new document's engine. `onLanding` is called before that hears of one. */
  open(onLanding: (isUsers: boolean) => void): Window {
    const {window, witness} = this.tab;
    const {history, navigation, sessionStorage} = window;
    const document = (this.#document = {isGone: false});
    this.isUnloading = false;
    witness.addEventListener('currententrychange', ({navigationType}) => {
      if (navigationType !== 'traverse') return;
      const by = this.#traversals.shift()?.by;
      if (document.isGone) return;
      this.report.log(`  lands, for the ${by}: ${this.show()}`);
      this.isConfusing ||= !by;
      onLanding(by === 'user');
    });
    const write =
      (method: 'pushState' | 'replaceState') => (state: unknown, _: string, url?: string) => {
        if (document.isGone || !this.#admits(method)) return;
        history[method](state, '', url);
        this.report.log(`  ${method}: ${this.show()}`);
      };
    const go = (delta: number) =>
      document.isGone || this.#travel(`go(${delta})`, () => history.go(delta));
    const traverseTo = (key: string) => {
      const committed = new Promise((resolve, reject) => {
        if (document.isGone) return;
        const index = witness.entries().findIndex(entry => entry.key === key);
        this.#travel(`traverseTo(${index})`, () => {
          const result = navigation.traverseTo(key);
          result.finished!.catch(() => {});
          result.committed!.then(resolve, reject);
        });
      });
      return {committed, finished: committed};
    };
    return overlay(window, {
      history: overlay(history, {
        pushState: write('pushState'),
        replaceState: write('replaceState'),
        go,
      }),
      navigation: navigation && overlay(navigation, {traverseTo}),
      sessionStorage: overlay(sessionStorage, {
        setItem: (key: string, text: string) =>
          document.isGone || sessionStorage.setItem(key, text),
        removeItem: (key: string) => document.isGone || sessionStorage.removeItem(key),
      }),
      // A test's clicks activate no page.
      navigator: undefined,
    });
  }

  /** The document is gone, so nothing that its engine still does may reach the tab. */
  close(): void {
    this.#document.isGone = true;
    this.#late.forEach(clearTimeout);
    this.#late.clear();
    this.#limitedUntil = 0;
  }

  async stillness(): Promise<void> {
    while (this.#traversals.length) await new Promise(resolve => setTimeout(resolve, 1));
  }

  /** The true stack, as refs. */
  read(): {entries: string[]; index: number} {
    const {entries, index} = this.tab.read();
    return {entries: entries.map(url => url.replace(/^.*?\/tab(\/app#)?/, '')), index};
  }

  show(): string {
    const {entries, index} = this.read();
    return entries.map((ref, i) => (i === index ? `[${ref}]` : ref)).join(' ');
  }

  get #traversals(): Traversal[] {
    return (this.#queue = this.#queue.filter(({expires}) => expires > Date.now()));
  }

  #enqueue(by: Traversal['by']): void {
    this.isConfusing ||= this.#traversals.some(other => other.by !== by);
    this.#queue.push({by, expires: Date.now() + this.patience});
  }

  #travel(call: string, start: () => void): void {
    if (this.setup.browser !== 'webkit' && !this.#admits(call)) return;
    const {lateness} = this;
    this.lateness = 0;
    this.report.log(`  ${call}${lateness ? `, ${lateness} ms late` : ''}`);
    const depart = () => (this.#enqueue('page'), start());
    if (!lateness) return depart();
    this.isConfusing ||= lateness === Infinity || this.#traversals.length > 0;
    if (lateness === Infinity) return;
    const timer = setTimeout(() => (this.#late.delete(timer), depart()), lateness);
    this.#late.add(timer);
  }

  #admits(call: string): boolean {
    if (Date.now() >= this.#limitedUntil) return true;
    this.report.log(`  ${call}, refused`);
    this.isConfusing = this.hasLimited = true;
    if (this.setup.browser === 'chromium') return false;
    throw new DOMException('Too many calls.', 'SecurityError');
  }
}

/** `target` with some members replaced. The browser's own need their true receiver. */
function overlay<T extends object>(target: T, members: Record<PropertyKey, unknown>): T {
  return new Proxy({} as T, {
    get(_, key) {
      if (Object.hasOwn(members, key)) return members[key];
      const value: unknown = Reflect.get(target, key);
      return typeof value === 'function' ? value.bind(target) : value;
    },
    set: (_, key, value) => Reflect.set(target, key, value),
    has: (_, key) => key in target,
  });
}
