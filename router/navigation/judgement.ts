import {isSamePage} from '../../history/index.js';
import {isThenable} from '../../internal/thenable.js';
import type {Refusal} from '../contract.js';
import {after, all, type Wait} from '../maybe-promise.js';
import type {Group, RouteNode} from '../schema/node.js';
import {matchOf} from '../url/resolve.js';
import {HookQueue, eachGroup} from './hook-queue.js';
import {isGuard, type ActiveNavigation, type Hook, type LoaderRedirect} from './hooks.js';
import {diffMatches, type RouteChange} from './route-changes.js';
import type {RouterState} from './state.js';
import {NotFoundError, RedirectError, catchVerdict} from './verdicts.js';

/** What a judgement needs of its navigation. */
interface Judged extends ActiveNavigation {
  readonly judgement: Judgement | undefined;
  /** Matches no route of `group` at its URL. */
  unmatch(group: Group): void;
  /** It waits for a hook that may yet refuse it. */
  awaitVerdict(): void;
  /** It has passed its before hooks, and waits for `wait`. */
  awaitData(wait: Wait): void;
  report(error: unknown): void;
}

/**
 * One pass through all that may refuse a navigation. A navigation that is still under way when the
 * guards' answers may have changed gets another.
 */
export class Judgement {
  readonly queue: HookQueue;
  /** The router's count of revalidations when it began. */
  readonly revalidations: number;
  /** What the engine is to be told, if anything objects. A veto beats a redirect. */
  objection: false | {redirect: string; data: unknown} | undefined;
  /** Who vetoed first. */
  refusal: {by: Refusal['by']; node: RouteNode | undefined} | undefined;
  /** By group: the route whose guards were asked, and have not said yes. */
  readonly unconvinced: (RouteNode | undefined)[] = [];

  readonly #state: RouterState;
  readonly #navigation: Judged;
  /** The groups whose hooks vetoed or failed, and those whose hooks redirected. */
  readonly #refusing: Group[] = [];
  readonly #redirecting: Group[] = [];

  constructor(state: RouterState, navigation: Judged) {
    this.#state = state;
    this.#navigation = navigation;
    this.queue = new HookQueue(state.hooks, navigation);
    this.revalidations = state.revalidations;
  }

  /** The groups to blame if the navigation does not commit. */
  get objectors(): readonly Group[] {
    return this.#refusing.length ? this.#refusing : this.#redirecting;
  }

  /** Whether what its hooks answer still counts. */
  get isCurrent(): boolean {
    const {isLive, judgement} = this.#navigation;
    return isLive && judgement === this && this.revalidations === this.#state.revalidations;
  }

  /** Asks the hooks, and waits for the loaders. */
  run(): Wait {
    const {hooks} = this.#state;
    const {revision} = hooks;
    const {resolved} = this.#navigation;
    const wait = this.#then(this.#askBeforeHooks(), () => this.#load());
    const hasChanged = hooks.revision !== revision || this.#navigation.resolved !== resolved;
    if (!isThenable(wait) && !hasChanged) return undefined;
    // Meanwhile lazy code may have added hooks, and the user may have typed.
    const asked = this.#then(wait, () => this.#askBeforeHooks());
    return this.#then(asked, () => this.#askRouter('recheck'));
  }

  /** After will hooks that took time. The engine takes no veto by then, so a no ends the move. */
  async makeLastCall(): Promise<void> {
    await this.#then(undefined, () => this.#askRouter('lastCall'));
    if (this.objection === false) this.#navigation.request.cancel();
  }

