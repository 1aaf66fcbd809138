import {useInsertionEffect, useRef} from 'react';

/** The value of the last render, updated ahead of every other effect, one of which may navigate. */
export function useLatest<T>(value: T): {readonly current: T} {
  const latest = useRef(value);
  useInsertionEffect(() => void (latest.current = value));
  return latest;
}
