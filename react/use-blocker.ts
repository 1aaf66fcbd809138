import {observable, reaction, runInAction} from 'mobx';
import {useEffect, useMemo, useReducer, useRef, useState} from 'react';
import type {Blocker, RouteMatch, Router, Transition} from '../router/index.js';

type Condition = boolean | (() => boolean);

/**
 * `$block` for the life of a component, which renders again when `blocked` changes. `when` is a
 * boolean, or a function that may read observables.
 */
export function useBlocker(target: RouteMatch | Router, when: Condition): Blocker {
  const blocker = useRef<Blocker>(undefined);
  const [latest] = useState(() => observable.box({when}, {deep: false}));
  const [answers] = useState(() => ({
    proceed: () => blocker.current?.proceed(),
    stay: () => blocker.current?.stay(),
    dispose: () => blocker.current?.dispose(),
  }));

  // After `setDirty(false); route.$push()`, the blocker is asked before React has rendered. A
  // reducer sees the `when` of the coming render, and so can tell that there is nothing to ask.
  const [{blocked, needless}, ask] = useReducer(
    (_state: unknown, transition?: Transition): {blocked?: Transition; needless?: Transition} =>
      transition && holds(when) ? {blocked: transition} : {needless: transition},
    {},
  );
  useEffect(() => {
    if (needless && needless === blocker.current?.blocked) answers.proceed();
  }, [needless, answers]);

  // After every render, since a function may read what MobX cannot see.
  useEffect(() => runInAction(() => latest.set({when})));

  useEffect(() => {
    const created = (blocker.current = target.$block(() => holds(latest.get().when)));
    const stop = reaction(
      () => created.blocked,
      transition => ask(transition),
    );
    return () => {
      // In this order, so that an open dialog hears of its end.
      created.dispose();
      stop();
    };
  }, [target, latest]);

  return useMemo(() => ({blocked, ...answers}), [blocked, answers]);
}

function holds(when: Condition): boolean {
  return typeof when === 'function' ? when() : when;
}
