import {observer} from 'mobx-react';
import {useEffect, useState, type ReactNode} from 'react';
import {RouterError, isNotFound, type LoadHandle} from '../router/index.js';

/** Props of `Await`. */
export interface AwaitProps<T = unknown> {
  /** What `$load` returned. */
  handle: LoadHandle<T>;
  /** Renders the value, which stays on show during a reload. Its observable reads are tracked. */
  children: (value: T) => ReactNode;
  /** Shown while there is no value yet. */
  pending?: ReactNode;
  /** How long to show nothing before `pending`, so that a quick load does not flash. 0 by default. */
  pendingMs?: number | undefined;
  /** Shown if the loader failed. Without it, the error goes to the nearest error boundary. */
  error?: ReactNode | ((error: unknown, retry: () => Promise<void>) => ReactNode);
  /** Shown in place of `error` if the loader threw `notFound()`. */
  notFound?: ReactNode;
}

/** Renders a loader's state: its value, its waiting or its failure. Nothing while it is `idle`. */
export const Await = /* @__PURE__ */ observer(function Await({
  handle,
  children,
  pending,
  pendingMs = 0,
  error,
  notFound,
}: AwaitProps): ReactNode {
  if (!handle?.reload || typeof children !== 'function') {
    const message = '<Await> takes the handle that $load() returns, and a function as its child.';
    throw new RouterError('invalid-argument', message);
  }
  const {status, value} = handle;
  if (status === 'idle') return null;
  if (status === 'failed') {
    if (notFound !== undefined && isNotFound(handle.error)) return notFound;
    if (error === undefined) throw handle.error;
    return typeof error === 'function' ? error(handle.error, () => handle.reload()) : error;
  }
  if (handle.hasValue) return children(value);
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
