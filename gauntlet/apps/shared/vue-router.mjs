// Vue Router: a global beforeEach that returns false, a promise of it, or another path.
import {createApp, watch} from 'vue';
import {expose, permits, redirectFor, render} from './kit.mjs';

export function start(createRouter) {
  const router = createRouter({routes: [{path: '/:page', component: {render: () => null}}]});
  router.beforeEach(to => redirectFor(to.path) ?? permits(to.path));
  watch(router.currentRoute, route => render(route.path), {flush: 'sync'});
  createApp({render: () => null}).use(router);
  expose({push: path => router.push(path), replace: path => router.replace(path)});
}
