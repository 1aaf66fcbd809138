import {observable, reaction, runInAction} from 'mobx';
import {useEffect, useMemo, useState} from 'react';
import type {Blocker, RouteMatch, Router, Transition} from '../router/index.js';

/**
 * `$block` for the life of a component, which renders again when `blocked` changes. `when` is a
 * boolean, or a function that may read observables.
 */
export function useBlocker(target: RouteMatch | Router, when: boolean | (() => boolean)): Blocker {
  const [test] = useState(() => observable.box({when}, {deep: false}));
  const [{blocker, blocked}, setState] = useState<{blocker?: Blocker; blocked?: Transition}>({});

  // After every render, since a function may read what MobX cannot see.
  useEffect(() => runInAction(() => test.set({when})));

  useEffect(() => {
    const created = target.$block(() => {
      const latest = test.get().when;
      return typeof latest === 'function' ? latest() : latest;
    });
    const stop = reaction(
      () => created.blocked,
      transition => setState({blocker: created, blocked: transition}),
      {fireImmediately: true},
    );
    return () => {
      stop();
      created.dispose();
    };
  }, [target, test]);

  return useMemo(
    () => ({
      blocked,
      proceed: () => blocker?.proceed(),
      stay: () => blocker?.stay(),
      dispose: () => blocker?.dispose(),
    }),
    [blocker, blocked],
  );
}
