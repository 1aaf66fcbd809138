import {when} from 'mobx';
import {RouterError, normalizeRef, type IHistory, type Outcome} from '../history/index.js';
import type * as Contract from './contract.js';
import {reloadAll} from './features/loaders/reload.js';
import {statusOf} from './features/loaders/status.js';
import {createBlocker} from './features/blocker.js';
import {assertFunction, callApp, type AppCallback} from './navigation/hooks.js';
import {RouterPipeline} from './navigation/pipeline.js';
import {RouterState} from './navigation/state.js';
import {placeOf} from './navigation/transition.js';
import {RouteBuilder} from './routes/route-builder.js';
import {createRouteObjects} from './routes/route-objects.js';
import {compileSchema} from './schema/compile.js';
import {hyphenate} from './schema/segment.js';
import {resolveRef} from './url/resolve.js';

type Removal = Contract.RouteHookRemovalCallback;

/** Wires the state, the pipeline and the route objects together. */
export class Router implements Contract.Router {
  readonly #state: RouterState;
  readonly #pipeline: RouterPipeline;
  #matches: readonly Contract.MatchedRoute[] = [];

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
    return this.#read(({outcomes}) => outcomes.unsettled > 0);
  }

  get $location(): Contract.Place | undefined {
    return this.#read(
      ({outcomes: {committed}, state}) => committed && placeOf(state.routes, committed.resolved),
    );
  }

  get $pending(): Contract.Transition | undefined {
    return this.#read(({outcomes}) => outcomes.pending?.transition);
  }

  get $transition(): Contract.Transition | undefined {
    return this.#read(({outcomes}) => outcomes.committed?.transition);
  }

  get $status(): Contract.Router['$status'] {
    return this.#read(({state}) => statusOf(state));
  }

  get $error(): Contract.RouterFailure | undefined {
    return this.#read(({state}) => state.failure);
  }

  get $matches(): readonly Contract.MatchedRoute[] {
    return this.#read(({state: {routes, store}}) => {
      const chain = store.resolved.chains[0] ?? [];
      const matches = chain.map(({node}) => routes.routeOf(node) as Contract.MatchedRoute);
      // The deepest route settles all the others.
      if (matches.at(-1) !== this.#matches.at(-1)) this.#matches = Object.freeze(matches);
      return this.#matches;
    });
  }

  get $canGoBack(): boolean {
    return this.#read(({state}) => state.history.canGoBack);
  }

  get $canGoForward(): boolean {
    this.#pipeline.hearAll();
    return this.#read(({state}) => state.history.canGoForward);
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
    };
    this.#state.assertAlive();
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
    return this.#pipeline.revalidate();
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
    this.#pipeline.hearAll();
    return addListener(this.#state.refusalListeners, listener);
  }

  $clearError(): void {
    this.#state.failure = undefined;
    this.#state.changed();
  }

  $block(test: Contract.BlockerTest): Contract.Blocker {
    return createBlocker(this.#state, test);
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
    return this.#state.hooks.add({phase, run: navigation => callApp(callback, phase, navigation)});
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
