import {createAtom, reaction, runInAction} from 'mobx';
import {useCallback} from 'react';
import {useLeaveDialog, type Dialog, type Holder} from '../internal/react/use-leave-dialog.js';
import type {Blocker, BlockerTest, RouteMatch, Router, Transition} from '../router/index.js';

/** Whether to ask before leaving. A function is given the move, but none for the unload prompt. */
export type BlockerCondition = boolean | BlockerTest;

/**
 * `$block` for the life of a component, which renders again when `blocked` changes. `when` is a
 * boolean, or a function that may read observables.
 */
export function useBlocker(target: RouteMatch | Router, when: BlockerCondition): Blocker {
  const hold = useCallback((dialog: Dialog<Transition>) => holdMoves(target, dialog), [target]);
  return useLeaveDialog(when, hold, routerOf(target).$history);
}

function holdMoves(target: RouteMatch | Router, dialog: Dialog<Transition>): Holder {
  const router = routerOf(target);
  // A function may read what MobX cannot see, so each render counts as a change.
  const renders = createAtom('renders');
  const test: BlockerTest = transition => {
    renders.reportObserved();
    return dialog.holds(transition);
  };
  const blocker = target.$block(test, {catchUp: dialog.catchUp});
  const stopShowing = reaction(() => blocker.blocked, dialog.show);
  // This reaction runs within the call that navigates, while the blocker is asked only later.
  const stopExpecting = reaction(
    () => router.$pending,
    pending => pending && dialog.expect(),
  );

  return {
    proceed: blocker.proceed,
    stay: blocker.stay,
    dispose() {
      // In this order, so that an open dialog hears of its end.
      blocker.dispose();
      stopShowing();
      stopExpecting();
    },
    update: () => renders.reportChanged(),
    holdsUnload: () =>
      runInAction(() => (!('$router' in target) || target.$matched) && dialog.holds()),
  };
}

function routerOf(target: RouteMatch | Router): Router {
  return '$router' in target ? target.$router : target;
}
