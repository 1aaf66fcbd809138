// React Router's data router: useBlocker for refusals, a loader for redirects.
import {Fragment, StrictMode, useEffect, useLayoutEffect, useState} from 'react';
import {createRoot} from 'react-dom/client';
import {
  Link,
  ScrollRestoration,
  createBrowserRouter,
  createHashRouter,
  createPath,
  redirect,
  replace,
  useBlocker,
  useLocation,
} from 'react-router';
import {RouterProvider} from 'react-router/dom';
import {createReactRouter} from 'snapback-router/react-router';
import * as kit from './kit.mjs';

const {history, note, setUp} = kit;
const pathOf = ({pathname}) => pathname.slice(setUp.prefix?.length);
let isArmed = false;
let shownLocation;
let Extra = Fragment;
let onFirstRender;

function noteRender() {
  onFirstRender?.();
  onFirstRender = undefined;
}

function shouldBlock({nextLocation, historyAction}) {
  note('blocker', historyAction, createPath(nextLocation));
  return kit.intercepts(pathOf(nextLocation));
}

function LeaveDialog() {
  const blocker = useBlocker(shouldBlock);
  // A blocker takes two rounds of effects to register.
  const [isMounted, setMounted] = useState(false);
  // oxlint-disable-next-line react/set-state-in-effect
  useEffect(() => setMounted(true), []);
  useEffect(() => void (isArmed = isMounted), [isMounted]);
  useLayoutEffect(() => {
    if (blocker.state !== 'blocked') return undefined;
    let isOpen = true;
    Promise.resolve(kit.mayLeave(pathOf(blocker.location))).then(leave => {
      if (isOpen) (leave ? blocker.proceed : blocker.reset)();
    });
    return () => void (isOpen = false);
  }, [blocker]);
  return blocker.state === 'blocked' && <dialog open />;
}

function Page() {
  const location = useLocation();
  const [hasDialog, setHasDialog] = useState(true);
  useLayoutEffect(() => kit.rendered((shownLocation = location).pathname), [location]);
  useEffect(noteRender, []);
  return (
    <>
      <h1>{location.pathname}</h1>
      <Link id="link" to="/linked?q=1">
        Link
      </Link>
      <Link id="absolute" to={`${origin}${setUp.prefix ?? ''}/absolute`} />
      <button onClick={() => setHasDialog(false)} />
      {hasDialog && <LeaveDialog />}
      <ScrollRestoration />
      <Extra />
    </>
  );
}

async function loader({params, request}) {
  const path = `/${params['*']}`;
  note('request', request.url.slice(origin.length));
  const to = await kit.loadOrRedirect(path);
  // Alone, the entry that Back has reached is overwritten only if the app sees to that.
  return to ? (setUp.alone && location.pathname === path ? replace : redirect)(to) : null;
}

function start() {
  const routes = [
    {path: '/static', Component: Page},
    {path: '*', Component: Page, HydrateFallback: () => null, loader},
  ];
  const options = {basename: setUp.base};
  const router = setUp.alone
    ? (setUp.hash ? createHashRouter : createBrowserRouter)(routes, options)
    : createReactRouter(history, routes, options);

  createRoot(kit.root).render(
    <StrictMode>
      <RouterProvider router={router} />
    </StrictMode>,
  );
  // A subscriber that came before the provider would use up the update that restores the position.
  onFirstRender = () => {
    let last = router.state.location;
    router.subscribe(({location, historyAction}) => {
      if (location !== last) note('subscriber', historyAction, createPath((last = location)));
    });
  };
  kit.expose({
    router,
    push: (path, state) => router.navigate(path, {state}),
    replace: (path, state) => router.navigate(path, {state, replace: true}),
    go: delta => router.navigate(delta),
    location: () => createPath(router.state.location),
    state: () => router.state.location.state,
    isIdle: () =>
      isArmed &&
      router.state.navigation.state === 'idle' &&
      shownLocation.key === router.state.location.key,
  });
}

if (setUp.variant === 'nuqs') {
  // Importing the adapter patches the History API.
  Promise.all([import('./nuqs.jsx'), import('nuqs/adapters/react-router/v7')]).then(
    ([{searchWith}, {NuqsAdapter}]) => start((Extra = searchWith(NuqsAdapter))),
  );
} else {
  start();
}
