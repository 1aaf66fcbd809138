import {expect} from 'chai';
import type {Page} from 'puppeteer';
import {sleep, until} from '../../support/wait.js';
import type {Extra} from './app.js';
import {serveApp} from './open.js';

const BOTH: Extra[] = ['restoreScroll', 'announceNavigation'];
/** Longer than `announceNavigation` takes to move focus on a page that looks the same. */
const QUIET_MS = 450;

describe('focus, as a keyboard finds it', () => {
  const open = serveApp();
  const scrollY = (page: Page) => page.evaluate(() => Math.round(window.scrollY));
  const topOf = (page: Page, selector: string) =>
    page.$eval(selector, element => Math.abs(Math.round(element.getBoundingClientRect().top)));
  const focused = (page: Page) =>
    page.evaluate(() => document.activeElement!.id || document.activeElement!.textContent);

  async function follow(page: Page, selector: string): Promise<void> {
    await page.$eval(selector, link => (link as HTMLElement).focus({preventScroll: true}));
    await page.keyboard.press('Enter');
  }

  async function pressTab(page: Page): Promise<string> {
    await sleep(QUIET_MS);
    await page.keyboard.press('Tab');
    return focused(page);
  }

  it('the scrolling of the End key does not run on into the next page', async () => {
    const page = await open('/guide', BOTH);
    await page.evaluate(`{
      document.body.style.height = '50000px';
      addEventListener('scroll', () => router.$push('/start'), {once: true});
    }`);
    await page.keyboard.press('End');
    await until(() => page.evaluate('router.$location.ref'), '/start');
    await sleep(QUIET_MS * 2);
    expect(await scrollY(page)).to.equal(0);
  });

  for (const extras of [BOTH, ...BOTH.map(extra => [extra])]) {
    for (const from of ['/guide', '/start']) {
      it(`Tab goes on from the fragment of a link on ${from}, with ${extras.join(' and ')}`, async () => {
        const page = await open(from, extras);
        await follow(page, '#to-part');
        await until(() => page.evaluate('router.$location.ref'), '/guide#part');
        expect(await pressTab(page)).to.equal('below');
      });
    }
  }

  it('Tab goes on from the fragment that the page was opened on', async () => {
    const page = await open('/guide#part', BOTH);
    await until(() => topOf(page, '#part'), 0);
    expect(await pressTab(page)).to.equal('below');
  });

  it('a second click on a link to a fragment goes there again', async () => {
    const page = await open('/guide', BOTH);
    for (let clicks = 0; clicks < 2; clicks++) {
      await page.evaluate(() => scrollTo(0, 100));
      await page.click('#to-part');
      await until(() => topOf(page, '#part'), 0);
    }
    expect([await pressTab(page), await page.evaluate('tab.length')]).to.eql(['below', 2]);
  });

  for (const field of ['replaces', 'pushes']) {
    it(`a field that ${field} its text into the path keeps focus`, async () => {
      const page = await open('/find/x', BOTH);
      await page.type(`#${field}`, 'abc', {delay: QUIET_MS});
      expect([await page.evaluate('tab.ref'), await focused(page)]).to.eql(['/find/abc', field]);
    });
  }

  it('a search that is sent with Enter moves focus to its results', async () => {
    const page = await open('/start', BOTH);
    await page.type('#submits', 'abc\n');
    await until(() => focused(page), 'find');
  });

  for (const extras of [BOTH, BOTH.slice(0, 1)]) {
    describe(`after Back to a scrolled list, with ${extras.join(' and ')}`, () => {
      async function leaveAndReturn(link: string): Promise<Page> {
        const page = await open('/list', extras);
        await page.evaluate(() => scrollTo(0, 5000));
        await follow(page, link);
        await page.waitForSelector('#list', {hidden: true});
        await page.mouse.click(5, 400);
        await page.goBack();
        await until(() => scrollY(page), 5000);
        return page;
      }

      it('Tab goes on from the link that was followed', async () => {
        const page = await leaveAndReturn('[href="/list/52"]');
        expect([await pressTab(page), await scrollY(page)]).to.eql(['item-53', 5000]);
        expect(await pressTab(page)).to.equal('item-54');
      });

      it('Tab goes to the first link in view, if focus was elsewhere', async () => {
        const page = await leaveAndReturn('[href="/list/2"]');
        expect([await pressTab(page), await scrollY(page)]).to.eql(['item-50', 5000]);
      });
    });
  }

  it('Tab goes to the first link in view after a reload', async () => {
    const page = await open('/list', BOTH);
    await page.evaluate(() => scrollTo(0, 5000));
    await page.reload();
    await until(() => scrollY(page), 5000);
    expect([await pressTab(page), await scrollY(page)]).to.eql(['item-50', 5000]);
  });
});
