import {serve} from 'srvx';
import {staticMiddleware} from 'srvx/static';
import app from './dist/server/server.js';

serve({
  hostname: process.env.HOST,
  port: process.env.PORT,
  middleware: [staticMiddleware({dir: 'dist/client'})],
  fetch: app.fetch,
});
