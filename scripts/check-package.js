// Checks the package as its users get it: packed, and installed from a tarball or a git URL.
import {copyFileSync, cpSync, readdirSync, writeFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {ROOT, temporaryDirectory} from './lib/project.js';
import {main, npm, run} from './lib/run.js';

await main(() => {
  const tarball = pack();
  npm(['exec', '--', 'publint', '--strict', tarball]);
  npm(['exec', '--', 'attw', '--profile', 'esm-only', '--format', 'ascii', tarball]);
  tryInstalling(tarball);
  tryInstalling(`git+${pathToFileURL(commitWorkTree()).href}`);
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

/** @param {string} source */
function tryInstalling(source) {
  console.log(`\nInstalling from ${source}`);
  const cwd = temporaryDirectory();
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({private: true, type: 'module'}));

  npm(['install', '--prefer-offline', source], {cwd});
  const installed = readdirSync(join(cwd, 'node_modules')).filter(name => !name.startsWith('.'));
  if (installed.length > 1) throw new Error(`Expected one package, found ${installed.join(', ')}.`);
  runApp('history.js', cwd);

  npm(['install', '--prefer-offline', 'mobx@7'], {cwd});
  runApp('router.js', cwd);
}

/**
 * @param {string} name
 * @param {string} cwd
 */
function runApp(name, cwd) {
  copyFileSync(join(ROOT, 'test/package', name), join(cwd, name));
  run(process.execPath, [name], {cwd});
  console.log(`test/package/${name} works.`);
}
