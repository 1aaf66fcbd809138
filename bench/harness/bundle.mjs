// Every library is bundled as an app would ship it: browser export conditions, NODE_ENV=production.
import {build} from 'esbuild';
import {existsSync, realpathSync} from 'node:fs';
import {join} from 'node:path';
import {BENCH_DIR, OURS, consumerDir, projectDir} from './project.mjs';

/** Peers that cannot run on the current MobX. */
const ALIASES = {
  'boring-router': {mobx: 'mobx5'},
  'mobx-state-router': {mobx: 'mobx6', 'mobx-react-lite': 'mobx-react-lite4'},
};

function fromCheckout(external) {
  const project = projectDir();
  const consumer = consumerDir();
  const installed = name => {
    const dir = join(project, 'node_modules', name);
    if (!existsSync(dir)) throw new Error(`${name} is not installed in ${project}`);
    return realpathSync(dir);
  };
  return {
    name: 'ours',
    setup(bundler) {
      const filter = new RegExp(`^(${OURS}|mobx|react|react-dom|scheduler)(/|$)`);
      bundler.onResolve({filter}, async ({path, kind, pluginData}) => {
        const [name] = path.split('/');
        if (pluginData || external.includes(name)) return undefined;
        const resolveDir =
          name === OURS ? consumer : installed(name === 'scheduler' ? 'react-dom' : name);
        const found = await bundler.resolve(path, {kind, resolveDir, pluginData: true});
        if (found.errors.length)
          throw new Error(`cannot resolve "${path}" from ${project} (is it built?)`);
        return {path: found.path, sideEffects: found.sideEffects};
      });
    },
  };
}

/** Bundles `source`, whose imports are relative to the benchmark's directory, and returns the code. */
export async function bundle(lib, source, {minify = false, external = []} = {}) {
  const plugins = lib === 'ours' ? [fromCheckout(external)] : [];
  const alias = Object.entries(ALIASES[lib] ?? {}).filter(([name]) => !external.includes(name));
  try {
    const result = await build({
      stdin: {contents: source, resolveDir: BENCH_DIR},
      absWorkingDir: BENCH_DIR,
      // The project's tsconfig.json would lead to the sources instead of the build.
      tsconfigRaw: {},
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'browser',
      target: 'es2022',
      legalComments: 'none',
      logLevel: 'silent',
      define: {
        'process.env.NODE_ENV': '"production"',
        __VUE_OPTIONS_API__: 'false',
        __VUE_PROD_DEVTOOLS__: 'false',
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
      },
      alias: Object.fromEntries(alias),
      minify,
      external,
      plugins,
    });
    return result.outputFiles[0].text;
  } catch (error) {
    throw new Error(`${lib}: ${error.errors?.[0]?.text ?? error.message}`);
  }
}
