import {execFile} from 'node:child_process';
import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {promisify} from 'node:util';
import {createServer, preview, type Plugin, type PreviewServer, type ViteDevServer} from 'vite';
import {ROOT} from '../../../scripts/lib/project.js';

export type DemoServer = PreviewServer | ViteDevServer;

const scratch = mkdtempSync(join(tmpdir(), 'snapback-demo-'));
process.once('exit', () => rmSync(scratch, {recursive: true, force: true}));

const outDir = join(scratch, 'dist');
const CONFIG = {
  root: join(ROOT, 'demo'),
  cacheDir: join(scratch, 'cache'),
  logLevel: 'warn',
} as const;
const FREE_PORT = {host: '127.0.0.1', port: 0};

// This keeps StrictMode and all warnings. Vite would set `production`, for every later test too.
process.env.NODE_ENV = 'development';

let built: Promise<unknown> | undefined;

/** Serves a bundle, which loads far faster than the source. */
export async function serveDemo(): Promise<PreviewServer> {
  // Not in this process: tsx rewrites the helpers that Vite copies into a bundle, and they break.
  const args = ['build', CONFIG.root, '--outDir', outDir, '--minify', 'false'];
  await (built ??= promisify(execFile)(process.execPath, [
    join(ROOT, 'node_modules/vite/bin/vite.js'),
    ...args,
  ]));
  return preview({...CONFIG, build: {outDir}, preview: FREE_PORT});
}

/** Serves the source as `npm start` does, but blind to edits on the disk. */
export async function serveDemoSource(plugins: Plugin[]): Promise<ViteDevServer> {
  const server = await createServer({...CONFIG, plugins, server: {...FREE_PORT, watch: null}});
  return server.listen();
}

export function originOf(server: DemoServer): string {
  return new URL(server.resolvedUrls!.local[0]!).origin;
}
