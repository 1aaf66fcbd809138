// Real WebKit, as Debian's WebKitGTK. Each page is a process that runs `webkit.py`.
import {spawn} from 'node:child_process';
import {EventEmitter, once} from 'node:events';
import {createInterface} from 'node:readline';
import {fileURLToPath} from 'node:url';
import {aptInstall} from '../../scripts/lib/browsers.js';
import {temporaryDirectory} from '../../scripts/lib/project.js';
import {succeeds} from '../../scripts/lib/run.js';
import {startDisplay} from './display.mjs';

/** Only the system's own Python has the system's `gi` module. */
const PYTHON = '/usr/bin/python3';
const SCRIPT = fileURLToPath(new URL('webkit.py', import.meta.url));
const PACKAGES = ['python3-gi', 'gir1.2-webkit2-4.1'];

/**
 * @param {{isPrivate: boolean}} options
 * @returns {Promise<import('./index.mjs').Driver>}
 */
export async function launchWebKit({isPrivate}) {
  if (!isInstalled()) aptInstall(PACKAGES);
  if (!isInstalled()) throw new Error(`WebKit needs Linux, with ${PACKAGES.join(' and ')}.`);
  const display = await startDisplay();
  return {
    async newWindow() {
      const env = {
        PATH: process.env.PATH,
        HOME: temporaryDirectory(),
        DISPLAY: display.name,
        NO_AT_BRIDGE: '1',
        // Only for speed: there is no GPU.
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      };
      return {newPage: ({navigationApi}) => newPage(env, {navigationApi, isPrivate})};
    },
    close: async () => display.close(),
  };
}

function isInstalled() {
  const check = "import gi; gi.require_version('WebKit2', '4.1')";
  return succeeds(PYTHON, ['-c', check], {stdio: 'ignore'});
}

/**
 * @param {NodeJS.ProcessEnv} env
 * @param {{navigationApi: boolean, isPrivate: boolean}} options
 * @returns {Promise<import('./index.mjs').Page>}
 */
async function newPage(env, options) {
  const child = spawn(PYTHON, [SCRIPT, JSON.stringify(options)], {
    env,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const exited = once(child, 'exit');
  const replies = new EventEmitter();
  createInterface(child.stdout).on('line', line => {
    const reply = JSON.parse(line);
    replies.emit(String(reply.id), reply);
  });
  // A write to a process that has ended is reported by `replyTo`.
  child.stdin.on('error', () => {});

  /** @param {string} id */
  async function replyTo(id) {
    const ended = exited.then(() => [{error: 'WebKit has ended'}]);
    const [{result, error}] = await Promise.race([once(replies, id), ended]);
    if (error) throw new Error(error);
    return result;
  }

  let lastId = 0;
  /** @type {(command: string, argument?: unknown) => Promise<any>} */
  function send(command, argument = null) {
    const id = String(++lastId);
    child.stdin.write(`${JSON.stringify({id, command, argument})}\n`);
    return replyTo(id);
  }

  await replyTo('loaded');
  return {
    // WebKit counts every script that its embedder runs as a user gesture.
    evaluate: expression => send('evaluate', expression),
    addInitScript: source => send('add_init_script', source),
    readStack: () => send('read_stack'),
    goToIndex: index => send('go_to_index', index),
    type: url => send('type', url),
    reload: () => send('reload'),
    close() {
      child.stdin.end();
      return exited;
    },
  };
}
