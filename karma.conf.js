// `npm test` runs this once for each layer; `npx karma start` runs every layer at once in Chrome.
import {join} from 'node:path';
import {build} from 'esbuild';
import {CHROME, CHROME_FLAGS, ensureBrowser} from './scripts/lib/browsers.js';
import {VUE_FLAGS} from './scripts/lib/bundling.js';
import {LAYERS, ROOT, temporaryDirectory} from './scripts/lib/project.js';
import {testFiles} from './scripts/lib/test-files.js';

/**
 * @typedef {object} Job
 * @property {import('./scripts/lib/browsers.js').Browser} browser
 * @property {string[]} files
 * @property {string} [grep]
 */

// Both allow popups, and leave the browser's limit on history calls as users have it.
const LAUNCHERS = {
  TestChrome: {
    base: 'ChromeHeadless',
    flags: [
      ...CHROME_FLAGS,
      '--disable-backgrounding-occluded-windows',
      '--remote-debugging-port=0',
    ],
  },
  TestFirefox: {
    // `FirefoxHeadless` takes a fixed debugger port, which two runs would fight over.
    base: 'Firefox',
    flags: ['-headless'],
    prefs: {
      // The tests' own tab is in the background while a popup is open.
      'dom.min_background_timeout_value': 4,
      'dom.timeout.enable_budget_timer_throttling': false,
      // No background traffic.
      'app.normandy.enabled': false,
      'datareporting.policy.dataSubmissionEnabled': false,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
    },
  },
};

/** @param {import('karma').Config & {job?: Job}} config */
export default async function configure(config) {
  const {browser, files, grep} = config.job ?? {
    browser: CHROME,
    files: LAYERS.flatMap(layer => testFiles(layer, 'browser')),
  };
  await ensureBrowser(browser);
  const tests = await bundle(files);
  const client = {
    args: grep ? ['--grep', grep] : [],
    // Only a test that hangs waits this long. On a busy machine, Firefox needs over ten seconds for some.
    mocha: {timeout: 40_000, forbidOnly: Boolean(process.env.CI)},
  };

  config.set({
    plugins: [
      'karma-mocha',
      'karma-chrome-launcher',
      'karma-firefox-launcher',
      'karma-sourcemap-loader',
      {'middleware:tab': ['value', serveBlankTab]},
    ],
    frameworks: ['mocha'],
    middleware: ['tab'],
    files: [tests],
    preprocessors: {[tests]: ['sourcemap']},
    client,

    browsers: [`Test${browser.name}`],
    customLaunchers: LAUNCHERS,
    // Karma moves on to the next port when one is taken.
    hostname: '127.0.0.1',
    listenAddress: '127.0.0.1',
    // Karma reports 50 results at a time, and a test of a rate limit takes over ten seconds.
    browserNoActivityTimeout: 600_000,
    browserDisconnectTimeout: 30_000,
    pingTimeout: 60_000,

    singleRun: true,
    failOnEmptyTestSuite: !grep,
    reporters: ['dots'],
    colors: Boolean(process.stdout.isTTY),
    logLevel: config.LOG_WARN,
  });
}

/** @param {string[]} files */
async function bundle(files) {
  const imports = ['test/support/setup.ts', ...files].map(file => `import './${file}';`);
  const outfile = join(temporaryDirectory(), 'tests.js');
  await build({
    stdin: {contents: imports.join('\n'), resolveDir: ROOT},
    outfile,
    bundle: true,
    target: 'es2022',
    sourcemap: 'inline',
    define: {...VUE_FLAGS, 'process.env.SEEDS': JSON.stringify(process.env.SEEDS ?? '')},
    // The package's `sideEffects: false` would drop every test file.
    ignoreAnnotations: true,
  });
  return outfile;
}

/**
 * Gives a test's popup a page at every address under `/tab`, so that it survives a reload.
 * @param {import('node:http').IncomingMessage} request
 * @param {import('node:http').ServerResponse} response
 * @param {() => void} next
 */
function serveBlankTab(request, response, next) {
  if (!/^\/tab([/?]|$)/.test(request.url ?? '')) return next();
  response.setHeader('Content-Type', 'text/html; charset=utf-8');
  response.end('<!doctype html><title>Tab</title><link rel="icon" href="data:,"><body></body>');
}
