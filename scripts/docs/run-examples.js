import {spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync} from 'node:fs';
import {createServer} from 'node:http';
import {build} from 'esbuild';
import {launchChrome} from '../../test/support/launch.js';
import {VUE_FLAGS} from '../lib/bundling.js';
import {messageOf} from '../lib/run.js';

/** @typedef {import('./examples.js').Example} Example */

const TIMEOUT_MS = 30_000;
const HTML = '<!doctype html><link rel="icon" href="data:,"><div id="root"></div>';

/**
 * Runs each example afresh, and returns what went wrong.
 * @param {Example[]} examples
 * @param {string} directory
 */
export async function runExamples(examples, directory) {
  const browser = await launchChrome({protocolTimeout: TIMEOUT_MS});
  const server = createServer((_request, response) => response.end(HTML)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const {port} = /** @type {import('node:net').AddressInfo} */ (server.address());
  const problems = [];
  for (const example of examples) {
    try {
      const code = await bundle(example, directory);
      if (example.needsNode) runInNode(code, directory);
      else await runInChrome(code, browser, `http://127.0.0.1:${port}/`);
    } catch (error) {
      problems.push(`${example.place}: ${messageOf(error)}`);
    }
  }
  await browser.close();
  server.close();
  return problems;
}

/**
 * @param {Example} example
 * @param {string} directory
 */
async function bundle({file, needsNode}, directory) {
  const {outputFiles} = await build({
    absWorkingDir: directory,
    entryPoints: [file],
    bundle: true,
    write: false,
    format: 'esm',
    jsx: 'automatic',
    logLevel: 'silent',
    define: VUE_FLAGS,
    ...(needsNode && {platform: 'node', packages: 'external'}),
    plugins: [
      {
        name: 'shown-results',
        setup: builder =>
          builder.onLoad({filter: /\.md[\\/][\w.-]+$/}, ({path}) => ({
            contents: withAngularCompiler(assertResults(readFileSync(path, 'utf8'))),
            loader: 'tsx',
          })),
      },
    ],
  });
  return outputFiles.map(({text}) => text).join('');
}

/**
 * An Angular app is compiled by its build tool. An example has to be compiled as it runs.
 * @param {string} code
 */
function withAngularCompiler(code) {
  const usesAngular = /from '(@angular\/|snapback-router\/angular)/.test(code);
  return usesAngular ? `import '@angular/compiler';${code}` : code;
}

/**
 * Turns each `expression; // => value` into an assertion.
 * @param {string} code
 */
function assertResults(code) {
  const asserting = code
    .split('\n')
    .map((line, index) =>
      line.replace(/^(\S.*); \/\/ => (.+)/, `__assert.deepEqual($1, $2, 'line ${index + 1}');`),
    )
    .join('\n');
  if (asserting.includes('// =>')) throw new Error('`// =>` must end one unindented statement.');
  return asserting === code ? code : `import {assert as __assert} from 'chai';${asserting}`;
}

/**
 * @param {string} code
 * @param {string} cwd
 */
function runInNode(code, cwd) {
  const {status, stdout, stderr} = spawnSync(process.execPath, ['--input-type=module'], {
    cwd,
    input: code,
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
  });
  if (status !== 0 || stderr) throw new Error(stdout + stderr || 'It did not end.');
}

/**
 * @param {string} code
 * @param {import('puppeteer').Browser} browser
 * @param {string} url
 */
async function runInChrome(code, browser, url) {
  const page = await browser.newPage();
  /** @type {string[]} */
  const errors = [];
  page.on('pageerror', error => errors.push(messageOf(error)));
  page.on('console', message => /error|warn/.test(message.type()) && errors.push(message.text()));
  try {
    await page.goto(url);
    await page.evaluate(async code => {
      await import(URL.createObjectURL(new Blob([code], {type: 'text/javascript'})));
      // React renders, and may fail, after the module has run.
      await new Promise(resolve => requestAnimationFrame(() => requestIdleCallback(resolve)));
    }, code);
  } finally {
    await page.close();
  }
  if (errors.length > 0) throw new Error(errors.join('\n'));
}
