import {readFileSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {build} from 'esbuild';
import {VUE_FLAGS} from '../../scripts/lib/bundling.js';
import {HOSTS, ROOT} from '../../scripts/lib/project.js';

export const GAUNTLET = join(ROOT, 'gauntlet');

/**
 * @typedef {object} BundleOptions
 * @property {boolean} [development] Keeps the libraries' checks and warnings.
 * @property {boolean} [zone] Loads zone.js first.
 */

/**
 * Bundles an app of `apps/` for production. `HOSTS_DIR` names a folder with other versions of the
 * hosts. Ours is this checkout's source, found through the
 * `paths` of `tsconfig.json`, unless `PROJECT_DIR` names another checkout that is built.
 * @param {string} app
 * @param {BundleOptions} [options]
 */
export async function bundle(app, {development = false, zone = false} = {}) {
  const {PROJECT_DIR, HOSTS_DIR} = process.env;
  const host = app.replace(/^ours-/, '');
  const file = host in HOSTS ? `hosts/${host}` : `${app}.mjs`;
  const mode = development ? 'development' : 'production';
  const checkout = PROJECT_DIR && app !== 'boring-router' ? resolve(PROJECT_DIR) : undefined;
  const {outputFiles = []} = await build({
    absWorkingDir: GAUNTLET,
    stdin: {
      contents: `${zone ? "import 'zone.js';" : ''} import './apps/${file}';`,
      resolveDir: GAUNTLET,
    },
    // The apps are imported for their effects, which the package says its files do not have.
    ignoreAnnotations: true,
    jsx: 'automatic',
    resolveExtensions: ['.tsx', '.ts', '.jsx', '.js', '.mjs'],
    minify: !development && host in HOSTS,
    conditions: [mode],
    bundle: true,
    write: false,
    logLevel: 'silent',
    target: 'es2022',
    alias: app === 'boring-router' ? {mobx: 'mobx5', react: 'react16'} : {},
    plugins: [
      ...(HOSTS_DIR ? [otherHosts(resolve(HOSTS_DIR))] : []),
      ...(checkout ? [otherCheckout(checkout)] : []),
    ],
    define: {
      'process.env.NODE_ENV': JSON.stringify(mode),
      ALONE: String(host === app),
      ...(!development && {ngDevMode: 'false'}),
      ...VUE_FLAGS,
    },
  });
  return outputFiles.map(({text}) => text).join('');
}

/**
 * Takes the library and MobX from the other checkout, and one copy of each host from this one.
 * @param {string} checkout
 * @returns {import('esbuild').Plugin}
 */
function otherCheckout(checkout) {
  const sources = [
    {resolveDir: checkout, packages: ['snapback-router', 'mobx']},
    {resolveDir: ROOT, packages: Object.values(HOSTS).flat()},
  ];
  return {
    name: 'other-checkout',
    setup(builder) {
      // Its `paths` would lead to the source.
      builder.initialOptions.tsconfigRaw = {};
      for (const {resolveDir, packages} of sources) resolveFrom(builder, resolveDir, packages);
    },
  };
}

/**
 * Takes every package that `folder` depends on from there, whoever imports it.
 * @param {string} folder
 * @returns {import('esbuild').Plugin}
 */
function otherHosts(folder) {
  const {dependencies} = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return {
    name: 'other-hosts',
    setup: builder => resolveFrom(builder, folder, Object.keys(dependencies)),
  };
}

/**
 * @param {import('esbuild').PluginBuild} builder
 * @param {string} resolveDir
 * @param {string[]} packages
 */
function resolveFrom(builder, resolveDir, packages) {
  const filter = new RegExp(`^(${packages.join('|')})(/|$)`);
  builder.onResolve({filter}, ({path, kind, pluginData: isOwnCall}) =>
    isOwnCall ? undefined : builder.resolve(path, {kind, resolveDir, pluginData: true}),
  );
}
