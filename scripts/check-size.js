// Holds each entry point to a byte budget, and proves that an app pays only for what it imports.
import {gzipSync} from 'node:zlib';
import {build} from 'esbuild';
import {compileTemporaryPackage} from './lib/compile.js';
import {main} from './lib/run.js';

/** The same import as the benchmark's `size` workload. */
const TYPICAL_IMPORT = `
  export {Router, RouteMatch} from 'snapback-router';
  export {BrowserHistory} from 'snapback-router/history';
  export {Link, NavLink, Route} from 'snapback-router/react';`;

/** Bytes, minified and gzipped, without the peers. Each is just above its size, to stop growth. */
const BUDGETS = [
  {name: 'snapback-router/history', source: "export * from 'snapback-router/history'", max: 12_000},
  {name: 'snapback-router', source: "export * from 'snapback-router'", max: 25_800},
  {name: 'snapback-router/react', source: "export * from 'snapback-router/react'", max: 12_300},
  {name: 'typical import', source: TYPICAL_IMPORT, max: 22_400},
];

/** What the typical import must leave out. */
const EXTRAS = {
  'snapback-router/history': [
    'MemoryHistory',
    'announceNavigation',
    'restoreScroll',
    'toHistoryV5',
  ],
  'snapback-router': [
    'HistoryStore',
    'findShadowedRoutes',
    'booleanParam',
    'dateParam',
    'enumParam',
    'intParam',
    'listParam',
    'numberParam',
  ],
  'snapback-router/react': ['lazyView', 'useBlocker'],
};

await main(async () => {
  const directory = compileTemporaryPackage();
  const problems = [...(await checkBudgets(directory)), ...(await checkExtras(directory))];
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log(`The typical import leaves out all ${Object.values(EXTRAS).flat().length} extras.`);
});

/** @param {string} directory */
async function checkBudgets(directory) {
  const problems = [];
  for (const {name, source, max} of BUDGETS) {
    const bytes = gzipSync(await bundle(source, directory, {minify: true}), {level: 9}).length;
    console.log(`${name.padEnd(24)} ${String(bytes).padStart(6)} of ${max} bytes`);
    if (bytes > max) problems.push(`${name} is ${bytes - max} bytes over its budget.`);
  }
  return problems;
}

/** @param {string} directory */
async function checkExtras(directory) {
  const problems = [];
  const typical = await bundle(TYPICAL_IMPORT, directory, {minify: false});
  for (const [entryPoint, names] of Object.entries(EXTRAS)) {
    const whole = await bundle(`export * from '${entryPoint}'`, directory, {minify: false});
    for (const name of names) {
      const declaration = new RegExp(`^(var|class|(async )?function) ${name}\\d*\\b`, 'm');
      // Otherwise a renamed extra would pass as shaken out.
      if (!declaration.test(whole)) problems.push(`${entryPoint} does not declare ${name}.`);
      if (declaration.test(typical)) problems.push(`The typical import includes ${name}.`);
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
  const {outputFiles} = await build({
    stdin: {contents, resolveDir},
    bundle: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'silent',
    define: {'process.env.NODE_ENV': '"production"'},
    external: ['mobx', 'mobx-react', 'react'],
    minify,
  });
  return outputFiles.map(file => file.text).join('');
}
