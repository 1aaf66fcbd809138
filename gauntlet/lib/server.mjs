import {once} from 'node:events';
import {createServer} from 'node:http';

const HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
const APP = `${HEAD}<title>app</title><main></main><a href="#part">part</a><p id="part"></p><script src="/app.js"></script>`;
const OTHER = `${HEAD}<title>other</title><p>Another document.</p>`;

/** @typedef {{origin: string, close(): unknown}} Server */

/**
 * Serves an app on every path but `/app.js`, its script, and `/other.html`, another document.
 * @param {string} script
 * @returns {Promise<Server>}
 */
export async function serve(script) {
  const server = createServer((request, response) => {
    const path = request.url?.split('?')[0];
    const isScript = path === '/app.js';
    response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    response.end(isScript ? script : path === '/other.html' ? OTHER : APP);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const {port} = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {origin: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections()};
}
