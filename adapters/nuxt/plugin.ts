import {defineNuxtPlugin, type Plugin} from 'nuxt/app';
import {RouterError, type BrowserHistory} from '../../history/index.js';
import {connectVueRouter} from '../vue-router/connect.js';
import {engines} from './router-options.js';

const plugin: Plugin<{history: BrowserHistory}> = defineNuxtPlugin({
  name: 'snapback-router',
  // Right after the plugin that makes the router, and ahead of the app's own.
  enforce: 'pre',
  dependsOn: ['nuxt:router'],
  setup({$router: router}) {
    const history = router && engines.get(router.options.history);
    if (!history) {
      throw new RouterError(
        'invalid-argument',
        'snapback-router/nuxt needs a pages/ folder, and no history option in router.options.',
      );
    }
    connectVueRouter(router);
    return {provide: {history}};
  },
});

export default plugin;
