import {RouterError, type GuardRequest} from '../../history/index.js';
import {quote} from '../../internal/quote.js';
import type {NextRouteMatch, RouteHookContext, Transition} from '../contract.js';
import type {MaybePromise, Wait} from '../maybe-promise.js';
import type {RouteNode} from '../schema/node.js';
import type {Resolved} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import type {RouteChange, RouteEvent} from './route-changes.js';

/** The phases in which the app's own hooks run. */
export type AppPhase = 'guard' | 'before' | 'will' | 'after';

/**
 * In order: match → before (on the router) → guard and before (on routes) → load → recheck → will →
 * lastCall → commit → after. Five are for features, and have hooks on the router only. `match` fetches lazy
 * routes. `load` is awaited, and may give a `LoaderRedirect`. `recheck` may still refuse a navigation
 * that had to wait, and `lastCall` may end one whose will hooks did. `commit` runs in the action that changes the routes.
 */
export type Phase = AppPhase | 'match' | 'load' | 'recheck' | 'lastCall' | 'commit';

/** The `redirect()` that a loader of `node` has thrown. */
export interface LoaderRedirect {
  readonly node: RouteNode;
  readonly error: Error;
}

/**
 * What a navigation is for. All but `move` ask only whether the user will leave the page: `ask` goes
 * nowhere, `unmatch` takes the page away, and `reload` loads its destination as a document.
 */
export type Purpose = 'move' | 'ask' | 'unmatch' | 'reload';

/** One navigation, as a hook sees it. The app's callbacks never get this object. */
export interface ActiveNavigation extends Source {
  readonly request: GuardRequest;
  /** The URL that it leads to. */
  readonly resolved: Resolved;
  readonly changes: readonly RouteChange[];
  readonly transition: Transition;
  readonly signal: AbortSignal;
  /** Whether it has neither committed nor ended. */
  readonly isLive: boolean;
  purpose: Purpose;
  readonly leaveQuestions: {
    /** Asks whether to leave the page, unless `asker` has answered this navigation or one that it redirects. */
    ask(asker: object, question: () => Wait, dialog?: true): Wait;
    /** Takes a yes for the answer of `asker`. */
    agree(asker: object): void;
    /** Whether `asker` has said yes, or is not to be asked. */
    hasAgreed(asker: object): boolean;
  };
  /** Calls the app's code. A navigation that it starts before its first `await` is a redirect. */
  call<T>(work: () => MaybePromise<T>): MaybePromise<T | undefined>;
  /** The `next` and the context that the app's callbacks are given. */
  viewOf(node: RouteNode): NextRouteMatch;
  contextFor(change?: RouteChange): RouteHookContext;
}

export interface Hook {
  readonly phase: Phase;
  /** The route that it is on. Without one, it is on the router, and runs for every navigation. */
  readonly node?: RouteNode;
  /** For a hook on a route: what must happen to that route. */
  readonly events?: readonly RouteEvent[];
  readonly traceDescendants?: boolean | undefined;
  /** Hooks run by rank, then in the order added. The app's own have none, which counts as 0. */
  readonly rank?: number;
  /** Set if it is a blocker's. */
  readonly blocker?: {
    readonly node: RouteNode | undefined;
    /** Whether it has unsaved changes that `navigation` has not been allowed to drop. */
    isUnanswered(navigation: ActiveNavigation): boolean;
  };
  /** The app's callback, for a guard or a hook of the router. */
  readonly callback?: AppCallback;
  /** Whether it is a guard that wants to be asked about preloads. */
  readonly preload?: boolean | undefined;
  /** A hook on a route is told what happens to it. */
  run(navigation: ActiveNavigation, change?: RouteChange): unknown;
}

export type AppCallback = (...args: never[]) => unknown;

interface HookList {
  readonly added: Set<Hook>;
  /** Made on demand, and never changed, so a loop over it is safe. */
  sorted: readonly Hook[] | undefined;
}

const NO_HOOKS: readonly Hook[] = [];

/** The hooks of one router, by node. */
export class HookRegistry {
  /** How many hooks have been added. */
  revision = 0;
  /** The phases that have ever had a hook. A navigation skips the others. */
  readonly uses: Record<Phase, boolean> = {
    match: false,
    guard: false,
    before: false,
    load: false,
    recheck: false,
    will: false,
    lastCall: false,
    commit: false,
    after: false,
  };

  readonly #lists = new Map<RouteNode | undefined, HookList>();

  /** Returns the removal function. Adding the same object again changes nothing. */
  add(hook: Hook): () => void {
    const list = this.#lists.get(hook.node) ?? {added: new Set(), sorted: undefined};
    this.#lists.set(hook.node, list);
    this.uses[hook.phase] = true;
    if (hook.node) hook.node.hasHooks = true;
    this.revision++;
    list.added.add(hook);
    list.sorted = undefined;
    return () => {
      list.added.delete(hook);
      list.sorted = undefined;
    };
  }

  has(hook: Hook): boolean {
    return this.#lists.get(hook.node)!.added.has(hook);
  }

  /** The hooks on a node, or without one, those on the router. */
  on(node: RouteNode | undefined): readonly Hook[] {
    const list = (!node || node.hasHooks) && this.#lists.get(node);
    if (!list) return NO_HOOKS;
    return (list.sorted ??= [...list.added].sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0)));
  }
}

export function isGuard({phase}: Hook): boolean {
  return phase === 'guard';
}

/** Calls a callback of the app with the arguments that its kind of hook takes. */
export function callApp(
  callback: AppCallback,
  phase: Phase,
  navigation: ActiveNavigation,
  change?: RouteChange,
): unknown {
  const call = callback as (...args: unknown[]) => unknown;
  const context = navigation.contextFor(change);
  if (!change) return call(navigation.transition, context);
  if (phase === 'after' || change.event === 'Leave') return call(context);
  return call(navigation.viewOf(change.node), context);
}

/** Fails where the mistake is made, not in some later navigation. */
export function assertFunction(callback: unknown): void {
  if (typeof callback !== 'function') {
    throw new RouterError('invalid-argument', `Pass a function, not ${quote(callback)}.`);
  }
}
