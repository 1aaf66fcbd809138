import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {serveApp} from '../support/app.js';
import {PRODUCTION} from './commands.js';

describe("the manual's page for Next", () => {
  const app = serveApp({
    ...PRODUCTION,
    name: 'manual',
    source: 'next-manual',
    manual: 'docs/next.md',
    packages: 'next-16',
  });

  it('compiles, and leads to a sheet that Back closes and a leave dialog', async () => {
    const tab = await app.open('/', 'window.app = {}');
    const {page} = tab;
    await tab.until('!!history.state?.__NA', true);
    await page.locator('button').click();
    await until(() => tab.stack(), '/ [/]');
    await tab.go(-1);
    await page.waitForSelector('aside', {hidden: true});

    await page.locator('button').click();
    await page.locator('aside a').click();
    await page.locator('textarea').fill('Dear');
    await tab.go(-1);
    await page.waitForSelector('main [role=alert]');
    await until(() => tab.stack(), '/ [/note]');
    await page.locator('::-p-text(Stay)').click();
    expect(await tab.run(`document.querySelector('textarea').value`)).to.equal('Dear');
  });
});
