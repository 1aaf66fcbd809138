// Holds each entry point to a byte budget, and proves that an app pays only for what it imports.
import {gzipSync} from 'node:zlib';
import {build} from 'esbuild';
import {compileTemporaryPackage} from './lib/compile.js';
import {HOSTS} from './lib/project.js';
import {main} from './lib/run.js';

/** The same import as the benchmark's `size` workload. */
const TYPICAL_IMPORT = `
  export {Router, RouteMatch} from 'snapback-router';
  export {BrowserHistory} from 'snapback-router/history';
  export {Link, NavLink, Route} from 'snapback-router/react';`;

const ENGINE = "export {BrowserHistory} from 'snapback-router/history';";

/** @param {string} specifier */
const whole = specifier => `export * from '${specifier}';`;

/**
 * Bytes, minified and gzipped, without the peers. With a `base`, they are those added to it. But for
 * the adapters', each `max` is about 2% above today's size, so that growth is a decision. A `target`
 * is the size that the project aims for and has not reached.
 * @type {{name: string, source: string, base?: string, max: number, target?: number}[]}
 */
const BUDGETS = [
  {name: 'typical import', source: TYPICAL_IMPORT, max: 57_100, target: 37_000},
  {name: 'BrowserHistory alone', source: ENGINE, max: 23_400, target: 15_500},
  ...Object.keys(HOSTS).map(host => ({
    name: `added by /${host}`,
    source: whole(`snapback-router/${host}`),
    base: ENGINE,
    max: 4850,
  })),
  {name: 'added by /devtools', source: whole('snapback-router/devtools'), base: ENGINE, max: 7500},
  {name: 'all of /history', source: whole('snapback-router/history'), max: 38_600},
  {name: 'all of the root', source: whole('snapback-router'), max: 71_000},
  {name: 'all of /react', source: whole('snapback-router/react'), max: 39_900},
];

const ENGINE_PARTS = [
  'AbstractHistory',
  'RouterError',
  'getActiveHistoryEntryIndex',
  'isHistoryEntryEqual',
  'isSamePage',
  'normalizeRef',
  'splitRef',
];

/** The first five are behind the router's methods, such as `$backTo` and `$signOut`. */
const ROUTER_PARTS = [
  'backTo',
  'removeEntries',
  'setUser',
  'forgetUser',
  'eraseEntryState',
  'RouteBuilder',
  'getActiveHistoryEntry',
  'isClickForBrowser',
];

/**
 * The exports that the engine and the typical import are built from. Every other export must stay
 * out of them, so a new one is checked without being listed.
 */
const PARTS = {
  'BrowserHistory alone': {source: ENGINE, parts: ENGINE_PARTS},
  'The typical import': {source: TYPICAL_IMPORT, parts: [...ENGINE_PARTS, ...ROUTER_PARTS]},
};

await main(async () => {
  const directory = compileTemporaryPackage();
  const problems = [...(await checkBudgets(directory)), ...(await checkExtras(directory))];
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log('Every other export stays out of what does not import it.');
});

/** @param {string} directory */
async function checkBudgets(directory) {
  /** @param {string} source */
  async function sizeOf(source) {
    return source
      ? gzipSync((await bundle(source, directory, {minify: true})).text, {level: 9}).length
      : 0;
  }

  const problems = [];
  for (const {name, source, base = '', max, target = Infinity} of BUDGETS) {
    const bytes = (await sizeOf(base + source)) - (await sizeOf(base));
    const miss = bytes > target ? `, which misses the target of ${target}` : '';
    console.log(`${name.padEnd(24)} ${String(bytes).padStart(6)} of ${max} bytes${miss}`);
    if (bytes > max) problems.push(`${name} is ${bytes - max} bytes over its budget.`);
  }
  return problems;
}

/**
 * An export is left out if importing it too makes the bundle's code longer.
 * @param {string} directory
 */
async function checkExtras(directory) {
  const problems = [];
  for (const [title, {source, parts}] of Object.entries(PARTS)) {
    const base = await bundle(source, directory, {minify: false});
    const seen = new Set([...base.exports, ...parts]);
    for (const specifier of [
      'snapback-router/history',
      'snapback-router',
      'snapback-router/react',
    ]) {
      for (const name of (await bundle(whole(specifier), directory, {minify: false})).exports) {
        if (seen.has(name)) continue;
        seen.add(name);
        const more = `${source} export {${name}} from '${specifier}';`;
        const {codeBytes} = await bundle(more, directory, {minify: false});
        if (codeBytes <= base.codeBytes) problems.push(`${title} includes ${name}.`);
      }
    }
  }
  return problems;
}

/**
 * Bundles as an app would for production.
 * @param {string} contents
 * @param {string} resolveDir
 * @param {{minify: boolean}} options
 */
async function bundle(contents, resolveDir, {minify}) {
  const {outputFiles, metafile} = await build({
    stdin: {contents, resolveDir},
    bundle: true,
    write: false,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'silent',
    define: {'process.env.NODE_ENV': '"production"'},
    external: ['mobx', 'mobx-react', 'react', ...Object.values(HOSTS).flat()],
    minify,
  });
  const outputs = Object.values(metafile.outputs);
  const inputs = outputs.flatMap(output => Object.values(output.inputs));
  return {
    text: outputFiles.map(file => file.text).join(''),
    exports: outputs.flatMap(output => output.exports),
    codeBytes: inputs.reduce((sum, input) => sum + input.bytesInOutput, 0),
  };
}
