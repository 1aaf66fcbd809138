'use client';
import {useEffect} from 'react';
import {useHistory} from './snapback.js';

/** As in the manual, for a tab that sets `DEVTOOLS`. */
export function Devtools() {
  const history = useHistory();
  useEffect(() => {
    if (!window.DEVTOOLS || !history) return;
    const mounted = import('snapback-router/devtools').then(({mountDevtools}) =>
      mountDevtools(history, {open: true}),
    );
    return () => void mounted.then(remove => remove());
  }, [history]);
  return null;
}
