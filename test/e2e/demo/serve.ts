import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';
import {
  build,
  createServer,
  preview,
  type InlineConfig,
  type Plugin,
  type PreviewServer,
  type ViteDevServer,
} from 'vite';

export type DemoServer = PreviewServer | ViteDevServer;

const scratch = mkdtempSync(join(tmpdir(), 'snapback-demo-'));
process.once('exit', () => rmSync(scratch, {recursive: true, force: true}));

const FREE_PORT = {host: '127.0.0.1', port: 0};
const config = (): InlineConfig => ({
  root: fileURLToPath(new URL('../../../demo', import.meta.url)),
  logLevel: 'warn',
  cacheDir: join(scratch, 'cache'),
  build: {
    outDir: join(scratch, 'dist'),
    emptyOutDir: true,
    minify: false,
    chunkSizeWarningLimit: Infinity,
  },
});

// Vite would set this to `production`, for every later test in the process too.
process.env.NODE_ENV = 'development';

let built: Promise<unknown> | undefined;

/** Serves a bundle, which loads far faster than the source. It keeps StrictMode and all warnings. */
export async function serveDemo(): Promise<PreviewServer> {
  await (built ??= build(config()));
  return preview({...config(), preview: FREE_PORT});
}

/** Serves the source as `npm start` does, but blind to edits on the disk. */
export async function serveDemoSource(plugins: Plugin[]): Promise<ViteDevServer> {
  const server = await createServer({...config(), plugins, server: {...FREE_PORT, watch: null}});
  return server.listen();
}

export function originOf(server: DemoServer): string {
  return new URL(server.resolvedUrls!.local[0]!).origin;
}
