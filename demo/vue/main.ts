import {computed, createApp, defineComponent, h, watchEffect, type VNode} from 'vue';
import {AppLink} from './app-link.js';
import {path} from './history.js';
import {StockCount} from './stock-count.js';

interface Page {
  title: string;
  content?: () => VNode;
}

const link = (to: string, text: string): VNode => h(AppLink, {to}, () => text);
const lead = (...children: (VNode | string)[]): VNode => h('p', {class: 'lead'}, children);

const PAGES: Record<string, Page> = {
  '/': {
    title: 'The engine, under Vue',
    content: () =>
      lead('No router and no MobX. Start a ', link('/count', 'stock count'), ', then press Back.'),
  },
  '/count': {title: 'Stock count', content: () => h(StockCount)},
  '/about': {
    title: 'About this app',
    content: () =>
      lead(
        'It lives under the prefix ',
        h('code', '/vue'),
        '. Its source is in ',
        h('code', 'demo/vue'),
        '. Return to the ',
        h('a', {href: '/'}, 'orders app'),
        '.',
      ),
  },
};

const App = defineComponent(() => {
  const page = computed(() => PAGES[path.value] ?? {title: 'Page not found'});
  watchEffect(() => (document.title = `${page.value.title} · Vue`));

  return () => [
    h('header', {class: 'top-bar'}, [
      h('a', {class: 'brand', href: '/'}, 'Vue'),
      h('nav', {'aria-label': 'Main'}, [
        link('/', 'Start'),
        link('/count', 'Count'),
        link('/about', 'About'),
      ]),
    ]),
    h('main', [h('h1', page.value.title), page.value.content?.()]),
  ];
});

createApp(App).mount('#app');
