import {autorun} from 'mobx';
import type {Blocker, Transition} from '../contract.js';
import {assertFunction, type ActiveNavigation} from '../navigation/hooks.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {isMatched} from '../url/active.js';
import {matchOf} from '../url/resolve.js';

export function blockRoute(state: RouterState, node: RouteNode, test: () => boolean): Blocker {
  const {store} = state;
  assertFunction(test);
  return block(
    state,
    () => isMatched(store, node) && test(),
    ({resolved}) =>
      [node, ...node.parameters].some(
        part => matchOf(resolved, part)?.text !== matchOf(store.resolved, part)!.text,
      ),
  );
}

export function blockRouter(state: RouterState, test: () => boolean): Blocker {
  assertFunction(test);
  return block(state, test, ({transition: {from, to}}) => !!from && from.pathname !== to.pathname);
}

function block(
  state: RouterState,
  test: () => boolean,
  isAffected: (navigation: ActiveNavigation) => boolean,
): Blocker {
  const {store, cleanups, history, hooks} = state;
  let waiting: {transition: Transition; answer(proceeds: boolean): void} | undefined;
  let stopPrompting: (() => void) | undefined;

  const prompt = (wanted: boolean): void => {
    if (wanted) return void (stopPrompting ??= history.promptOnUnload());
    stopPrompting?.();
    stopPrompting = undefined;
  };

  const run = (navigation: ActiveNavigation): unknown => {
    // It may have been disposed while an earlier hook was thinking.
    if (!cleanups.has(blocker.dispose) || navigation.agreed.has(blocker)) return true;
    if (!test() || !isAffected(navigation)) return true;
    return new Promise<boolean>(resolve => {
      const answer = (proceeds: boolean): void => {
        if (waiting?.answer !== answer) return;
        if (proceeds) navigation.agreed.add(blocker);
        waiting = undefined;
        store.change(blocker);
        resolve(proceeds);
      };
      navigation.request.signal.addEventListener('abort', () => answer(false));
      waiting = {transition: navigation.transition, answer};
      store.change(blocker);
    });
  };

  const removals = [hooks.add({phase: 'before', run}), autorun(() => prompt(test()))];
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
