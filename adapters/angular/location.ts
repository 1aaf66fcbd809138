import {PlatformLocation, type Location, type LocationChangeListener} from '@angular/common';
import {DestroyRef, NgZone, inject} from '@angular/core';
import type {Router} from '@angular/router';
import type {IHistory} from '../../history/index.js';
import {windowOf} from '../../internal/window.js';
import {pathOf, urlOf} from '../address.js';
import {clampDelta, createBridge, type Bridge} from '../bridge.js';
import type {HeldMove} from '../held-move.js';
import {RouterFollower} from './router-follower.js';

/** The tab as Angular sees it: on the entry that the router is judging, else on the one it shows. */
export class EngineLocation extends PlatformLocation {
  readonly #history: IHistory;
  readonly #platform = inject(PlatformLocation, {skipSelf: true});
  readonly #zone = inject(NgZone);
  readonly #listeners = new Set<LocationChangeListener>();
  readonly #bridge: Bridge;
  #follower: RouterFollower | undefined;
  #reads = 0;

  constructor(history: IHistory) {
    super();
    this.#history = history;
    // The history hears of Back outside Angular's zone.
    this.#bridge = createBridge(history, {
      judge: move => {
        const tell = (): void => this.#zone.run(() => this.#tell(move));
        // The router starts on a pop in a timer, and would end a navigation of this same run.
        if (move.request?.action !== 'restore') tell();
        else queueMicrotask(() => this.#bridge.held() === move && tell());
      },
      abandon: move => this.#zone.run(() => this.#follower?.abandon(move)),
    });
    inject(DestroyRef).onDestroy(() => this.#bridge.disconnect());
  }

  /** The router is built on its location, so it can only be handed over afterwards. */
  follow(router: Router, location: Location): void {
    this.#follower = new RouterFollower(router, location, this.#history, this.#bridge);
  }

  /** Whether `location` reads from here. Some, such as that of the Navigation API, go around. */
  isBehind(location: Location): boolean {
    const reads = this.#reads;
    location.getState();
    return this.#reads > reads;
  }

  override getBaseHrefFromDOM(): string {
    const history = this.#history;
    return (windowOf(history) && this.#platform.getBaseHrefFromDOM()) || `${history.prefix}/`;
  }

  override getState(): unknown {
    this.#reads++;
    return this.#bridge.entry().data ?? null;
  }

  override onPopState(listener: LocationChangeListener): VoidFunction {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  override onHashChange(listener: LocationChangeListener): VoidFunction {
    const tab = windowOf(this.#history);
    const onChange = listener as unknown as EventListener;
    tab?.addEventListener('hashchange', onChange);
    return () => tab?.removeEventListener('hashchange', onChange);
  }

  override get href(): string {
    if (windowOf(this.#history)) return this.#url.href;
    const {protocol, hostname, port} = this.#platform;
    return `${protocol}//${hostname}${port && `:${port}`}${pathOf(this.#url)}`;
  }

  override get protocol(): string {
    return this.#platform.protocol;
  }

  override get hostname(): string {
    return this.#platform.hostname;
  }

  override get port(): string {
    return this.#platform.port;
  }

  override get pathname(): string {
    return this.#url.pathname;
  }

  override get search(): string {
    return this.#url.search;
  }

  override get hash(): string {
    return this.#url.hash;
  }

  override pushState(state: unknown, _title: string, url: string): void {
    (this.#follower ?? this.#bridge).write('push', url, state);
  }

  override replaceState(state: unknown, _title: string, url: string): void {
    (this.#follower ?? this.#bridge).write('replace', url, state);
  }

  override forward(): void {
    void this.#bridge.go(1);
  }

  override back(): void {
    void this.#bridge.go(-1);
  }

  override historyGo(delta = 0): void {
    // Like the browser, Angular's own stand-ins ignore a move past either end.
    if (!windowOf(this.#history) && clampDelta(this.#history, delta) !== delta) return;
    // With `canceledNavigationResolution: 'computed'`, the router undoes a refused move by counting.
    if (!this.#follower?.isUndoing()) void this.#bridge.go(delta);
  }

  #tell(move: HeldMove): void {
    const state = this.getState();
    for (const listener of this.#listeners) listener({type: 'popstate', state});
    if (this.#follower) this.#follower.expect(move);
    else move.answer(true);
  }

  get #url(): URL {
    return urlOf(this.#history, this.#bridge.entry().ref);
  }
}
