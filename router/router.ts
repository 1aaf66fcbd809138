import {runInAction, when} from 'mobx';
import {RouterError, normalizeRef, type IHistory, type Outcome} from '../history/index.js';
import type * as Contract from './contract.js';
import {reloadAll} from './features/loaders/reload.js';
import {statusOf} from './features/loaders/status.js';
import {createBlocker, findBlocked} from './features/blocker.js';
import {changeUser, signOut} from './features/user.js';
import {assertFunction, callApp, type AppCallback} from './navigation/hooks.js';
import {declareOnce} from './navigation/lazy-attempts.js';
import {RouterPipeline} from './navigation/pipeline.js';
import {RouterState} from './navigation/state.js';
import {placeOf} from './navigation/transition.js';
import {RouteBuilder, requireNode} from './routes/route-builder.js';
import {createRouteObjects} from './routes/route-objects.js';
import {compileSchema} from './schema/compile.js';
import {hyphenate} from './schema/segment.js';
import {resolveRef, type Resolved} from './url/resolve.js';

type Removal = Contract.RouteHookRemovalCallback;

/** Wires the state, the pipeline and the route objects together. */
export class Router implements Contract.Router {
  readonly #state: RouterState;
  readonly #pipeline: RouterPipeline;
  #matches: readonly Contract.MatchedRoute[] = [];
  #previous: {resolved: Resolved; revision: number} | undefined;

