// React Router data router: useBlocker for vetoes, a loader for redirects.
import {createElement, useEffect, useState} from 'react';
import {createRoot} from 'react-dom/client';
import {redirect, replace, useBlocker, useLocation} from 'react-router';
import {RouterProvider} from 'react-router/dom';
import {expose, intercepts, permits, redirectFor, render} from './kit.mjs';

const shouldBlock = ({nextLocation}) => intercepts(nextLocation.pathname);
let armed = false;
let shown;

function Page() {
  const {pathname} = useLocation();
  const blocker = useBlocker(shouldBlock);

  // useBlocker needs two rounds of effects before it blocks anything.
  const [mounted, setMounted] = useState(false);
  // oxlint-disable-next-line react/set-state-in-effect
  useEffect(() => setMounted(true), []);
  useEffect(() => void (armed = mounted), [mounted]);

  useEffect(() => render((shown = pathname)), [pathname]);
  useEffect(() => {
    if (blocker.state !== 'blocked') return;
    let latest = true;
    Promise.resolve(permits(blocker.location.pathname)).then(allowed => {
      if (latest) (allowed ? blocker.proceed : blocker.reset)();
    });
    return () => (latest = false);
  }, [blocker]);
  return null;
}

async function loader({request}) {
  await Promise.resolve(); // The first call comes before the page has set its guard.
  const {pathname} = new URL(request.url);
  const elsewhere = redirectFor(pathname);
  if (!elsewhere) return null;
  // After Back the refused entry already exists and has to be overwritten.
  return location.pathname === pathname ? replace(elsewhere) : redirect(elsewhere);
}

export function start(create) {
  const router = create([{path: '*', Component: Page, HydrateFallback: () => null, loader}]);
  createRoot(document.createElement('div')).render(createElement(RouterProvider, {router}));

  expose({
    push: path => router.navigate(path),
    replace: path => router.navigate(path, {replace: true}),
    busy: () =>
      !armed ||
      router.state.navigation.state !== 'idle' ||
      shown !== router.state.location.pathname,
  });
}
