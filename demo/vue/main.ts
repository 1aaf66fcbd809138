import {createApp, defineComponent, h, watchEffect} from 'vue';
import {RouterView, useRoute} from 'vue-router';
import {link} from './pages.js';
import {router} from './router.js';

const App = defineComponent(() => {
  const route = useRoute();
  const title = (): string => String(route.meta.title);
  watchEffect(() => (document.title = `${title()} · Vue`));

  return () => [
    h('header', {class: 'top-bar'}, [
      h('a', {class: 'brand', href: '/'}, 'Vue'),
      h('nav', {'aria-label': 'Main'}, [
        link('/', 'Start'),
        link('/count', 'Count'),
        link('/about', 'About'),
      ]),
    ]),
    h('main', [h('h1', title()), h(RouterView)]),
  ];
});

const app = createApp(App).use(router);
await router.isReady();
app.mount('#app');
