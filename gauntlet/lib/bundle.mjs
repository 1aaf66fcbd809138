import {join, resolve} from 'node:path';
import {build} from 'esbuild';
import {VUE_FLAGS} from '../../scripts/lib/bundling.js';
import {HOSTS, ROOT} from '../../scripts/lib/project.js';

export const GAUNTLET = join(ROOT, 'gauntlet');

/**
 * Bundles a file of `apps/` for production. Ours is this checkout's source, found through the
 * `paths` of `tsconfig.json`, unless `PROJECT_DIR` names another checkout that is built.
 * @param {string} app
 */
export async function bundle(app) {
  const {PROJECT_DIR} = process.env;
  const checkout = PROJECT_DIR && app !== 'boring-router' ? resolve(PROJECT_DIR) : undefined;
  const {outputFiles = []} = await build({
    absWorkingDir: GAUNTLET,
    entryPoints: [`apps/${app}.mjs`],
    bundle: true,
    write: false,
    logLevel: 'silent',
    target: 'es2022',
    alias: app === 'boring-router' ? {mobx: 'mobx5', react: 'react16'} : {},
    plugins: checkout ? [otherCheckout(checkout)] : [],
    define: {'process.env.NODE_ENV': '"production"', ...VUE_FLAGS},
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
      for (const {resolveDir, packages} of sources) {
        const filter = new RegExp(`^(${packages.join('|')})(/|$)`);
        builder.onResolve({filter}, ({path, kind, pluginData: isOwnCall}) =>
          isOwnCall ? undefined : builder.resolve(path, {kind, resolveDir, pluginData: true}),
        );
      }
    },
  };
}
