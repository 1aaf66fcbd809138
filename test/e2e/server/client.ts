import {hydrateRoot} from 'react-dom/client';
import {BrowserHistory} from 'snapback-router';
import {PREFIX, createApp} from './app.js';

const {router, element} = createApp(new BrowserHistory({prefix: PREFIX}), {
  user: /user=(\w+)/.exec(document.cookie)?.[1],
  fetchOrder: async id => `Order ${id}`,
});
await router.$settled();
hydrateRoot(document.getElementById('root')!, element);
