import {defineComponent, h, type VNode} from 'vue';
import {RouterLink} from 'vue-router';

export const link = (to: string, text: string): VNode => h(RouterLink, {to}, () => text);
const lead = (...children: (VNode | string)[]): VNode => h('p', {class: 'lead'}, children);

export const Start = defineComponent(
  () => () =>
    lead(
      'An ordinary vue-router app, with one line changed. Start a ',
      link('/count', 'stock count'),
      ', then press Back.',
    ),
);

export const About = defineComponent(
  () => () =>
    lead(
      'It lives under the prefix ',
      h('code', '/vue'),
      '. Its source is in ',
      h('code', 'demo/vue'),
      '. Return to the ',
      h('a', {href: '/'}, 'orders app'),
      '.',
    ),
);

export const NotFound = defineComponent(() => () => lead('Go to the ', link('/', 'start'), '.'));
