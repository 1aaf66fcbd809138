// Checks the package as its users get it: packed, and installed from a tarball or a git URL.
import {copyFileSync, cpSync, existsSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {ENTRY_POINTS} from './lib/entry-points.js';
import {FRAMEWORKS, ROOT, temporaryDirectory} from './lib/project.js';
import {main, npm, run} from './lib/run.js';

/**
 * All that an app on each entry point has installed.
 * @type {Record<string, string[]>}
 */
const PEERS = {
  router: ['mobx'],
  'history-react': ['react', 'react-dom'],
  react: ['mobx', 'mobx-react', 'react', 'react-dom'],
  'react-router': ['react', 'react-router'],
  tanstack: ['@tanstack/react-router', 'react', 'react-dom'],
  'vue-router': ['vue', 'vue-router'],
  angular: [
    '@angular/common',
    '@angular/compiler',
    '@angular/core',
    '@angular/platform-browser',
    '@angular/router',
    'rxjs',
  ],
};

/** npm refuses these, which are too old for the adapters. Their apps can still use the engine. */
const OLD_HOSTS = ['vue@2', 'vue-router@3'];

/** The ends of the peer range of React Router 6, whose apps have `toHistoryV5` and no adapter. */
const REACT_ROUTER_6 = ['react-router-dom@6.4.0', 'react-router-dom@6'];

await main(() => {
  const tarball = pack();
  npm(['exec', '--', 'publint', '--strict', tarball]);
  npm(['exec', '--', 'attw', '--profile', 'esm-only', '--format', 'ascii', tarball]);
  // The frameworks' own tests install the tarball into real apps.
  for (const {name} of ENTRY_POINTS.filter(({name}) => !FRAMEWORKS[name]))
    runApp(name, install(tarball, (PEERS[name] ?? []).map(tested)));
  for (const host of REACT_ROUTER_6)
    runApp('react-router-6', install(tarball, ['react@18', 'react-dom@18', host]));
  runApp('history', install(tarball, OLD_HOSTS, ['--legacy-peer-deps']));
  runApp('history', install(`git+${pathToFileURL(commitWorkTree()).href}`, []));
});

function pack() {
  const directory = temporaryDirectory();
  npm(['pack', '--loglevel', 'warn', '--pack-destination', directory]);
  return join(directory, ...readdirSync(directory));
}

/** A repository of the files as they are now, committed or not, with nothing built. */
function commitWorkTree() {
  const cwd = temporaryDirectory();
  const skipped = ['.cache', '.git', 'dist', 'node_modules'];
  cpSync(ROOT, cwd, {recursive: true, filter: path => !skipped.includes(basename(path))});
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  run('git', ['init', '--quiet', '--initial-branch=main'], {cwd});
  run('git', ['add', '--all'], {cwd});
  run('git', [...identity, 'commit', '--quiet', '--no-gpg-sign', '--message=Work tree'], {cwd});
  return cwd;
}

/**
 * Makes an app that has `peers` and then installs the package, as a user would.
 * @param {string} source
 * @param {string[]} peers
 * @param {string[]} [flags]
 */
function install(source, peers, flags = []) {
  console.log(`\nInstalling ${source}, beside ${peers.join(', ') || 'nothing'}`);
  const cwd = temporaryDirectory();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({private: true, type: 'module'}));
  const command = ['install', '--prefer-offline', '--no-audit', '--no-fund', ...flags];
  if (peers.length > 0) npm([...command, ...peers], {cwd});

  const before = packagesIn(cwd);
  npm([...command, source], {cwd});
  const added = packagesIn(cwd).filter(name => !before.includes(name));
  if (added.length !== 1) throw new Error(`Expected one new package, found ${added.join(', ')}.`);
  return cwd;
}

/** @param {string} cwd */
function packagesIn(cwd) {
  const folder = join(cwd, 'node_modules');
  return existsSync(folder) ? readdirSync(folder).filter(name => !name.startsWith('.')) : [];
}

/**
 * Runs an entry point's program in `test/package`.
 * @param {string} name
 * @param {string} cwd
 */
function runApp(name, cwd) {
  copyFileSync(join(ROOT, 'test/package', `${name}.js`), join(cwd, `${name}.js`));
  run(process.execPath, [`${name}.js`], {cwd});
  console.log(`test/package/${name}.js works.`);
}

/**
 * A package at the version that the project is tested with.
 * @param {string} name
 */
function tested(name) {
  const {version} = JSON.parse(
    readFileSync(join(ROOT, 'node_modules', name, 'package.json'), 'utf8'),
  );
  return `${name}@${version}`;
}
