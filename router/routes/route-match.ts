import {autorun, reaction} from 'mobx';
import type {Outcome} from '../../history/index.js';
import type * as Contract from '../contract.js';
import {addLoader} from '../features/loaders/handle.js';
import {createBlocker} from '../features/blocker.js';
import {addGuard} from '../features/guard.js';
import {backToRoute, removeRouteEntries} from '../features/history-editing.js';
import {addLazyRoutes} from '../features/lazy-routes.js';
import {whileMatched} from '../features/reactions.js';
import {defineExtension, defineService} from '../features/service.js';
import {
  assertFunction,
  callApp,
  type AppCallback,
  type AppPhase,
  type Hook,
} from '../navigation/hooks.js';
import {declareOnce} from '../navigation/lazy-attempts.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouteEvent} from '../navigation/route-changes.js';
import type {RouterState} from '../navigation/state.js';
import {leftovers, mountChildren} from '../schema/mount.js';
import type {RouteNode} from '../schema/node.js';
import {REST, SEGMENT} from '../schema/segment.js';
import type {Params} from '../url/build-path.js';
import {restrictParallel} from '../url/parallel.js';
import {RouteBuilder} from './route-builder.js';
import {RouteMatchShared} from './route-match-shared.js';

type Removal = Contract.RouteHookRemovalCallback;
type UpdateOptions = Contract.RouteUpdateOptions;

/** A route that reads the committed URL, and that hooks and features are attached to. */
export class RouteMatch extends RouteMatchShared implements Contract.RouteMatch {
  static readonly SEGMENT: RegExp = SEGMENT;
  static readonly REST: RegExp = REST;
  static readonly fragment: RegExp = SEGMENT;
  static readonly rest: RegExp = REST;

  readonly $metadata: object;

  readonly #pipeline: RouterPipeline;
  readonly #node: RouteNode;
  /** The enter and leave hooks that the app has added, by their kind and callback. */
  #added: Record<string, WeakMap<AppCallback, Hook>> | undefined;

  constructor(pipeline: RouterPipeline, node: RouteNode) {
    super(pipeline, node, pipeline.state.store);
    this.#pipeline = pipeline;
    this.#node = node;
    this.$metadata = {...this.$parent?.$metadata, ...node.schema.$metadata};
    defineExtension(pipeline.state, node, this);
    RouteMatchShared.defineChildren(this, node);
  }

  override get $parent(): RouteMatch | undefined {
    return super.$parent as RouteMatch | undefined;
  }

  get $next(): Contract.NextRouteMatch {
    return this.#state.routes.viewOf(this.#node, this.#pipeline.next);
  }

  $guard(callback: AppCallback, options?: Contract.RouteGuardOptions): Removal {
    return this.#declare('guard', callback, () =>
      addGuard(this.#pipeline, this.#node, callback, options),
    );
  }

  $beforeEnter(callback: AppCallback): Removal {
    return this.#hook('before', ['Enter'], callback);
  }

  $beforeUpdate(callback: AppCallback, options?: UpdateOptions): Removal {
    return this.#hook('before', ['Update'], callback, options);
  }

  $beforeEnterOrUpdate(callback: AppCallback, options?: UpdateOptions): Removal {
    return this.#hook('before', ['Enter', 'Update'], callback, options);
  }

  $beforeLeave(callback: AppCallback): Removal {
    return this.#hook('before', ['Leave'], callback);
  }

  $willEnter(callback: AppCallback): Removal {
    return this.#hook('will', ['Enter'], callback);
  }

  $willUpdate(callback: AppCallback, options?: UpdateOptions): Removal {
    return this.#hook('will', ['Update'], callback, options);
  }

  $willEnterOrUpdate(callback: AppCallback, options?: UpdateOptions): Removal {
    return this.#hook('will', ['Enter', 'Update'], callback, options);
  }

  $willLeave(callback: AppCallback): Removal {
    return this.#hook('will', ['Leave'], callback);
  }

  $afterEnter(callback: AppCallback): Removal {
    return this.#hook('after', ['Enter'], callback);
  }

  $afterUpdate(callback: AppCallback, options?: UpdateOptions): Removal {
    return this.#hook('after', ['Update'], callback, options);
  }

  $afterEnterOrUpdate(callback: AppCallback, options?: UpdateOptions): Removal {
    return this.#hook('after', ['Enter', 'Update'], callback, options);
  }

