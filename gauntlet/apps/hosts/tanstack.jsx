// TanStack Router: useBlocker with an async shouldBlockFn for refusals, beforeLoad for redirects.
import {
  Link,
  RouterProvider,
  createBrowserHistory,
  createHashHistory,
  createRootRoute,
  createRoute,
  createRouter,
  redirect,
  useBlocker,
  useCanGoBack,
} from '@tanstack/react-router';
import {NuqsAdapter} from 'nuqs/adapters/tanstack-router';
import {StrictMode, useEffect, useLayoutEffect} from 'react';
import {createRoot} from 'react-dom/client';
import {toTanStackHistory} from 'snapback-router/tanstack';
import * as kit from './kit.mjs';
import {searchWith} from './nuqs.jsx';

const {app, counted, history, note, setUp} = kit;
const enableBeforeUnload = () => !!app.rules.leave;
const Search = searchWith(NuqsAdapter);
let isArmed = false;

async function shouldBlockFn({next, action}) {
  note('blocker', counted(action), next.pathname);
  return !(await kit.mayLeave(next.pathname));
}

function Page() {
  const path = `/${page.useParams()._splat}`;
  useBlocker({shouldBlockFn, enableBeforeUnload});
  useEffect(() => void (isArmed = true), []);
  useLayoutEffect(() => kit.rendered(path), [path]);
  return (
    <>
      <h1>{path}</h1>
      <Link id="link" to="/linked" search={{q: 1}}>
        Link
      </Link>
      <output>{`${useCanGoBack()}`}</output>
      {setUp.variant === 'nuqs' && <Search />}
    </>
  );
}

const top = createRootRoute();
const page = createRoute({
  getParentRoute: () => top,
  path: '$',
  component: Page,
  async beforeLoad({location}) {
    const to = await kit.loadOrRedirect(location.pathname);
    if (to) throw redirect({to});
  },
});
const router = createRouter({
  routeTree: top.addChildren([page]),
  history: setUp.alone
    ? (setUp.hash ? createHashHistory : createBrowserHistory)()
    : toTanStackHistory(history),
  basepath: setUp.base ?? setUp.prefix,
  scrollRestoration: true,
});
router.history.subscribe(({location, action}) =>
  note('subscriber', counted(JSON.stringify(action)), location.href),
);

createRoot(kit.root).render(
  <StrictMode>
    <RouterProvider router={router} />
  </StrictMode>,
);
const navigate = (path, options) =>
  router.navigate({href: (setUp.base ?? setUp.prefix ?? '') + path, ...options});
kit.expose({
  router,
  push: (path, state) => navigate(path, {state}),
  replace: (path, state) => navigate(path, {state, replace: true}),
  go: delta => router.history.go(delta),
  location: () => router.state.location.href,
  state: () => router.state.location.state,
  isIdle: () => isArmed && router.state.status === 'idle' && !router.state.isLoading,
});