  /** Blames `group` if `wait` fails. */
  blame<T extends Wait>(group: Group, wait: T): T {
    if (isThenable(wait)) wait.then(undefined, () => this.#refusing.push(group));
    return wait;
  }

  /** Takes the next step once `wait` is over, unless something has objected by then. */
  #then(wait: Wait, step: () => Wait): Wait {
    if (isThenable(wait)) return Promise.resolve(wait).then(() => this.#then(undefined, step));
    return this.objection === undefined && this.isCurrent && step();
  }

  #askBeforeHooks(): Wait {
    const {before, guard} = this.#state.hooks.uses;
    return (
      (before || guard) &&
      this.queue.repeat(() => this.#then(this.#askRouter('before'), () => this.#askRoutes()))
    );
  }

  /** The router's own hooks are asked one after the other. */
  #askRouter(phase: 'before' | 'recheck' | 'lastCall'): Wait {
    let wait: Wait;
    for (const hook of this.queue.due(phase)) {
      if (!hook.blocker && this.#navigation.purpose !== 'move') continue;
      wait = after(wait, () => this.#ask(this.#state.groups[0]!, [hook]));
    }
    return wait;
  }

  #askRoutes(): Wait {
    const {hooks, store} = this.#state;
    const {resolved, changes} = this.#navigation;
    return eachGroup(
      hooks.uses.guard
        ? diffMatches(store.resolved, resolved, node => hooks.on(node).some(isGuard))
        : changes,
      change => this.#askRoute(change),
    );
  }

  /** A route's guards, those that they add included, come ahead of its other hooks. */
  #askRoute(change: RouteChange): Wait {
    const {queue} = this;
    return queue.repeat(() => {
      if (!this.#state.hooks.uses.guard) return this.#askPhase('before', change);
      const guarding = queue.repeat(() => this.#askPhase('guard', change));
      return after(guarding, () => this.#askPhase('before', change));
    });
  }

  #askPhase(phase: 'guard' | 'before', change: RouteChange): Wait {
    const {group} = change.node;
    return this.#concerns(change) && this.#ask(group, this.queue.due(phase, change), change);
  }

  /** After `notFound()`, the routes that were to be entered are not. */
  #concerns({event, node}: RouteChange): boolean {
    const {purpose, resolved} = this.#navigation;
    return event === 'Leave' || (purpose === 'move' && !!matchOf(resolved, node));
  }

  /** Starts some hooks of one group together, and hears their answers. */
  #ask(group: Group, hooks: readonly Hook[], change?: RouteChange): Wait {
    if (!hooks.length || !this.isCurrent) return undefined;
    if (this.#refusing.includes(group) || this.#redirecting.includes(group)) return undefined;

    const navigation = this.#navigation;
    const first = hooks[0]!;
    const isLeaving = change?.event === 'Leave';
    const guards = change ? isGuard(first) : !first.blocker;
    if (guards) this.unconvinced[group.index] = change?.node ?? group.root;
    const answers = hooks.map(hook =>
      isLeaving
        ? navigation.leaveQuestions.ask(hook, () => this.#call(hook, change))
        : this.#call(hook, change),
    );
    // Most hooks have nothing to say.
    if (answers.every(answer => answer === undefined) && this.isCurrent) {
      if (guards) this.unconvinced[group.index] = undefined;
      return undefined;
    }
    const wait = this.blame(group, all(answers));
    if (isThenable(wait) && !isLeaving && !first.blocker) navigation.awaitVerdict();
    return after(wait, results => {
      const allowed = results.map((result, i) => this.#hear(group, result, hooks[i], change));
      if (guards && !allowed.includes(false)) this.unconvinced[group.index] = undefined;
    });
  }

  #call(hook: Hook, change?: RouteChange): Wait {
    const navigation = this.#navigation;
    const answer = catchVerdict(this.queue.call(hook, change));
    // Only the user may keep a refused page on show, not a hook that fails for lack of a session.
    const isForced = navigation.purpose === 'unmatch' && isThenable(answer);
    return isForced ? answer.then(undefined, error => navigation.report(error)) : answer;
  }

  /** Acts on the answer of a hook or a loader of `group`. Returns whether it is a yes. */
  #hear(group: Group, answer: unknown, hook?: Hook, change?: RouteChange): boolean {
    const navigation = this.#navigation;
    if (!this.isCurrent) return false;
    if (answer instanceof NotFoundError) {
      navigation.unmatch(group);
      return false;
    }
    const ref = answer ? this.#redirectOf(answer, group) : undefined;
    if (answer !== false && ref === undefined) return true;

    if (ref !== undefined && navigation.purpose === 'move') {
      const {action, to} = navigation.request;
      // One that only mends the query of an entry is like a replace that does.
      const keepsData = action !== 'push' && typeof ref === 'string' && isSamePage(ref, to.ref);
      this.#redirecting.push(group);
      this.objection ??= {redirect: ref, data: keepsData ? to.data : undefined};
    } else {
      this.#refusing.push(group);
      this.objection = false;
      this.refusal ??= hook && refusalBy(hook, change);
    }
    return false;
  }

  #redirectOf(answer: NonNullable<unknown>, group: Group): string | undefined {
    const state = this.#state;
    const verdict = answer instanceof RedirectError ? answer.verdict : answer;
    return state.asHook(() => state.routes.redirectOf(verdict, group, this.#navigation));
  }

  #load(): Wait {
    const navigation = this.#navigation;
    if (navigation.purpose !== 'move') return undefined;
    const wait = this.#state.hooks.uses.load && this.queue.due('load')[0]!.run(navigation);
    navigation.awaitData(wait);
    if (!wait) return undefined;
    return after(wait, result => {
      const redirect = result as LoaderRedirect | undefined;
      if (redirect) this.#hear(redirect.node.group, redirect.error);
    });
  }
}

function refusalBy(hook: Hook, change?: RouteChange): Judgement['refusal'] {
  if (hook.blocker) return {by: 'blocker', node: hook.blocker.node};
  const by = isGuard(hook) ? 'guard' : `before${change?.event ?? ''}`;
  return {by: by as Refusal['by'], node: hook.node};
}
