// Runs API Extractor on each entry point of the built package.
import {cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {CompilerState, Extractor, ExtractorConfig} from '@microsoft/api-extractor';
import {compileTemporaryPackage} from '../lib/compile.js';
import {ENTRY_POINTS} from '../lib/entry-points.js';

/**
 * A declaration in API Extractor's model.
 * @typedef {object} ApiItem
 * @property {string} kind
 * @property {string} [name]
 * @property {string} [docComment]
 * @property {ApiItem[]} [members]
 * @property {{text: string}[]} [excerptTokens]
 * @property {{startIndex: number}} [extendsTokenRange]
 */

/** @returns {{reports: string, exports: Record<string, ApiItem[]>, problems: string[]}} `reports` is a folder. */
export function extractApi() {
  const folder = prepareDeclarations();
  const configs = ENTRY_POINTS.map(entryPoint => configure(entryPoint, folder));
  const compilerState = CompilerState.create(/** @type {ExtractorConfig} */ (configs[0]), {
    additionalEntryPoints: configs.map(config => config.mainEntryPointFilePath),
  });

  /** @type {string[]} */
  const problems = [];
  const exports = configs.map((config, index) => {
    Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback(message) {
        message.handled = true;
        const isProblem = message.category !== 'console' && message.logLevel !== 'none';
        if (isProblem) problems.push(message.formatMessageWithLocation(folder));
      },
    });
    const [{members}] = JSON.parse(readFileSync(config.apiJsonFilePath, 'utf8')).members;
    return [ENTRY_POINTS[index]?.name, members];
  });
  return {reports: join(folder, 'reports'), exports: Object.fromEntries(exports), problems};
}

/**
 * API Extractor knows one entry point at a time, and would take the types of the others for ones
 * that nobody exports. So a copy of the declarations imports them by name, from an installed package.
 */
function prepareDeclarations() {
  const built = compileTemporaryPackage();
  const folder = join(built, 'api');
  for (const path of ['dist', 'package.json']) {
    cpSync(join(built, path), join(folder, 'node_modules/snapback-router', path), {
      recursive: true,
    });
  }
  cpSync(join(built, 'dist'), join(folder, 'dist'), {recursive: true});
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({name: 'snapback-router', type: 'module'}),
  );
  mkdirSync(join(folder, 'reports'));

  for (const name of readdirSync(join(folder, 'dist'), {recursive: true, encoding: 'utf8'})) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(folder, 'dist', name);
    const text = readFileSync(file, 'utf8')
      .replace(/(\.\.\/)+history\/index\.js/g, 'snapback-router/history')
      .replace(/(\.\.\/)+history\/react\/index\.js/g, 'snapback-router/history/react')
      .replace(/(\.\.\/)+router\/index\.js/g, 'snapback-router');
    writeFileSync(file, text);
  }
  return folder;
}

/**
 * @param {{name: string, types: string}} entryPoint
 * @param {string} folder
 */
function configure({name, types}, folder) {
  const compilerOptions = {
    module: 'nodenext',
    lib: ['esnext', 'dom'],
    types: [],
    strict: true,
    skipLibCheck: true,
  };
  const configObject = {
    projectFolder: folder,
    mainEntryPointFilePath: join(folder, types),
    newlineKind: 'lf',
    compiler: {overrideTsconfig: {compilerOptions, files: [types]}},
    apiReport: {
      enabled: true,
      reportFileName: name,
      // A change to a type that an export is built from is a change to the API too.
      includeForgottenExports: true,
      reportFolder: join(folder, 'reports'),
      reportTempFolder: join(folder, 'temp'),
    },
    docModel: {enabled: true, apiJsonFilePath: join(folder, `${name}.api.json`)},
    messages: {
      compilerMessageReporting: {default: {logLevel: 'error'}},
      extractorMessageReporting: {
        default: {logLevel: 'error'},
        // Everything that is exported is public, and `api.js` has its own rule for doc comments.
        'ae-missing-release-tag': {logLevel: 'none'},
        'ae-undocumented': {logLevel: 'none'},
        // A type test holds which types an app's own declarations have to name.
        'ae-forgotten-export': {logLevel: 'none'},
      },
      // The comments are plain Markdown, not TSDoc.
      tsdocMessageReporting: {default: {logLevel: 'none'}},
    },
  };
  return ExtractorConfig.prepare({
    configObject: /** @type {import('@microsoft/api-extractor').IConfigFile} */ (configObject),
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
  });
}
