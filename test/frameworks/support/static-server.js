// Serves a static export from ./out, under the base path of APP_CONFIG.
import {existsSync, readFileSync, statSync} from 'node:fs';
import {createServer} from 'node:http';
import {extname, join, resolve} from 'node:path';

const {basePath = ''} = JSON.parse(process.env.APP_CONFIG ?? '{}');
/** @type {Record<string, string>} */
const TYPES = {'.html': 'text/html', '.js': 'text/javascript', '.txt': 'text/plain'};

createServer((request, response) => {
  const {pathname} = new URL(request.url ?? '', 'http://localhost');
  const path = resolve(
    'out',
    `.${decodeURIComponent(pathname).replace(new RegExp(`^${basePath}`), '')}`,
  );
  const file = [path, `${path}.html`, join(path, 'index.html')].find(
    candidate => existsSync(candidate) && statSync(candidate).isFile(),
  );
  if (!file) response.writeHead(404).end();
  else response.setHeader('content-type', TYPES[extname(file)] ?? '').end(readFileSync(file));
}).listen(Number(process.env.PORT), process.env.HOST);
