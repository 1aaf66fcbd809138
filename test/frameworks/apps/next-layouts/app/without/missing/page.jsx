'use client';
import {useSyncExternalStore} from 'react';
import {useBlocker} from 'snapback-router/next';

/** Only in the browser, since the build would fail. */
export default function Missing() {
  const isInBrowser = useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
  return isInBrowser && <Form />;
}

function Form() {
  useBlocker(true);
}
