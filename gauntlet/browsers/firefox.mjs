// Firefox over WebDriver BiDi. Only the browser's own window has the true stack and the buttons.
import puppeteer from 'puppeteer';
import {FIREFOX, ensureBrowser} from '../../scripts/lib/browsers.js';

const READ_STACK = `(stack => ({
  entries: Array.from({length: stack.count}, (_, i) => stack.getEntryAtIndex(i).URI.spec),
  index: stack.index,
}))(gBrowser.selectedBrowser.browsingContext.sessionHistory)`;

const RATE_LIMIT = 'dom.navigation.navigationRateLimit.count';

/** Most of a scenario's time would go into starting a process and painting the toolbar. */
const FASTER = {
  'dom.ipc.keepProcessesAlive.web': 1,
  'dom.ipc.processCount': 1,
  'dom.ipc.processPrelaunch.enabled': false,
  'layout.frame_rate': 4,
  'places.history.enabled': false,
  'ui.prefersReducedMotion': 1,
};

/** @returns {Promise<import('./index.mjs').Driver>} */
export async function launchFirefox() {
  const executablePath = await ensureBrowser(FIREFOX);
  /** @type {import('puppeteer').Browser[]} */
  const browsers = [];
  return {
    // The buttons work on the selected tab, so each window is a Firefox of its own.
    async newWindow() {
      const browser = await puppeteer.launch({
        browser: 'firefox',
        executablePath,
        args: ['--remote-allow-system-access'],
        networkEnabled: false,
        timeout: 120_000,
        // The recommended preferences lift the limit on history calls, which users have.
        extraPrefsFirefox: {...FASTER, 'remote.prefs.recommended': false},
      });
      browsers.push(browser);
      return wrap(browser);
    },
    close: () => Promise.all(browsers.map(browser => browser.close())),
  };
}

/**
 * @param {import('puppeteer').Browser} browser
 * @returns {Promise<import('./index.mjs').Window>}
 */
async function wrap(browser) {
  // Puppeteer has no public way to send a BiDi command.
  const {connection} = /** @type {any} */ (browser);
  /** @type {(method: string, params: object) => Promise<any>} */
  const send = async (method, params) => (await connection.send(method, params)).result;

  /** @type {(context: string, source: string, userActivation?: boolean) => Promise<any>} */
  async function evaluate(context, source, userActivation = false) {
    const {result, exceptionDetails} = await send('script.evaluate', {
      expression: `(async () => JSON.stringify({value: await ${source}}))()`,
      target: {context},
      awaitPromise: true,
      userActivation,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return JSON.parse(result.value).value;
  }

  const {contexts} = await send('browsingContext.getTree', {'moz:scope': 'chrome'});
  /** @param {string} source */
  const inWindow = source => evaluate(contexts[0].context, source);

  return {
    async newPage() {
      await inWindow(`Services.prefs.clearUserPref('${RATE_LIMIT}')`);
      const {context} = await send('browsingContext.create', {type: 'tab'});
      return {
        evaluate: (expression, userGesture) =>
          evaluate(context, `(0, eval)(${JSON.stringify(expression)})`, userGesture),
        addInitScript: source =>
          send('script.addPreloadScript', {
            functionDeclaration: `() => {${source}}`,
            contexts: [context],
          }),
        readStack: () => inWindow(READ_STACK),
        goToIndex: index => inWindow(`gBrowser.gotoIndex(${index})`),
        type: url => inWindow(`openTrustedLinkIn(${JSON.stringify(url)}, 'current')`),
        reload: () => inWindow('gBrowser.reload()'),
        lowerRateLimit: () => inWindow(`Services.prefs.setIntPref('${RATE_LIMIT}', 100)`),
        close: () => send('browsingContext.close', {context}),
      };
    },
  };
}