  $afterLeave(callback: AppCallback): Removal {
    return this.#hook('after', ['Leave'], callback);
  }

  $autorun(view: Contract.RouteAutorunView, options?: Contract.RouteAutorunOptions): Removal {
    return this.#declare('autorun', view, () =>
      whileMatched(this.#state, this.#node, () => autorun(view, options)),
    );
  }

  $reaction<T>(
    expression: Contract.RouteReactionExpression<T>,
    effect: Contract.RouteReactionEffect<T>,
    options?: Contract.RouteReactionOptions<T>,
  ): Removal {
    const create = (): Removal =>
      reaction(expression, (value, _previous, self) => effect(value, self), options);
    return this.#declare('reaction', effect, () => whileMatched(this.#state, this.#node, create));
  }

  $service<TRoute>(this: TRoute, service: unknown): TRoute {
    const route = this as RouteMatch;
    defineService(route.#state, route.#node, service);
    return this;
  }

  $parallel({groups, matches}: Contract.RouteMatchParallelOptions): void {
    const nodes = (matches ?? []).map(match => RouteMatchShared.nodeOf(match));
    restrictParallel(this.#node, [...(groups ?? []), ...nodes]);
  }

  $load<T>(
    callback: Contract.LoadCallback<Contract.NextRouteMatch, T>,
    options?: Contract.LoadOptions,
  ): Contract.LoadHandle<T> {
    return this.#declare('load', callback, () =>
      addLoader(this.#state, this.#node, callback, options),
    ) as Contract.LoadHandle<T>;
  }

  // The contract works out the type of the result from the schema.
  $mount(children: unknown): never {
    this.#state.assertAlive();
    const added = mountChildren(this.#node, children);
    this.#state.declareLate(() => added.forEach(node => leftovers.add(node)));
    this.#state.routes.updateChildren(this.#node);
    this.#pipeline.rematch();
    return this as never;
  }

  $lazy<T>(load: (route: never) => T | PromiseLike<T>): Contract.LoadHandle<T> {
    return addLazyRoutes(this.#pipeline, this.#node, load);
  }

  $block(test: Contract.BlockerTest, options?: Contract.BlockerOptions): Contract.Blocker {
    return createBlocker(this.#state, test, options, this.#node);
  }

  $backTo(
    params?: Params,
    {keeps = []}: {keeps?: string | string[] | undefined} = {},
  ): Promise<Outcome> {
    const buildFallback = (): string => this.$router.$(this as Contract.RouteMatch, params).$ref();
    return this.#pipeline.start(() =>
      backToRoute(this.#state, this.#node, params, [keeps].flat(), buildFallback),
    );
  }

  $removeEntries(params?: Params, {to}: Contract.RouteRemoveEntriesOptions = {}): Promise<Outcome> {
    return this.#pipeline.start(() =>
      removeRouteEntries(this.#state, this.#node, params, to && this.#refAfterRemoval(to)),
    );
  }

  /** Where a push to `target` would lead, if this route's parallel group were closed first. */
  #refAfterRemoval(target: Contract.RouteMatchShared | Contract.RouteBuilder): string {
    if (target instanceof RouteBuilder) return target.$('').$ref();
    const route = target as Contract.RouteMatchShared;
    const builder = this.$router.$(route);
    const group = this.$group;
    return (group === undefined || group === route.$group ? builder : builder.$leave(group)).$ref();
  }

  get #state(): RouterState {
    return this.#pipeline.state;
  }

  #hook(
    phase: AppPhase,
    events: RouteEvent[],
    callback: AppCallback,
    options?: UpdateOptions,
  ): Removal {
    assertFunction(callback);
    let hook: Hook = {
      node: this.#node,
      phase,
      events,
      traceDescendants: options?.traceDescendants,
      run: (navigation, change) => callApp(callback, phase, navigation, change),
    };
    // As with an event listener, adding the same enter or leave hook again changes nothing.
    if (!events.includes('Update')) {
      const added = ((this.#added ??= {})[phase + events[0]] ??= new WeakMap());
      added.set(callback, (hook = added.get(callback) ?? hook));
    }
    return this.#declare(phase + events.join(), callback, () => this.#state.hooks.add(hook));
  }

  #declare<T extends Removal | {dispose(): void}>(
    kind: string,
    callback: unknown,
    add: () => T,
  ): T {
    return declareOnce(this.#state.lazyAttempts, this.#node, kind, callback, add);
  }
}
