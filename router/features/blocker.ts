import {autorun, runInAction} from 'mobx';
import type {Blocker, BlockerTest, Transition} from '../contract.js';
import {assertFunction, type ActiveNavigation} from '../navigation/hooks.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {isMatched} from '../url/active.js';
import {matchOf} from '../url/resolve.js';

/** A blocker for one route, or without a `node`, for any change of path. */
export function createBlocker(state: RouterState, test: BlockerTest, node?: RouteNode): Blocker {
  assertFunction(test);
  const {store, cleanups, history, hooks} = state;
  let waiting: {transition: Transition; answer(proceeds: boolean): void} | undefined;
  let stopPrompting: (() => void) | undefined;

  const prompt = (wanted: boolean): void => {
    if (wanted) return void (stopPrompting ??= history.promptOnUnload());
    stopPrompting?.();
    stopPrompting = undefined;
  };

  const askUser = ({request, transition}: ActiveNavigation): Promise<boolean> =>
    new Promise(resolve => {
      const answer = (proceeds: boolean): void => {
        if (waiting?.answer !== answer) return;
        waiting = undefined;
        store.change(blocker);
        resolve(proceeds);
      };
      request.signal.addEventListener('abort', () => answer(false));
      waiting = {transition, answer};
      store.change(blocker);
    });

  // In an action, MobX does not warn that the test reads observables outside a reaction.
  const run = (navigation: ActiveNavigation): unknown =>
    isAffected(state, navigation, node) && runInAction(() => test(navigation.transition))
      ? navigation.leaveQuestions.ask(blocker, () => askUser(navigation))
      : undefined;

  const refusal = {by: 'blocker', node} as const;
  const removals = [
    hooks.add({phase: 'before', run, refusal}),
    // The user may have typed while the next page loaded.
    hooks.add({phase: 'recheck', run, refusal}),
    autorun(() => prompt(store.derive(() => (!node || isMatched(store, node)) && test()))),
  ];
  const blocker: Blocker = {
    get blocked() {
      store.observe(blocker);
      return waiting?.transition;
    },
    proceed: () => waiting?.answer(true),
    stay: () => waiting?.answer(false),
    dispose() {
      cleanups.delete(blocker.dispose);
      for (const remove of removals) remove();
      prompt(false);
      blocker.stay();
    },
  };
  state.own(blocker.dispose);
  return blocker;
}

function isAffected({store}: RouterState, {resolved}: ActiveNavigation, node?: RouteNode): boolean {
  const current = store.resolved;
  if (!node) return !!current.entry && current.pathname !== resolved.pathname;
  return (
    !!matchOf(current, node) &&
    [node, ...node.parameters].some(
      part => matchOf(resolved, part)?.text !== matchOf(current, part)!.text,
    )
  );
}
