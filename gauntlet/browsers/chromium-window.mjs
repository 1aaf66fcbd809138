// Chromium in a real window, with a real mouse and keyboard. Only the real Back button skips entries:
// https://chromium.googlesource.com/chromium/src/+/main/docs/history_manipulation_intervention.md
import {execFile} from 'node:child_process';
import {promisify} from 'node:util';
import {CHROME, ensureBrowser, ensureCommand} from '../../scripts/lib/browsers.js';
import {launchChromium} from './chromium.mjs';
import {startDisplay} from './display.mjs';

/** Points on the screen. */
const ADDRESS_BAR = ['220', '62'];
const PAGE = ['300', '340'];

/** @returns {Promise<import('./index.mjs').Driver>} */
export async function launchChromiumWindow() {
  await ensureBrowser(CHROME);
  ensureCommand('xdotool', 'xdotool');
  /** @type {{close(): unknown}[]} */
  const started = [];
  return {
    // A display has one mouse and one keyboard, so each window gets its own.
    async newWindow() {
      const display = await startDisplay();
      started.unshift(display);
      const env = {...process.env, DISPLAY: display.name};
      const driver = await launchChromium({headless: false, env, args: ['--window-position=0,0']});
      started.unshift(driver);
      const window = await driver.newWindow();
      /** @param {string[]} args */
      const xdotool = (...args) => promisify(execFile)('xdotool', args, {env});

      return {
        async newPage(options) {
          const page = await window.newPage(options);
          return {
            ...page,
            async click() {
              // Chrome drops input until a new document has been painted.
              const painted =
                'new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))';
              await page.evaluate(painted, false);
              await xdotool('mousemove', ...PAGE, 'click', '1');
            },
            // A key that reached the page could count as a gesture, and hide a skip. So the address bar gets it.
            pressKeys: keys => xdotool('mousemove', ...ADDRESS_BAR, 'click', '1', 'key', keys),
          };
        },
      };
    },
    async close() {
      for (const each of started) await each.close();
    },
  };
}
