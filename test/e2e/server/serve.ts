import {once} from 'node:events';
import {createServer, type IncomingMessage, type ServerResponse} from 'node:http';
import type {AddressInfo} from 'node:net';
import {fileURLToPath} from 'node:url';
import {stringify} from 'devalue';
import {build} from 'esbuild';
import {renderToString} from 'react-dom/server';
import {MemoryHistory, dehydrate} from 'snapback-router';
import {PREFIX, createApp, type Environment} from './app.js';

/** Serves the app, rendered for each request. `fetchOrder` is its database. */
export async function serveApp(fetchOrder: Environment['fetchOrder']) {
  // React's development build is the one that reports every mismatch.
  const {outputFiles: scripts} = await build({
    entryPoints: [fileURLToPath(new URL('client.ts', import.meta.url))],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: '/scripts',
    write: false,
  });

  async function respond({url, headers}: IncomingMessage, response: ServerResponse) {
    const script = scripts.find(({path}) => path === url);
    if (script) return response.setHeader('Content-Type', 'text/javascript').end(script.text);

    const orderId = /^\/api\/orders\/(\d+)$/.exec(url!)?.[1];
    if (orderId) {
      const title = await fetchOrder(Number(orderId));
      return response.writeHead(title === undefined ? 404 : 200).end(title);
    }

    const history = new MemoryHistory({initialRef: url!.slice(PREFIX.length), prefix: PREFIX});
    const asked = history.ref;
    const user = /user=(\w+)/.exec(headers.cookie ?? '')?.[1];
    const {router, element} = createApp(history, {user, fetchOrder});
    try {
      await router.$settled();
      if (history.ref !== asked) return response.writeHead(302, {Location: history.url}).end();
      return response.writeHead(router.$status, {'Content-Type': 'text/html; charset=utf-8'}).end(`
        <!doctype html><link rel="icon" href="data:,">
        <div id="root">${renderToString(element)}</div>
        <script type="application/json" id="state">${stringify(dehydrate(router))}</script>
        <script type="module" src="/scripts/client.js"></script>`);
    } finally {
      router.$dispose();
    }
  }

  const server = createServer((request, response) => void respond(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}`,
    close: () => server.close().closeAllConnections(),
  };
}
