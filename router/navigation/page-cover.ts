import {runInAction} from 'mobx';
import {asksNoForm, unsavedForms} from '../../internal/leaving.js';
import type {Match} from '../schema/match.js';
import type {RouteNode} from '../schema/node.js';
import type {Resolved} from '../url/resolve.js';
import {askAside} from './ask-aside.js';
import {isGuard, type Hook} from './hooks.js';
import type {Navigation} from './navigation.js';
import type {RouterState} from './state.js';

/**
 * Hides a refused page while the navigation that leaves it is slow. To take the page away by another
 * navigation would end that one. So its routes only read as unmatched, and no hook runs.
 */
export class PageCover {
  /** Set while a guard that is asked aside is on the call stack. A call that navigates is its no. */
  asking: {hasNavigated: boolean} | undefined;

  readonly #state: RouterState;
  /** What the guards have said of the page on show. */
  #answers: Map<Hook, Promise<boolean>> | undefined;

  constructor(state: RouterState) {
    this.#state = state;
  }

  /** The answers so far no longer count. */
  doubt(): void {
    this.#answers = undefined;
  }

  lift(): void {
    const {store} = this.#state;
    this.doubt();
    if (store.shown !== store.resolved) this.#showOnly(undefined);
  }

  /**
   * Hides the routes that are refused, from `refusers` down. If none is known, it asks: the
   * `newGuards` if only those are in doubt, or else all that a revalidation would.
   */
  async cover(
    navigation: Navigation,
    refusers: readonly RouteNode[],
    newGuards?: readonly Hook[],
  ): Promise<void> {
    const {hooks, leave, store} = this.#state;
    const answers = (this.#answers ??= new Map());
    const isCurrent = (): boolean => this.#answers === answers && navigation.isLive;

    const isRefused = async (node: RouteNode): Promise<boolean> => {
      const change = navigation.changes.find(change => change.node === node);
      // The navigation itself asks about the routes that it leaves as they are.
      if (!change) return false;
      const guards = hooks.on(node).filter(isGuard);
      // No guard is asked during a sign-out, since one that leaves for a provider would undo it.
      if (leave.isAgreed) return !newGuards && change.event === 'Leave' && guards.length > 0;
      if (refusers.length) return refusers.includes(node);

      const ofRouter = node.parent || !node.group.isPrimary ? [] : hooks.on(undefined);
      const before = ofRouter.filter(({phase, callback}) => callback && phase === 'before');
      for (const hook of [...before, ...guards]) {
        if (newGuards && !newGuards.includes(hook)) continue;
        if (!isCurrent()) return false;
        if (!answers.has(hook)) answers.set(hook, this.#ask(hook));
        if (!(await answers.get(hook))) return true;
      }
      return false;
    };
    const allowedPartOf = async (chain: readonly Match[]): Promise<readonly Match[]> => {
      for (const {node} of chain) if (await isRefused(node)) return chain.slice(0, node.depth);
      return chain;
    };

    const all = store.resolved.chains;
    const chains = await Promise.all(all.map(allowedPartOf));
    const hides = chains.some((chain, group) => chain !== all[group]);
    if (hides && isCurrent() && this.#hasConsent(navigation)) this.#showOnly(chains);
  }

  #ask(hook: Hook): Promise<boolean> {
    const state = this.#state;
    const asking = (this.asking = {hasNavigated: false});
    const answer = state.asHook(() => askAside(state, hook));
    this.asking = undefined;
    return asking.hasNavigated ? Promise.resolve(false) : answer;
  }

  /** Hiding unmounts the page's forms, so none may have a question left. */
  #hasConsent(navigation: Navigation): boolean {
    if (asksNoForm.has(navigation.request.outcome)) return true;
    const {history, hooks} = this.#state;
    const isUnanswered = (hook: Hook): boolean =>
      hook.phase === 'before' &&
      hook.events!.includes('Leave') &&
      !navigation.leaveQuestions.hasAgreed(hook);
    return !(
      navigation.changes.some(
        ({node, event}) => event === 'Leave' && hooks.on(node).some(isUnanswered),
      ) ||
      hooks.on(undefined).some(({blocker}) => blocker?.isUnanswered(navigation)) ||
      [...(unsavedForms.get(history) ?? [])].some(isUnsaved => isUnsaved())
    );
  }

  #showOnly(chains: Resolved['chains'] | undefined): void {
    runInAction(() => {
      this.#state.store.showOnly(chains);
      this.#state.changed();
    });
  }
}
