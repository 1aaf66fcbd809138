// @tanstack/react-router: useBlocker with an async shouldBlockFn, beforeLoad for redirects.
import {createElement, useEffect} from 'react';
import {createRoot} from 'react-dom/client';
import {
  RouterProvider,
  createRootRoute,
  createRoute,
  createRouter,
  redirect,
  useBlocker,
} from '@tanstack/react-router';
import {expose, permits, redirectFor, render} from './kit.mjs';

const shouldBlockFn = async ({next}) => !(await permits(next.pathname));

export function start(history) {
  let armed = false;
  let shown;
  function Page() {
    const {page} = route.useParams();
    useBlocker({shouldBlockFn, enableBeforeUnload: false});
    useEffect(() => void (armed = true), []);
    useEffect(() => render((shown = `/${page}`)), [page]);
    return null;
  }
  const root = createRootRoute();
  const route = createRoute({
    getParentRoute: () => root,
    path: '$page',
    component: Page,
    beforeLoad({location}) {
      const to = redirectFor(location.pathname);
      if (to) throw redirect({to});
    },
  });
  const router = createRouter({routeTree: root.addChildren([route]), history});
  createRoot(document.createElement('div')).render(createElement(RouterProvider, {router}));
  expose({
    push: to => router.navigate({to}),
    replace: to => router.navigate({to, replace: true}),
    busy: () => !armed || router.state.isLoading || shown !== router.state.location.pathname,
  });
}
