import {fileURLToPath} from 'node:url';
import {createServer} from 'vite';

export interface DemoServer {
  origin: string;
  close(): Promise<void>;
}

/** Serves the demo as `npm start` does, but on a free port and blind to edits. */
export async function serveDemo(): Promise<DemoServer> {
  const server = await createServer({
    root: fileURLToPath(new URL('../../../demo', import.meta.url)),
    server: {host: '127.0.0.1', port: 0, watch: null},
    logLevel: 'warn',
  });
  await server.listen();
  return {origin: new URL(server.resolvedUrls!.local[0]!).origin, close: () => server.close()};
}
