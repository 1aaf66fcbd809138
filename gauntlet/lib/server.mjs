import {once} from 'node:events';
import {createServer} from 'node:http';
import {join} from 'node:path';
import {ROOT} from '../../scripts/lib/project.js';
import {bundle} from './bundle.mjs';

const HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
const APP = `${HEAD}<title>app</title><main></main><a href="#part">part</a><p id="part"></p><script src="/app.js"></script>`;
const OTHER = `${HEAD}<title>other</title><p>Another document.</p>`;
const SLOW_MS = 300;

/** @typedef {{origin: string, close(): unknown}} Server */

/**
 * @param {string} app A file of `apps/`, or `demo` for the project's demo.
 * @param {import('./bundle.mjs').BundleOptions} [options]
 * @returns {Promise<Server>}
 */
export async function serveApp(app, options) {
  return app === 'demo' ? serveDemo() : serve(await bundle(app, options));
}

/** As `npm start` does, but on a free port and blind to edits. */
async function serveDemo() {
  const vite = await import('vite');
  const server = await vite.createServer({
    root: join(ROOT, 'demo'),
    server: {host: '127.0.0.1', port: 0, watch: null},
    logLevel: 'warn',
  });
  await server.listen();
  return {origin: new URL(server.resolvedUrls?.local[0] ?? '').origin, close: () => server.close()};
}

/**
 * Serves an app on every path but `/app.js`, its script, and two other documents: `/other.html`,
 * and `/slow.html`, which takes a moment to come, as another site does.
 * @param {string} script
 * @returns {Promise<Server>}
 */
async function serve(script) {
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0];
    const isScript = path === '/app.js';
    response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    // The browser then keeps the compiled script too.
    if (isScript) response.setHeader('Cache-Control', 'max-age=600');
    if (path === '/slow.html') setTimeout(() => response.end(OTHER), SLOW_MS);
    else response.end(isScript ? script : path === '/other.html' ? OTHER : APP);
  });
  // A browser that fails to start must not leave the process waiting on this.
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const {port} = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections()};
}
