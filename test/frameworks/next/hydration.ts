import type {App} from '../support/app.js';
import type {Tab} from '../support/tab.js';

/** Reloads, and keeps the page's scripts back until the returned function is called. */
async function reloadSlowly(tab: Tab): Promise<() => void> {
  let release!: () => void;
  const released = new Promise<void>(resolve => (release = resolve));
  await tab.page.setCacheEnabled(false);
  await tab.page.setRequestInterception(true);
  tab.page.on('request', async request => {
    if (request.resourceType() === 'script') await released;
    await request.continue();
  });
  await tab.page.reload({waitUntil: 'domcontentloaded'});
  tab.loads--;
  return release;
}

/** `page` is what this version of Next shows at `/`, after a Back from `/other` that it was too late for. */
export function describeEarlyBack(app: App, page: 'home' | 'other'): void {
  for (const alone of [true, false]) {
    it(`shows ${page} after a Back before hydration, ${alone ? 'alone' : 'on the engine'}`, async () => {
      const tab = await app.open('/', `window.ALONE = ${alone}`);
      await tab.click('to-other');
      await tab.expect('/ [/other]');
      const release = await reloadSlowly(tab);
      await tab.go(-1);
      await tab.until('location.pathname', tab.hrefOf('/'));
      release();
      await tab.until('!!window.app', true);
      await tab.expect('[/] /other', page);
      await tab.click('to-list');
      await tab.expect('/ [/list]');
    });
  }
}
