import {expect} from 'chai';
import type {Browser} from 'puppeteer';
import {launchChrome} from '../support/launch.js';
import {Driver, serve} from './engine/driver.js';
import {RATE_LIMITED, SCENARIOS, type Scenarios} from './engine/scenarios.js';

describe('the engine, judged by the true stack', () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serve>>;

  before(async () => {
    [browser, server] = await Promise.all([launchChrome(), serve()]);
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  /** A context of its own is a window of its own, so no scenario runs in a background tab. */
  async function play(scenario: Scenarios[string], navigationApi: boolean): Promise<void> {
    const context = await browser.createBrowserContext();
    try {
      const page = await context.newPage();
      const errors: unknown[] = [];
      page.on('pageerror', error => errors.push(error));
      const tab = new Driver(await page.createCDPSession(), server.origin);
      if (!navigationApi) await tab.beforeScripts('delete window.navigation');
      await scenario(tab, navigationApi);
      expect(errors).to.eql([]);
    } finally {
      await context.close();
    }
  }

  const titleOf = (api: boolean): string => `${api ? 'with' : 'without'} the Navigation API`;

  for (const api of [true, false]) {
    describe(titleOf(api), () => {
      for (const [title, scenario] of Object.entries(SCENARIOS))
        it(title, () => play(scenario, api));
    });
  }

  describe('under the rate limit', () => {
    // They all wait out the same ten seconds.
    const runs = [true, false].flatMap(api =>
      Object.entries(RATE_LIMITED).map(([title, scenario]) => ({title, scenario, api})),
    );
    let results: PromiseSettledResult<void>[];
    before(async () => {
      results = await Promise.allSettled(runs.map(({scenario, api}) => play(scenario, api)));
    });
    runs.forEach(({title, api}, i) => {
      it(`${title}, ${titleOf(api)}`, () => {
        const result = results[i]!;
        if (result.status === 'rejected') throw result.reason;
      });
    });
  });
});
