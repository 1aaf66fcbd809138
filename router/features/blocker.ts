import {autorun} from 'mobx';
import {addHook, assertFunction, type HookContext} from '../navigation/hooks.js';
import type {Navigation} from '../navigation/navigation.js';
import type {Navigator} from '../navigation/navigator.js';
import type {Transition} from '../navigation/transition.js';
import type {Node} from '../schema/node.js';
import {isMatched} from '../url/active.js';
import {matchOf} from '../url/resolve.js';

/** Holds navigations back until the app's own dialog has an answer. */
export interface Blocker {
  /** The navigation that waits, if one does. Observable. */
  readonly blocked: Transition | undefined;
  /** Lets it go on. */
  readonly proceed: () => void;
  /** Refuses it. */
  readonly stay: () => void;
  /** Stops blocking. A navigation that waits is refused. */
  readonly dispose: () => void;
}

/** @internal */
export function blockRoute(node: Node, test: () => boolean): Blocker {
  const {navigator} = node.group;
  const {store} = navigator;
  assertFunction(test);
  return block(
    navigator,
    () => isMatched(store, node) && test(),
    ({plan: {resolved}}) =>
      [node, ...node.parameters].some(
        part => matchOf(resolved, part)?.text !== matchOf(store.resolved, part)!.text,
      ),
  );
}

/** @internal */
export function blockRouter(navigator: Navigator, test: () => boolean): Blocker {
  assertFunction(test);
  return block(
    navigator,
    test,
    ({transition: {from, to}}) => !!from && from.pathname !== to.pathname,
  );
}

function block(
  navigator: Navigator,
  test: () => boolean,
  isAffected: (navigation: Navigation) => boolean,
): Blocker {
  const {store, cleanups, history} = navigator;
  let waiting: {transition: Transition; answer(proceeds: boolean): void} | undefined;
  let stopPrompting: (() => void) | undefined;

  const prompt = (wanted: boolean): void => {
    if (wanted) return void (stopPrompting ??= history.promptOnUnload());
    stopPrompting?.();
    stopPrompting = undefined;
  };

  const callback = (transition: Transition, context: HookContext): unknown => {
    const {navigation} = context;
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
      context.signal.addEventListener('abort', () => answer(false));
      waiting = {transition, answer};
      store.change(blocker);
    });
  };

  const removals = [addHook(navigator, {phase: 'before', callback}), autorun(() => prompt(test()))];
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
  navigator.own(blocker.dispose);
  return blocker;
}
