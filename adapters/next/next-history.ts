import {BrowserHistory, restoreScroll} from '../../history/index.js';
import {RootSpelling, isAtRest} from './address.js';
import {dropCacheWithUser} from './cache.js';
import {takeEvents, takePopStateLate} from './events.js';
import {isNextState, readConfig, tellOfWrite, type AppRouter} from './internals.js';
import {holdNavigations, type Router} from './navigations.js';
import {View} from './view.js';

type Write = History['pushState'];

/**
 * The engine, between Next and the tab. Next writes to `window.history` and listens to `popstate`
 * itself, so this takes over both, until it is disposed.
 */
export class NextHistory extends BrowserHistory {
  readonly #removals: (() => void)[];
  #knowsNextState = isNextState(window.history.state);
  #isDisposed = false;

  constructor(app: AppRouter, router: Router) {
    const tab = window.history;
    const {basePath, trailingSlash} = readConfig();
    const root = new RootSpelling(basePath, trailingSlash);
    const popListeners = new Set<(event: PopStateEvent) => void>();
    const unpatched = (method: 'pushState' | 'replaceState'): Write => {
      const found = tab[method];
      return (state, unused, url) => {
        // Next's own wrapper would put the state of the page on show into any other.
        const write = app.hasStarted && !isNextState(state) ? History.prototype[method] : found;
        write.call(tab, state, unused, url && root.respell(url));
      };
    };
    super({
      prefix: basePath,
      native: {
        pushState: unpatched('pushState'),
        replaceState: unpatched('replaceState'),
        onPopState(listener) {
          popListeners.add(listener);
          return () => popListeners.delete(listener);
        },
      },
    });
    this.mirrorData();

    const navigations = holdNavigations(this, app, router);
    const cache = dropCacheWithUser(this, app.queue, router);
    const view = new View(this, navigations.start, cache);
    // The page hears of a move only once that has committed.
    const onPopState = (event: PopStateEvent): boolean => {
      for (const listener of popListeners) listener(event);
      return view.catchUp(event);
    };
    this.#removals = [
      navigations.release,
      cache.release,
      restoreScroll(this, {traversalsOnly: true}),
      this.#takeWrites('push', view, app, root, navigations.onWritten),
      this.#takeWrites('replace', view, app, root, navigations.onWritten),
      // For `router.back()`. Unlike the tab, the engine waits for a sheet that is being closed.
      this.#patch('back', () => void this.back()),
      app.hasStarted ? takePopStateLate(onPopState) : takeEvents('popstate', onPopState),
      takeEvents('hashchange', () => false),
    ];
  }

  /** Whether Next has marked an entry in the way that the adapter knows. */
  get knowsNextState(): boolean {
    return this.#knowsNextState;
  }

  override dispose(): void {
    this.#isDisposed = true;
    for (const remove of this.#removals.splice(0)) remove();
    super.dispose();
  }

  #takeWrites(
    action: 'push' | 'replace',
    view: View,
    app: AppRouter,
    root: RootSpelling,
    onWritten: () => void,
  ): () => void {
    const method = `${action}State` as const;
    const tab = window.history;
    const write = tab[method].bind(tab);
    return this.#patch(method, (state: unknown, unused, url) => {
      const base = isAtRest(this) ? document.baseURI : location.origin + this.url;
      const target = url ? new URL(url, base) : undefined;
      const ref = target && this.getRefByHRef(target.href);
      const isData = state == null || Object.getPrototypeOf(state) === Object.prototype;
      if ((url && !ref) || !isData) return write(state, unused, url);
      // Like the browser's own, this throws for what cannot be stored. Next and apps spread
      // `history.state` into their own, the engine's stamp included.
      const {snapback: _stamp, ...data} = structuredClone(state ?? {}) as {snapback?: unknown};
      if (app.hasStarted && !isNextState(data)) tellOfWrite(write, data, url);
      this.#knowsNextState ||= isNextState(data);
      if (target) root.learn(target);
      // Next drops its navigation for any write with a URL.
      if (url) onWritten();
      view.write(action, target, state || isNextState(data) ? data : undefined);
    });
  }

  #patch<TName extends 'pushState' | 'replaceState' | 'back'>(
    name: TName,
    own: History[TName],
  ): () => void {
    const tab = window.history;
    const original = tab[name];
    // Next wraps this function in its own, and goes on calling it after `dispose()`.
    const patched = (...args: unknown[]): void =>
      Reflect.apply(this.#isDisposed ? original : own, tab, args) as void;
    Object.assign(tab, {[name]: patched});
    return () => {
      if (tab[name] === patched) tab[name] = original;
    };
  }
}
