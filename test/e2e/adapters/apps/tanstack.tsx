import {
  Link,
  RouterProvider,
  createRootRoute,
  createRoute,
  createRouter,
  redirect,
  useBlocker,
  useCanGoBack,
  type ShouldBlockFn,
} from '@tanstack/react-router';
import {StrictMode, useEffect, useLayoutEffect} from 'react';
import {createRoot} from 'react-dom/client';
import {toTanStackHistory} from 'snapback-router/tanstack';
import {app, expose, history, load, mayLeave, rendered, root, setUp} from './kit.js';

const shouldBlockFn: ShouldBlockFn = async ({next}) => !(await mayLeave(next.pathname));
const enableBeforeUnload = () => !!app.rules.leave;
let isArmed = false;

function Page() {
  const path = `/${page.useParams()._splat}`;
  useBlocker({shouldBlockFn, enableBeforeUnload});
  useEffect(() => void (isArmed = true), []);
  useLayoutEffect(() => rendered(path), [path]);
  return (
    <>
      <h1>{path}</h1>
      <Link to="/linked" search={{q: 1}}>
        Link
      </Link>
      <output>{`${useCanGoBack()}`}</output>
    </>
  );
}

const top = createRootRoute();
const page = createRoute({
  getParentRoute: () => top,
  path: '$',
  component: Page,
  async beforeLoad({location}) {
    const to =
      setUp.variant === 'signed out' && location.pathname === '/'
        ? '/sign-in'
        : await load(location.pathname);
    if (to) throw redirect({to});
  },
});
const router = createRouter({
  routeTree: top.addChildren([page]),
  history: setUp.alone ? undefined : toTanStackHistory(history),
  basepath: setUp.base,
  scrollRestoration: true,
});

if (setUp.variant === 'loaded first') await router.load();
createRoot(root).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
expose({
  router,
  push: (to, state) => router.navigate({to, state}),
  replace: (to, state) => router.navigate({to, state, replace: true}),
  go: delta => router.history.go(delta),
  state: () => router.state.location.state,
  isIdle: () => isArmed && router.state.status === 'idle',
});
