import {parse} from 'devalue';
import {hydrateRoot} from 'react-dom/client';
import {BrowserHistory, hydrate} from 'snapback-router';
import {PREFIX, createApp} from './app.js';

const {router, element} = createApp(new BrowserHistory({prefix: PREFIX}), {
  user: /user=(\w+)/.exec(document.cookie)?.[1],
  async fetchOrder(id) {
    const response = await fetch(`/api/orders/${id}`);
    return response.ok ? response.text() : undefined;
  },
});
hydrate(router, parse(document.getElementById('state')!.textContent));
await router.$settled();
hydrateRoot(document.getElementById('root')!, element);
