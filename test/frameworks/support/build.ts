// Installs and builds the apps in .cache/frameworks, and keeps what is still current.
import {execFileSync} from 'node:child_process';
import {createHash} from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import {delimiter, dirname, join} from 'node:path';
import {readPage} from '../../../scripts/docs/pages.js';
import {ensureNewerNode} from '../../../scripts/lib/newer-node.js';
import {ROOT, temporaryDirectory} from '../../../scripts/lib/project.js';
import {npm} from '../../../scripts/lib/run.js';

const SOURCES = join(ROOT, 'test/frameworks');
const QUIET = [
  '--ignore-scripts',
  '--prefer-offline',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];

export interface AppSpec {
  /** The folder to build in. */
  name: string;
  /** A folder of `apps/`. */
  source: string;
  /** A page of the manual, whose `in-app` examples are added to the source. */
  manual?: string;
  /** A folder of `packages/`. */
  packages: string;
  /** The app's configuration reads this from `APP_CONFIG`. */
  config?: object;
  needsNewerNode?: boolean;
  /** The arguments for Node. Paths start from the app's folder, which is beside `node_modules`. */
  build?: string[];
}

export interface Built {
  folder: string;
  node: string;
  env: NodeJS.ProcessEnv;
}

export function build(spec: AppSpec): Built {
  const {name, source, manual, packages, config = {}, needsNewerNode, build} = spec;
  const root = install(packages);
  const folder = join(root, name);
  const node = needsNewerNode ? ensureNewerNode() : process.execPath;
  const env = {
    ...process.env,
    PATH: dirname(node) + delimiter + process.env.PATH,
    APP_CONFIG: JSON.stringify(config),
    APP_ROOT: root,
    NEXT_TELEMETRY_DISABLED: '1',
    NUXT_TELEMETRY_DISABLED: '1',
  };

  const app = join(SOURCES, 'apps', source);
  const inputs = [...filesIn(app), ...filesIn(join(SOURCES, 'packages', packages)), pack()];
  const examples = manual
    ? readPage(manual).blocks.filter(({info}) => info.includes('in-app'))
    : [];
  const settings = JSON.stringify([config, build, examples]);
  unlessCurrent(join(folder, '.built'), [...inputs.map(read), settings], () => {
    rmSync(folder, {recursive: true, force: true});
    cpSync(app, folder, {recursive: true});
    cpSync(join(root, 'package.json'), join(folder, 'package.json'));
    for (const {code} of examples) {
      // The first line is a comment that names the file.
      const file = join(folder, /app\/\S+/.exec(code)![0]);
      mkdirSync(dirname(file), {recursive: true});
      writeFileSync(file, code);
    }
    if (!build) return;
    try {
      execFileSync(node, build, {cwd: folder, env, stdio: 'pipe'});
    } catch (error: any) {
      throw new Error(`The build of ${name} failed:\n${error.stdout}${error.stderr}`);
    }
  });
  return {folder, node, env};
}

/** A framework from its lockfile, and this package from its tarball, as a user gets it. */
function install(packages: string): string {
  const cwd = join(ROOT, '.cache/frameworks', packages);
  const source = join(SOURCES, 'packages', packages);
  unlessCurrent(join(cwd, 'node_modules/.installed'), filesIn(source).map(read), () => {
    cpSync(source, cwd, {recursive: true});
    npm(['ci', ...QUIET], {cwd, stdio: ['ignore', 'ignore', 'inherit']});
  });
  unlessCurrent(join(cwd, 'node_modules/snapback-router/.installed'), [read(pack())], () => {
    npm(['install', '--no-save', ...QUIET, pack()], {cwd, stdio: ['ignore', 'ignore', 'inherit']});
  });
  return cwd;
}

let tarball: string | undefined;

function pack(): string {
  if (tarball) return tarball;
  const folder = temporaryDirectory();
  npm(['pack', '--silent', '--pack-destination', folder], {stdio: ['ignore', 'pipe', 'inherit']});
  return (tarball = filesIn(folder)[0]!);
}

/** Does `work`, unless the file `stamp` says that it was done with the same inputs. */
function unlessCurrent(stamp: string, inputs: (string | Buffer)[], work: () => void): void {
  const hash = inputs.reduce((sum, input) => sum.update(input), createHash('sha256')).digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  work();
  writeFileSync(stamp, hash);
}

export function filesIn(folder: string): string[] {
  return readdirSync(folder, {recursive: true, withFileTypes: true})
    .filter(entry => entry.isFile())
    .map(entry => join(entry.parentPath, entry.name))
    .sort();
}

function read(file: string): Buffer {
  return readFileSync(file);
}