  constructor(history: IHistory, {segmentMatcher = hyphenate}: Contract.RouterOptions = {}) {
    if (!history?.guard) {
      throw new RouterError('invalid-argument', 'Pass a history, such as new BrowserHistory().');
    }
    this.#state = new RouterState(
      this,
      history,
      createRouteObjects(() => this.#pipeline),
    );
    this.#state.groups.push({
      name: undefined,
      index: 0,
      isPrimary: true,
      toSegment: segmentMatcher,
    });
    this.#pipeline = new RouterPipeline(this.#state);
    this.#pipeline.rematch();
  }

  get $history(): IHistory {
    return this.#state.history;
  }

  get $routing(): boolean {
    return this.#read(({log}) => log.isBusy);
  }

  get $location(): Contract.Place | undefined {
    return this.#read(
      ({log: {committed}, state}) => committed && placeOf(state.routes, committed.resolved),
    );
  }

  get $pending(): Contract.Transition | undefined {
    return this.#read(({log}) => log.pending?.transition);
  }

  get $transition(): Contract.Transition | undefined {
    return this.#read(({log}) => log.committed?.transition);
  }

  get $previous(): Contract.Router['$previous'] {
    return this.#read(({state: {groups, history, revision, routes, store}}) => {
      const entry = store.observe(history).snapshot.entries[history.index - 1];
      if (!entry) return undefined;
      if (this.#previous?.resolved.entry !== entry || this.#previous.revision !== revision) {
        this.#previous = {resolved: resolveRef(groups, entry.ref, entry), revision};
      }
      return placeOf(routes, this.#previous.resolved) as Contract.Router['$previous'];
    });
  }

  get $blocked(): Contract.BlockedNavigation | undefined {
    return findBlocked(this.#state);
  }

  get $status(): Contract.Router['$status'] {
    return this.#read(({state}) => statusOf(state));
  }

  get $error(): Contract.RouterFailure | undefined {
    return this.#read(({log}) => log.failure);
  }

  get $matches(): readonly Contract.MatchedRoute[] {
    return this.#read(({state: {routes, store}}) => {
      const chain = store.shown.chains[0] ?? [];
      const matches = chain.map(({node}) => routes.routeOf(node) as Contract.MatchedRoute);
      // The deepest route settles all the others.
      if (matches.at(-1) !== this.#matches.at(-1)) this.#matches = Object.freeze(matches);
      return this.#matches;
    });
  }

  get $canGoBack(): boolean {
    return this.#read(({state}) => state.store.observe(state.history).canGoBack);
  }

  get $canGoForward(): boolean {
    return this.#read(({state}) => state.store.observe(state.history).canGoForward);
  }

  get $current(): RouteBuilder {
    return new RouteBuilder(this.#pipeline, this.#state.store, {parts: [], keepsOpen: true});
  }

  get $next(): RouteBuilder {
    return new RouteBuilder(this.#pipeline, this.#pipeline.next, {parts: [], keepsOpen: true});
  }

  get $groups(): string[] {
    return this.#state.store
      .observe(this.#state.groups)
      .slice(1)
      .map(group => group.name!);
  }

  // The contract works out the type of the result from the schema.
  $route(first: unknown, second?: unknown): never {
    const {groups, routes} = this.#state;
    const name = typeof first === 'string' ? first : undefined;
    const group = groups.find(known => known.name === name) ?? {
      ...groups[0]!,
      name,
      index: groups.length,
      isPrimary: false,
      root: undefined,
    };
    this.#state.assertAlive();
    if (group.root) {
      const message = `${group.root.name} has its routes already. Add more with $mount().`;
      throw new RouterError('invalid-schema', message);
    }
    group.root = compileSchema(name === undefined ? first : second, group);
    groups[group.index] = group;
    this.#pipeline.rematch();
    this.#state.store.change(groups);
    return routes.routeOf(group.root) as never;
  }

  $ref(options?: Contract.RouteRefOptions): string {
    return this.$current.$ref(options);
  }

  $href(options?: Contract.RouteHrefOptions): string {
    return this.$current.$href(options);
  }

  $(...args: unknown[]): RouteBuilder {
    return args.length ? this.$current.$(...(args as [string])) : this.$current;
  }

  $scratch(): RouteBuilder {
    return new RouteBuilder(this.#pipeline, this.#state.store, {parts: []});
  }

  $push(ref: string, options?: Contract.RouterNavigateOptions): Promise<Outcome> {
    return this.#to(ref).$push(options);
  }

  $replace(ref: string, options?: Contract.RouterNavigateOptions): Promise<Outcome> {
    return this.#to(ref).$replace(options);
  }

  $back(): Promise<Outcome> {
    return this.$go(-1);
  }

  $forward(): Promise<Outcome> {
    return this.$go(1);
  }

  $go(delta: number): Promise<Outcome> {
    return this.#pipeline.start(() => this.#state.history.go(delta));
  }

  $resolve(ref: unknown): Contract.Place | undefined {
    if (!ref || typeof ref !== 'string') return undefined;
    let normalized: string;
    try {
      normalized = normalizeRef(ref[0] === '/' ? ref : this.#to(ref).$ref());
    } catch {
      return undefined;
    }
    return placeOf(this.#state.routes, resolveRef(this.#state.groups, normalized));
  }

  $revalidate(): Promise<Outcome> {
    return runInAction(() => this.#pipeline.page.revalidate());
  }

  $setUser(id: string | null | undefined): Promise<Outcome> {
    return changeUser(this.#pipeline, id ?? undefined);
  }

  $signOut({
    run = () => {},
    remove = [],
    to = '/',
  }: Contract.SignOutOptions = {}): Promise<Outcome> {
    const removed = [remove].flat().map(route => requireNode(this.#state, route));
    // Neither an open group nor a query value of this user goes along.
    const builder = to instanceof RouteBuilder ? to : this.$scratch().$(to as string);
    const ref = runInAction(() => builder.$ref({keepQuery: false}));
    return signOut(this.#pipeline, run, removed, ref);
  }

  $before(hook: AppCallback): Removal {
    return this.#hook('before', hook);
  }

  $after(hook: AppCallback): Removal {
    return this.#hook('after', hook);
  }

  $onError(listener: Contract.RouterErrorListener): Removal {
    return addListener(this.#state.errorListeners, listener);
  }

  $onRefuse(listener: Contract.RouterRefusalListener): Removal {
    return addListener(this.#state.refusalListeners, listener);
  }

  $clearError(): void {
    this.#pipeline.log.failure = undefined;
    this.#state.changed();
  }

  $block(test: Contract.BlockerTest, options?: Contract.BlockerOptions): Contract.Blocker {
    return createBlocker(this.#state, test, options);
  }

  $reload(): Promise<void> {
    return reloadAll(this.#state);
  }

  $settled(): Promise<void> {
    return when(() => !this.$routing);
  }

  $dispose(): void {
    this.#pipeline.dispose();
  }

  #to(ref: string): RouteBuilder {
    // Throws `invalid-ref`, where a builder would take the value for a route.
    if (typeof ref !== 'string') normalizeRef(ref);
    return new RouteBuilder(this.#pipeline, this.#state.store, {parts: [ref], keepsOpen: true});
  }

  #hook(phase: 'before' | 'after', callback: AppCallback): Removal {
    assertFunction(callback);
    const {hooks, lazyAttempts} = this.#state;
    return declareOnce(lazyAttempts, undefined, phase, callback, () =>
      hooks.add({phase, callback, run: navigation => callApp(callback, phase, navigation)}),
    );
  }

  #read<T>(select: (pipeline: RouterPipeline) => T): T {
    const {store} = this.#state;
    return store.derive(() => {
      store.observe(this.#state);
      return select(this.#pipeline);
    });
  }
}

function addListener<TArgs extends unknown[]>(
  listeners: Set<(...args: TArgs) => void>,
  listener: (...args: TArgs) => void,
): Removal {
  assertFunction(listener);
  // A function of its own, since the same listener may be added twice.
  const hear = (...args: TArgs): void => listener(...args);
  listeners.add(hear);
  return () => void listeners.delete(hear);
}
