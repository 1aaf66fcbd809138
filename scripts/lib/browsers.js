import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {fileURLToPath} from 'node:url';
import {succeeds} from './run.js';

const IS_ROOT = process.getuid?.() === 0;

/** Half of a test's processor time would go into spare processes and the toolbar's own web pages. */
const SLOW_FEATURES = [
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
];

export const CHROME_FLAGS = [
  `--disable-features=${SLOW_FEATURES.join()}`,
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  // A bar that appears late resizes a new window, which ends a view transition in it.
  '--disable-infobars',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  // Chrome refuses to start its sandbox as root.
  ...(IS_ROOT ? ['--no-sandbox'] : []),
];

/**
 * @typedef {object} Browser
 * @property {string} name
 * @property {string} variable The environment variable that names its executable.
 * @property {string[]} commands
 * @property {string[]} macPaths
 * @property {string} windowsPath
 * @property {string} aptPackage
 * @property {() => Promise<string | undefined>} [download]
 */

/** @type {Browser} */
export const CHROME = {
  name: 'Chrome',
  variable: 'CHROME_BIN',
  commands: ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'],
  macPaths: [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ],
  windowsPath: 'Google/Chrome/Application/chrome.exe',
  aptPackage: 'chromium',
  download: downloadChrome,
};

/** @type {Browser} */
export const FIREFOX = {
  name: 'Firefox',
  variable: 'FIREFOX_BIN',
  commands: ['firefox', 'firefox-esr'],
  macPaths: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
  windowsPath: 'Mozilla Firefox/firefox.exe',
  aptPackage: 'firefox-esr',
};

/**
 * Finds or installs a browser, and leaves its path in the environment for karma and child processes.
 * @param {Browser} browser
 */
export async function ensureBrowser(browser) {
  const {name, variable} = browser;
  const path =
    process.env[variable] || (find(browser) ?? install(browser) ?? (await browser.download?.()));
  if (!path) throw new Error(`Could not find or install ${name}. Install it, or set ${variable}.`);
  if (!existsSync(path)) throw new Error(`${variable} is ${path}, which does not exist.`);
  process.env[variable] = path;
  return path;
}

/** @param {string} command */
function findOnPath(command) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map(folder => join(folder, command)).find(existsSync);
}

/** @param {Browser} browser */
function find({commands, macPaths, windowsPath}) {
  const {PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86, LOCALAPPDATA} = process.env;
  const windowsPaths = [PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA].map(
    folder => folder && join(folder, windowsPath),
  );
  const candidates = [...commands.map(findOnPath), ...macPaths, ...windowsPaths];
  return candidates.find(path => path && existsSync(path));
}

/** @param {Browser} browser */
function install(browser) {
  aptInstall([browser.aptPackage]);
  return find(browser);
}

/**
 * Finds or installs a program that a browser test needs.
 * @param {string} command
 * @param {string} aptPackage
 */
export function ensureCommand(command, aptPackage) {
  if (!findOnPath(command)) aptInstall([aptPackage]);
  if (!findOnPath(command)) throw new Error(`Could not find or install ${command}.`);
}

/**
 * Does nothing unless this is root on a system with apt-get.
 * @param {string[]} packages
 */
export function aptInstall(packages) {
  if (!IS_ROOT || !findOnPath('apt-get')) return;
  console.log(`Installing ${packages.join(', ')} with apt-get.`);
  /** @param {string[]} args */
  const apt = (...args) =>
    succeeds('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=300', ...args], {
      env: {...process.env, DEBIAN_FRONTEND: 'noninteractive'},
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  // One unreachable source fails the update, while the others may still have the package.
  apt('update');
  apt('install', '--yes', '--no-install-recommends', ...packages);
}

async function downloadChrome() {
  const {default: puppeteer} = await import('puppeteer');
  const path = puppeteer.executablePath();
  if (existsSync(path)) return path;
  console.log("Chrome not found: downloading Puppeteer's build.");
  const cli = fileURLToPath(import.meta.resolve('puppeteer/internal/node/cli.js'));
  succeeds(process.execPath, [cli, 'browsers', 'install', 'chrome']);
  return existsSync(path) ? path : undefined;
}
