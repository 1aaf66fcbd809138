import {observer} from 'mobx-react';
import {useEffect, useState, useSyncExternalStore, type ReactNode} from 'react';
import {RouterError, getServerResult, isNotFound, type LoadHandle} from '../router/index.js';

/** Props of `Await`. */
export interface AwaitProps<T = unknown> {
  /** What `$load` returned. */
  handle: LoadHandle<T>;
  /**
   * Renders the value, which stays on show during a reload. Its observable reads are tracked. `error`
   * is set if the value came from the cache and could not be refreshed.
   */
  children: (value: T, refresh: {error: unknown; retry: () => Promise<void>}) => ReactNode;
  /** Shown while there is no value yet. */
  pending?: ReactNode;
  /** How long to show nothing before `pending`, so that a quick load does not flash. 0 by default. */
  pendingMs?: number | undefined;
  /** Shown if the loader failed. Without it, the error goes to the nearest error boundary. */
  error?: ReactNode | ((error: unknown, retry: () => Promise<void>) => ReactNode);
  /** Shown in place of `error` if the loader threw `notFound()`. */
  notFound?: ReactNode;
}

const neverNotify = () => (): void => {};
const nothing = (): undefined => undefined;

/** Renders a loader's state: its value, its waiting or its failure. Nothing while it is `idle`. */
export const Await = /* @__PURE__ */ observer(function Await({
  handle,
  children,
  pending,
  pendingMs = 0,
  error,
  notFound,
}: AwaitProps): ReactNode {
  // Where the React Compiler also compiles dependencies, it would cache what MobX must see read.
  'use no memo';
  if (!handle?.reload || typeof children !== 'function') {
    const message = '<Await> takes the handle that $load() returns, and a function as its child.';
    throw new RouterError('invalid-argument', message);
  }
  // While React hydrates, it needs what the server showed. It renders again at once with the rest.
  const served = useSyncExternalStore(neverNotify, nothing, () => getServerResult(handle));
  const shown = served ?? handle;
  const retry = (): Promise<void> => handle.reload();
  if (shown.status === 'idle') return null;
  if (shown.status === 'failed') {
    if (notFound !== undefined && isNotFound(shown.error)) return notFound;
    // The server's failure must not trip an error boundary if the browser's run has done better.
    if (error === undefined && handle.status !== 'failed') return null;
    if (error === undefined) throw shown.error;
    return typeof error === 'function' ? error(shown.error, retry) : error;
  }
  if (shown.hasValue) return children(shown.value, {error: shown.error, retry});
  return pendingMs > 0 ? <Delayed ms={pendingMs}>{pending}</Delayed> : pending;
}) as <T>(props: AwaitProps<T>) => ReactNode;

function Delayed({ms, children}: {ms: number; children: ReactNode}): ReactNode {
  const [isDue, setIsDue] = useState(false);
  useEffect(() => {
    // A longer delay, such as `Infinity`, would overflow and end at once.
    const timer = setTimeout(() => setIsDue(true), Math.min(ms, 2 ** 31 - 1));
    return () => clearTimeout(timer);
  }, [ms]);
  return isDue ? children : null;
}
