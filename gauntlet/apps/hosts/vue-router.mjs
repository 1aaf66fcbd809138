// vue-router: a component's guard for refusals, a global one for redirects.
import {createVueRouter} from 'snapback-router/vue-router';
import {createApp, defineComponent, h, watchPostEffect} from 'vue';
import {
  RouterLink,
  RouterView,
  createRouter,
  createWebHashHistory,
  createWebHistory,
  onBeforeRouteUpdate,
  useRoute,
} from 'vue-router';
import * as kit from './kit.mjs';

const {counted, history, note, setUp} = kit;

const Page = defineComponent(() => {
  const route = useRoute();
  onBeforeRouteUpdate(to => kit.mayLeave(to.path));
  watchPostEffect(() => kit.rendered(route.path));
  return () => [h('h1', route.path), h(RouterLink, {id: 'link', to: '/linked?q=1'}, () => 'Link')];
});

const options = {
  routes: [{path: '/:page(.*)', component: Page}],
  scrollBehavior: (_to, _from, savedPosition) => savedPosition ?? {top: 0},
};
const router = setUp.alone
  ? createRouter({
      ...options,
      history: setUp.hash ? createWebHashHistory() : createWebHistory(setUp.prefix),
    })
  : createVueRouter(history, options);

router.beforeEach(to => kit.redirectFor(to.path));
router.beforeResolve(to => kit.loadOrRedirect(to.path));
router.afterEach((to, from, failure) => note('after', to.fullPath, from.fullPath, failure?.type));
router.onError(error => console.error(error));
router.options.history.listen((to, from, {type, delta, direction}) =>
  note('listener', to, from, type, counted([delta, direction])),
);

createApp({render: () => h(RouterView)})
  .use(router)
  .mount(kit.root);

function targetOf(to, state) {
  const {path, query, hash} = router.resolve(to);
  return {path, query, hash, state};
}

kit.expose({
  router,
  push: (to, state) => router.push(targetOf(to, state)),
  replace: (to, state) => router.replace(targetOf(to, state)),
  go: delta => router.go(delta),
  location: () => router.currentRoute.value.fullPath,
  state: () => (setUp.memory ? router.options.history : window.history).state,
  isIdle: () => router.currentRoute.value.matched.length > 0,
});
