import {observable, reaction, runInAction} from 'mobx';
import {startTransition, useEffect, useMemo, useRef, useState} from 'react';
import type {Blocker, BlockerTest, RouteMatch, Router, Transition} from '../router/index.js';

/**
 * How long a question waits for React's transitions, which an async action can hold up for good.
 * It is counted in ticks, so that React gets its turns on a page that is busy.
 */
const CATCH_UP_TICKS = 10;
const TICK_MS = 10;

/** Whether to ask before leaving. A function is given the move, but none for the unload prompt. */
export type BlockerCondition = boolean | BlockerTest;

/**
 * `$block` for the life of a component, which renders again when `blocked` changes. `when` is a
 * boolean, or a function that may read observables.
 */
export function useBlocker(target: RouteMatch | Router, when: BlockerCondition): Blocker {
  const blocker = useRef<Blocker>(undefined);
  const [latest] = useState(() => observable.box({when}, {deep: false}));
  const [answers] = useState(() => ({
    proceed: () => blocker.current?.proceed(),
    stay: () => blocker.current?.stay(),
    dispose: () => blocker.current?.dispose(),
  }));

  // After `setDirty(false); route.$push()`, the router holds the move before React has rendered. So
  // the app is shown a held move only once React has caught up, and if `when` still holds then.
  const [held, setHeld] = useState<Transition>();
  const [caughtUpWith, setCaughtUpWith] = useState<Transition>();
  const [shown, setShown] = useState<Transition>();
  // A dialog that is on show stays until it is answered, whatever becomes of `when`.
  const isNeedless = !!held && held !== shown && !holds(when, held);
  if (held !== shown && (!held || (held === caughtUpWith && !isNeedless))) setShown(held);

  const isAsking = useRef(false);
  useEffect(() => void (isAsking.current = !!shown), [shown]);

  // After every render, since a function may read what MobX cannot see.
  useEffect(() => runInAction(() => latest.set({when})));

  useEffect(() => {
    const created = target.$block(transition => holds(latest.get().when, transition));
    blocker.current = created;
    const stop = reaction(
      () => created.blocked,
      transition => setHeld(transition),
    );
    return () => {
      // The code that navigates has closed the form too, and the user has seen no question.
      if (!isAsking.current) created.proceed();
      // In this order, so that an open dialog hears of its end.
      created.dispose();
      stop();
    };
  }, [target, latest]);

  useEffect(() => {
    const router = '$router' in target ? target.$router : target;
    // A form action sets its state in a transition, and React renders those of one event together.
    // This reaction runs within the call that navigates, while the blocker is asked only later.
    return reaction(
      () => router.$pending,
      pending => {
        if (pending && latest.get().when) startTransition(() => setCaughtUpWith(pending));
      },
    );
  }, [target, latest]);

  useEffect(() => {
    if (!held || held === caughtUpWith) return undefined;
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks < CATCH_UP_TICKS) return;
      clearInterval(timer);
      setCaughtUpWith(held);
    }, TICK_MS);
    return () => clearInterval(timer);
  }, [held, caughtUpWith]);

  useEffect(() => {
    if (isNeedless && held === blocker.current?.blocked) answers.proceed();
  }, [isNeedless, held, answers]);

  // A newer move takes over an open dialog, which does not close in between.
  const blocked = shown && held;
  return useMemo(() => ({blocked, ...answers}), [blocked, answers]);
}

function holds(when: BlockerCondition, transition: Transition | undefined): boolean {
  return typeof when === 'function' ? when(transition) : when;
}
