import {expect} from 'chai';
import {hydrateRoot} from 'react-dom/client';
import {renderToString} from 'react-dom/server';
import {dehydrate, hydrate, notFound, type LoadOptions} from 'snapback-router';
import {Await} from 'snapback-router/react';
import {afterTest, createRouter, flush} from '../router/setup.js';
import {hang} from '../router/shop.js';
import {eventually, sleep} from '../support/wait.js';

async function createApp(load: () => unknown, options: LoadOptions, state?: unknown) {
  const {router} = createRouter('/sales');
  const {sales} = router.$route({sales: true});
  const handle = sales.$load(load, options);
  // As a lazy view does, this holds up the first render.
  sales.$load(flush, {hydrate: false});
  hydrate(router, state);
  await router.$settled();
  const view = (
    <Await handle={handle} pending={<progress />} notFound={<h1>None</h1>} error={<p>Failed</p>}>
      {total => <b>{String(total)}</b>}
    </Await>
  );
  return {router, view};
}

const slowly = () => sleep(50).then(() => 42);

describe('the render that hydrates <Await>', () => {
  const CASES: Record<string, [() => unknown, LoadOptions, string]> = {
    pending: [hang, {defer: true}, '<progress></progress>'],
    'pending, with hydrate: false': [hang, {defer: true, hydrate: false}, '<progress></progress>'],
    'ready, with hydrate: false': [() => 42, {defer: true, hydrate: false}, '<b>42</b>'],
    failed: [() => Promise.reject(new Error('Offline')), {}, '<p>Failed</p>'],
    'not found': [() => Promise.reject(notFound()), {}, '<h1>None</h1>'],
  };
  for (const [name, [load, options, html]] of Object.entries(CASES)) {
    it(`shows what the server showed, however far the browser has got: ${name}`, async () => {
      const server = await createApp(load, options);
      const container = document.createElement('div');
      container.innerHTML = renderToString(server.view);
      expect(container.innerHTML).to.equal(html);

      const state: unknown = JSON.parse(JSON.stringify(dehydrate(server.router)));
      const {view} = await createApp(
        name.startsWith('ready') ? slowly : async () => 42,
        options,
        state,
      );
      const errors: unknown[] = [];
      const root = hydrateRoot(container, view, {onRecoverableError: error => errors.push(error)});
      afterTest(() => root.unmount());
      await eventually(() => expect(container.innerHTML).to.equal('<b>42</b>'));
      expect(errors).to.eql([]);
    });
  }
});
