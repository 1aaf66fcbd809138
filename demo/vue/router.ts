import {mountDevtools} from 'snapback-router/devtools';
import {announceNavigation} from 'snapback-router/history';
import {createVueRouter} from 'snapback-router/vue-router';
import {history} from './history.js';
import {About, NotFound, Start} from './pages.js';
import {StockCount} from './stock-count.js';

// The one changed line. It was `createRouter({history: createWebHistory('/vue'), …})`.
export const router = createVueRouter(history, {
  routes: [
    {path: '/', component: Start, meta: {title: 'vue-router, on the engine'}},
    {path: '/count', component: StockCount, meta: {title: 'Stock count'}},
    {path: '/about', component: About, meta: {title: 'About this app'}},
    {path: '/:rest(.*)', component: NotFound, meta: {title: 'Page not found'}},
  ],
  scrollBehavior: (_to, _from, savedPosition) => savedPosition ?? {top: 0},
});

announceNavigation(history);
mountDevtools(history, {open: innerWidth >= 900});
