import {createVueRouter, type VueRouterOptions} from 'snapback-router/vue-router';
import {createApp, defineComponent, h, watchPostEffect} from 'vue';
import {
  RouterLink,
  RouterView,
  createRouter,
  createWebHistory,
  onBeforeRouteUpdate,
  useRoute,
  type HistoryState,
} from 'vue-router';
import {expose, history, load, mayLeave, rendered, root, setUp} from './kit.js';

const Page = defineComponent(() => {
  const route = useRoute();
  onBeforeRouteUpdate(to => mayLeave(to.path));
  watchPostEffect(() => rendered(route.path));
  return () => [h('h1', route.path), h(RouterLink, {to: '/linked?q=1'}, () => 'Link')];
});

const options: VueRouterOptions = {
  routes: [{path: '/:page(.*)', component: Page}],
  scrollBehavior: (_to, _from, savedPosition) => savedPosition ?? {top: 0},
};
const router = setUp.alone
  ? createRouter({...options, history: createWebHistory()})
  : createVueRouter(history, options);
router.beforeEach(to => load(to.path));
router.onError(error => console.error(error));

createApp({render: () => h(RouterView)})
  .use(router)
  .mount(root);
expose({
  router,
  push: (path, state) => router.push({path, state: state as HistoryState}),
  replace(to, state) {
    const {path, query} = router.resolve(to);
    return router.replace({path, query, state: state as HistoryState});
  },
  go: delta => router.go(delta),
  state: () => router.options.history.state,
  isIdle: () => true,
});
