import {untracked} from 'mobx';
import type {LoadCallback, LoadHandle, LoadOptions} from '../contract.js';
import type {MaybePromise} from '../maybe-promise.js';
import {assertFunction, type ActiveNavigation} from '../navigation/hooks.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {haveSameParams, matchOf, type Resolved} from '../url/resolve.js';
import {fixedSource} from '../url/source.js';

const PRELOAD_LIFETIME_MS = 30_000;
const MAX_PRELOADS = 20;

type Result = Pick<LoadHandle, 'status'> & {value?: unknown; error?: unknown};

const IDLE: Result = {status: 'idle'};

/** One call of the callback. */
interface Run {
  readonly resolved: Resolved;
  readonly controller: AbortController;
  readonly startedAt: number;
  readonly finished: Promise<void>;
  result: Result;
}

/** One `$load` of one route: its runs, and which of them is shown. */
export class Loader {
  readonly handle: LoadHandle;

  readonly #state: RouterState;
  readonly #node: RouteNode;
  readonly #callback: LoadCallback;
  readonly #defer: boolean | undefined;
  /** The run for the committed URL. */
  #shown: Run | undefined;
  /** The run for a navigation that has yet to commit. */
  #staged: {navigation: ActiveNavigation; run: Run} | undefined;
  #preloads: Run[] = [];

  constructor(
    state: RouterState,
    node: RouteNode,
    siblings: Set<Loader>,
    callback: LoadCallback,
    options?: LoadOptions,
  ) {
    const {cleanups, store} = state;
    const field = (key: keyof Result): never =>
      store.derive(() => (store.observe(this).#shown?.result ?? IDLE)[key]) as never;
    const dispose = (): void => {
      cleanups.delete(dispose);
      siblings.delete(this);
      for (const run of [this.#staged?.run, ...this.#preloads]) run?.controller.abort();
      this.reset();
    };
    assertFunction(callback);
    this.#state = state;
    this.#node = node;
    this.#callback = callback;
    this.#defer = options?.defer;
    this.handle = {
      get status() {
        return field('status');
      },
      get value() {
        return field('value');
      },
      get error() {
        return field('error');
      },
      reload: async () => {
        if (!this.#shown) return;
        const {value} = this.#shown.result;
        const run = this.#start(store.resolved);
        run.result.value = value;
        this.#show(run);
        await run.finished;
      },
      dispose,
    };
    siblings.add(this);
    state.own(dispose);
    if (!state.disposed && matchOf(store.resolved, node)) this.#show(this.#start(store.resolved));
  }

  /** Starts loading for a navigation, if it needs that. Returns what it has to wait for. */
  load(navigation: ActiveNavigation): MaybePromise<unknown> {
    const resolved = navigation.resolved;
    if (this.#isFor(this.#shown, resolved)) return undefined;
    const preloaded = this.#findPreload(resolved);
    const run = preloaded ?? (navigation.call(() => this.#start(resolved)) as Run);
    const {signal} = navigation.request;
    this.#preloads = this.#preloads.filter(other => other !== run);
    this.#staged = {navigation, run};
    if (signal.aborted) run.controller.abort();
    else signal.addEventListener('abort', () => run.controller.abort());
    return this.#defer ? undefined : run.finished;
  }

  commit(navigation: ActiveNavigation): void {
    const staged = this.#staged;
    const resolved = navigation.resolved;
    this.#staged = undefined;
    if (staged?.navigation === navigation) this.#show(staged.run);
    // The loader was added while the navigation was under way.
    else if (!this.#isFor(this.#shown, resolved)) this.#show(this.#start(resolved));
  }

  reset(): void {
    this.#show(undefined);
  }

  preload(resolved: Resolved): Promise<void> | undefined {
    if (this.#isFor(this.#shown, resolved)) return undefined;
    const staged = this.#staged;
    // A second run beside the navigation's would wait in the cache, and serve a later visit.
    const joins = staged?.navigation.isLive && this.#isFor(staged.run, resolved);
    let run = joins ? staged.run : this.#findPreload(resolved);
    if (!run) this.#preloads.push((run = this.#start(resolved)));
    if (this.#preloads.length > MAX_PRELOADS) this.#preloads.shift()!.controller.abort();
    return run.finished;
  }

  #findPreload(resolved: Resolved): Run | undefined {
    this.#preloads = this.#preloads.filter(({result, startedAt, controller}) => {
      const usable = result.status !== 'failed' && Date.now() - startedAt < PRELOAD_LIFETIME_MS;
      if (!usable) controller.abort();
      return usable;
    });
    return this.#preloads.find(run => this.#isFor(run, resolved));
  }

  #isFor(run: Run | undefined, resolved: Resolved): boolean {
    return !!run && haveSameParams(run.resolved, resolved, this.#node);
  }

  #start(resolved: Resolved): Run {
    const controller = new AbortController();
    const {signal} = controller;
    const next = this.#state.routes.viewOf(this.#node, fixedSource(resolved, this.#state.store));
    const finish = (result: Result): void => {
      run.result = result;
      this.#state.store.change(this);
    };
    const run: Run = {
      resolved,
      controller,
      startedAt: Date.now(),
      result: {status: 'pending'},
      finished: new Promise((resolve, reject) => {
        // Nobody should wait for an aborted run, even if the callback ignores its signal.
        signal.addEventListener('abort', reject);
        Promise.resolve(untracked(() => this.#callback(next, {signal}))).then(resolve, reject);
      }).then(
        value => finish({status: 'ready', value}),
        (error: unknown) => finish({status: 'failed', error}),
      ),
    };
    return run;
  }

  #show(run: Run | undefined): void {
    const previous = this.#shown;
    this.#shown = run;
    previous?.controller.abort();
    this.#state.store.change(this);
  }
}
