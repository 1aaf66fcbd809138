import {spawn, type ChildProcess} from 'node:child_process';
import {once} from 'node:events';
import {createServer, type AddressInfo} from 'node:net';
import type {Browser} from 'puppeteer';
import {launchChrome} from '../../support/launch.js';
import {eventually} from '../../support/wait.js';
import {build, type AppSpec} from './build.js';
import {Tab} from './tab.js';

const HOST = '127.0.0.1';
const SETUP_MS = 600_000;

export interface App {
  readonly origin: string;
  /** How the app spells one of its refs. */
  hrefOf(ref: string): string;
  /** What the server has printed. */
  readonly log: string;
  /** A new tab, closed after the test. Its errors fail the test. `script` runs ahead of the app. */
  open(path: string, script?: string): Promise<Tab>;
}

export interface ServedSpec extends AppSpec {
  /** The arguments for Node. The server gets `HOST` and `PORT`. */
  serve: string[];
  /** How the app spells one of its refs. */
  hrefOf?: (ref: string) => string;
}

/** Builds and serves an app for the tests of the enclosing `describe`. */
export function serveApp(spec: ServedSpec): App {
  const {hrefOf = ref => ref} = spec;
  const tabs: Tab[] = [];
  let server: ChildProcess | undefined;
  let browser: Browser | undefined;
  const app = {
    origin: '',
    hrefOf,
    log: '',
    async open(path: string, script = '') {
      const tab = new Tab(hrefOf);
      await tab.openIn(browser!, app.origin);
      tabs.push(tab);
      await tab.load(path, script);
      return tab;
    },
  };

  before(async function () {
    this.timeout(SETUP_MS);
    const {folder, node, env} = build(spec);
    const PORT = String(await findFreePort());
    app.origin = `http://${HOST}:${PORT}`;
    server = spawn(node, spec.serve, {cwd: folder, env: {...env, HOST, PORT}});
    for (const stream of [server.stdout!, server.stderr!])
      stream.on('data', text => (app.log += text));
    browser = await launchChrome();
    await eventually(() => fetch(app.origin + hrefOf('/')), 120_000).catch(() => {
      throw new Error(`The server of ${spec.name} did not start:\n${app.log}`);
    });
  });

  // A failure in `afterEach` would stop the whole run, and leave the test passed.
  beforeEach(function () {
    const test = this.currentTest!;
    const run = test.fn as () => Promise<void>;
    test.fn = async () => {
      try {
        await run();
      } finally {
        for (const tab of tabs.splice(0)) await tab.close();
      }
    };
  });

  after(async function () {
    this.timeout(SETUP_MS);
    await browser?.close();
    if (server?.kill()) await once(server, 'exit');
  });
  return app;
}

async function findFreePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const {port} = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
