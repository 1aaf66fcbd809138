import {once} from 'node:events';
import {mkdirSync, writeFileSync} from 'node:fs';
import {createServer, type RequestListener, type Server} from 'node:http';
import type {AddressInfo} from 'node:net';
import {join} from 'node:path';
import {build} from 'esbuild';
import type {Browser} from 'puppeteer';
import {readPage} from '../../../scripts/docs/pages.js';
import {ROOT, temporaryWorkspace} from '../../../scripts/lib/project.js';
import {launchChrome} from '../../support/launch.js';
import {ChromeTab} from '../../support/tab.js';

export const HTML = `<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.js"></script>`;

/** Bundles `files`, which may import the recipes' named examples. Gives each chunk by its path. */
export async function bundle(files: Record<string, string>): Promise<Map<string, string>> {
  const folder = join(temporaryWorkspace(), 'src');
  mkdirSync(folder);
  for (const {code} of readPage('docs/recipes.md').blocks) {
    const name = /^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1];
    if (name) writeFileSync(join(folder, name), code);
  }
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
  const {outputFiles} = await build({
    entryPoints: [join(folder, 'main.tsx')],
    alias: {
      'snapback-router/react': join(ROOT, 'react/index.ts'),
      'snapback-router': join(ROOT, 'router/index.ts'),
    },
    nodePaths: [join(ROOT, 'node_modules')],
    bundle: true,
    splitting: true,
    format: 'esm',
    jsx: 'automatic',
    outdir: '/',
    write: false,
  });
  return new Map(outputFiles.map(({path, text}) => [path, text]));
}

/** Gives each test of the surrounding suite a new tab, in a Chrome with the back/forward cache on. */
export class Visit extends ChromeTab {
  readonly #servers: Server[] = [];

  static forEachTest(): Visit {
    const visit = new Visit();
    let browser: Browser;
    before(async () => (browser = await launchChrome()));
    beforeEach(async () => visit.openIn(await browser.createBrowserContext()));
    afterEach(() => visit.page.browserContext().close());
    after(async () => {
      await browser?.close();
      for (const server of visit.#servers) server.close().closeAllConnections();
    });
    return visit;
  }

  /** Serves on a free port of this machine, and gives the origin. */
  async serve(listener: RequestListener, host = '127.0.0.1'): Promise<string> {
    const server = createServer(listener);
    this.#servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://${host}:${(server.address() as AddressInfo).port}`;
  }

  sees(heading: string): Promise<void> {
    return this.until(`document.querySelector('h1')?.textContent`, heading);
  }

  async click(text: string): Promise<void> {
    await this.page.locator(`::-p-text(${text})`).click();
  }

  /** Leaves out the origins, and the provider's query. */
  override async stack(): Promise<string> {
    return (await super.stack()).replace(/http:\/\/[^/]+|(?<=authorize)[^\s\]]*/g, '');
  }
}

export function sendApp(chunks: Map<string, string>): RequestListener {
  return ({url}, response) => {
    const isScript = url!.endsWith('.js');
    response.statusCode = isScript && !chunks.has(url!) ? 404 : 200;
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? chunks.get(url!) : HTML);
  };
}
