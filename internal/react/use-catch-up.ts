import {startTransition, useCallback, useDeferredValue, useEffect, useRef, useState} from 'react';

/**
 * How long to wait for React's transitions by default, since an async action can hold them up for
 * good. It is counted in ticks, so that React gets its turns on a page that is busy.
 */
const PATIENCE_MS = 100;
const TICK_MS = 10;

/**
 * After `setDirty(false); history.push()`, the move is judged before React has rendered. The
 * returned function resolves once the component has rendered the state set so far, or has gone.
 */
export function useCatchUp(): (patienceMs?: number) => Promise<void> {
  const [rendered, setRendered] = useState<() => void>();
  const waiting = useRef<(() => void)[]>([]);

  // React 19.3 renders each transition by itself, and a later one may go first. The deferred value
  // of an urgent update comes after them all.
  const [echoed, setEchoed] = useState<() => void>();
  const last = useDeferredValue(echoed);

  // oxlint-disable-next-line react/set-state-in-effect
  useEffect(() => setEchoed(() => rendered), [rendered]);
  useEffect(() => {
    const count = last ? waiting.current.indexOf(last) + 1 : 0;
    for (const finish of waiting.current.slice(0, count)) finish();
  }, [last]);
  useEffect(() => () => waiting.current.forEach(finish => finish()), []);

  return useCallback(
    (patienceMs = PATIENCE_MS) =>
      new Promise(resolve => {
        let ticks = 0;
        const timer = setInterval(() => ++ticks * TICK_MS >= patienceMs && finish(), TICK_MS);
        function finish(): void {
          waiting.current = waiting.current.filter(other => other !== finish);
          clearInterval(timer);
          resolve();
        }
        waiting.current.push(finish);
        // A transition renders together with the state that a form action has set.
        startTransition(() => setRendered(() => finish));
      }),
    [],
  );
}
