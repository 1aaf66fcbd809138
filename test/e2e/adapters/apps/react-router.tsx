import {StrictMode, useEffect, useLayoutEffect, useState} from 'react';
import {createRoot} from 'react-dom/client';
import {
  Link,
  ScrollRestoration,
  createBrowserRouter,
  redirect,
  useBlocker,
  useLocation,
  type BlockerFunction,
  type RouteObject,
} from 'react-router';
import {RouterProvider} from 'react-router/dom';
import {createReactRouter} from 'snapback-router/react-router';
import {app, expose, history, load, mayLeave, rendered, root, setUp} from './kit.js';

const shouldBlock: BlockerFunction = ({nextLocation}) =>
  app.rules.leave === 'throw' ? !mayLeave(nextLocation.pathname) : !!app.rules.leave;
let isArmed = false;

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
    const path = blocker.location.pathname.slice(setUp.prefix?.length);
    Promise.resolve(mayLeave(path)).then(leave => {
      if (isOpen) (leave ? blocker.proceed : blocker.reset)();
    });
    return () => void (isOpen = false);
  }, [blocker]);
  return blocker.state === 'blocked' && <dialog open />;
}

function Page() {
  const {pathname} = useLocation();
  const [hasDialog, setHasDialog] = useState(true);
  useLayoutEffect(() => rendered(pathname), [pathname]);
  return (
    <>
      <h1>{pathname}</h1>
      <Link to="/linked?q=1">Link</Link>
      <Link id="absolute" to={`${location.origin}${setUp.prefix ?? ''}/absolute`} />
      <button onClick={() => setHasDialog(false)} />
      {hasDialog && <LeaveDialog />}
      <ScrollRestoration />
    </>
  );
}

const routes: RouteObject[] = [
  {path: '/static', Component: Page},
  {
    path: '*',
    Component: Page,
    HydrateFallback: () => null,
    async loader({params}) {
      const to = await load(`/${params['*']}`);
      return to ? redirect(to) : null;
    },
  },
];
const options = {basename: setUp.base};
const router = setUp.alone
  ? createBrowserRouter(routes, options)
  : createReactRouter(history, routes, options);

createRoot(root).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
expose({
  router,
  push: (path, state) => router.navigate(path, {state}),
  replace: (path, state) => router.navigate(path, {state, replace: true}),
  go: delta => router.navigate(delta),
  state: () => router.state.location.state,
  isIdle: () => isArmed && router.state.navigation.state === 'idle',
});
