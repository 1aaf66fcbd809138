import {autorun} from 'mobx';
import {isEqual} from '../equal.js';
import {addGlobalHook, assertFunction, type HookContext} from '../navigation/hooks.js';
import type {Navigation} from '../navigation/navigation.js';
import type {Navigator} from '../navigation/navigator.js';
import type {Transition} from '../navigation/transition.js';
import type {Node} from '../schema/node.js';
import {isMatched} from '../url/active.js';
import {matchOf, pathParamsOf} from '../url/resolve.js';
import {observedBox} from '../observed-box.js';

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
      !matchOf(resolved, node) ||
      !isEqual(pathParamsOf(resolved, node), pathParamsOf(store.resolved, node)),
  );
}

/** @internal */
export function blockRouter(navigator: Navigator, test: () => boolean): Blocker {
  assertFunction(test);
  return block(navigator, test, ({plan: {transition}}) => {
    return !!transition.from && transition.from.pathname !== transition.to.pathname;
  });
}

function block(
  navigator: Navigator,
  test: () => boolean,
  isAffected: (navigation: Navigation) => boolean,
): Blocker {
  const blocked = observedBox<Transition | undefined>(undefined);
  let answer: ((proceeds: boolean) => void) | undefined;
  let stopPrompting: (() => void) | undefined;

  const prompt = (wanted: boolean): void => {
    if (wanted) return void (stopPrompting ??= navigator.history.promptOnUnload());
    stopPrompting?.();
    stopPrompting = undefined;
  };
  const stopWatching = autorun(() => prompt(test()));

  const removeHook = addGlobalHook(navigator, 'beforeHooks', (transition, context) => {
    const {navigation} = context as HookContext;
    if (navigation.agreed.includes(blocked) || !isAffected(navigation) || !test()) return true;
    return new Promise<boolean>(resolve => {
      const own = (answer = (proceeds: boolean): void => {
        if (answer !== own) return;
        answer = undefined;
        if (proceeds) navigation.agreed.push(blocked);
        blocked.set(undefined);
        resolve(proceeds);
      });
      context.signal.addEventListener('abort', () => own(false));
      blocked.set(transition);
    });
  });

  const stay = (): void => answer?.(false);
  const dispose = (): void => {
    navigator.cleanups.delete(dispose);
    removeHook();
    stopWatching();
    prompt(false);
    stay();
  };
  navigator.cleanups.add(dispose);
  return {
    get blocked() {
      return blocked.get();
    },
    proceed: () => answer?.(true),
    stay,
    dispose,
  };
}
