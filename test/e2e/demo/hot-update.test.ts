import type {Plugin, ViteDevServer} from 'vite';
import {serveDemoSource} from './serve.js';
import {Visitor} from './visitor.js';

describe('demo: editing the routes file under Vite', () => {
  let vite: ViteDevServer;
  let isEdited = false;

  const editor: Plugin = {
    name: 'editor',
    enforce: 'pre',
    transform(code, id) {
      // Components take hot updates, as under React's Fast Refresh. Vite then reloads no page.
      if (id.endsWith('.tsx')) return `${code}\nimport.meta.hot.accept();`;
      if (isEdited && id.endsWith('/orders/routes.ts'))
        return code.replace('!!session.user ||', 'true ||');
      return undefined;
    },
  };
  const visitor = Visitor.forEachTest(async () => (vite = await serveDemoSource([editor])));

  it('leaves no old guard running, and keeps the stack', async () => {
    await visitor.open('/reports', 'Reports');
    await visitor.follow('Billing', 'Sign in');
    await visitor.follow('Products');

    isEdited = true;
    const {client} = vite.environments;
    const routes = await client.moduleGraph.getModuleByUrl('/orders/routes.ts');
    await Promise.all([visitor.page.waitForNavigation(), client.reloadModule(routes!)]);

    await visitor.follow('Billing');
    await visitor.hasStack('/reports /sign-in?returnTo=%2Fbilling /products [/billing]');
  });
});
