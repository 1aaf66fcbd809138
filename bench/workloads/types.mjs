import {spawnSync} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {interleave} from '../harness/pool.mjs';
import {BENCH_DIR, consumerDir, scratchDir, versionOf} from '../harness/project.mjs';
import {median, noise} from '../harness/report.mjs';
import {makeTree} from '../harness/tree.mjs';
import {SOURCES} from './types-source.mjs';

/** TypeScript 7 runs on one thread here: with several checkers it counts shared work more than once. */
const COMPILERS = {
  7: {name: 'typescript', flags: ['--singleThreaded']},
  6: {name: 'typescript6', flags: []},
};

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
  types: [],
};

function writeApp(lib, tree) {
  const dir = lib === 'ours' ? consumerDir() : scratchDir();
  writeFileSync(join(dir, 'app.tsx'), SOURCES[lib](tree));
  writeFileSync(join(dir, 'tsconfig.json'), JSON.stringify({compilerOptions, files: ['app.tsx']}));
  return dir;
}

function compile(lib, cwd, {name, flags}) {
  const args = [
    join(BENCH_DIR, 'node_modules', name, 'bin/tsc'),
    '--extendedDiagnostics',
    '--pretty',
    'false',
    ...flags,
  ];
  const began = performance.now();
  const {status, stdout, stderr} = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - began;
  if (status !== 0) throw new Error(`${lib}: tsc failed: ${(stdout || stderr).slice(0, 300)}`);
  const figure = label => Number(stdout.match(new RegExp(`^${label}:\\s+([\\d.]+)`, 'm'))[1]);
  return {ms, instantiations: figure('Instantiations'), checkMs: figure('Check time') * 1000};
}

export const types = {
  libs: ['boring-router', 'tanstack'],
  async run({libs, routes, tsc}) {
    const compiler = COMPILERS[tsc];
    if (!compiler) throw new Error('--tsc must be 6 or 7');
    const tree = makeTree(routes);
    const dirs = Object.fromEntries(libs.map(lib => [lib, writeApp(lib, tree)]));
    const runs = await interleave(libs, lib => compile(lib, dirs[lib], compiler), {rounds: 7});
    const rows = libs.map(lib => {
      const column = key => runs[lib].map(run => run[key]);
      return {
        lib,
        ms: median(column('ms')),
        instantiations: median(column('instantiations')),
        'check-ms': median(column('checkMs')),
        ...noise(column('ms')),
      };
    });
    return {
      title: `types, ${routes} routes, 1000 usages, TypeScript ${versionOf(compiler.name)}: median wall ms`,
      rows,
    };
  },
};
