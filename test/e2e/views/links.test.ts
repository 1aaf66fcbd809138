import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {serveApp} from './open.js';

describe('interceptLinks in a React app', () => {
  const open = serveApp();

  it('shows the page of a plain anchor without loading a document', async () => {
    const page = await open('/article', ['interceptLinks']);
    await page.evaluate('window.sameDocument = true');
    await page.click('#plain');
    await page.waitForSelector('#item');
    expect(await page.evaluate('[location.pathname, window.sameDocument]')).to.eql([
      '/list/7',
      true,
    ]);
  });

  it('lets a <Link> handle its own click', async () => {
    const page = await open('/article', ['interceptLinks']);
    await page.click('#replacing');
    await page.waitForSelector('#start');
    expect(await page.evaluate('tab.length')).to.equal(1);
  });

  it('leaves a link within the page to the browser, which scrolls and sets :target', async () => {
    const page = await open('/article', ['interceptLinks']);
    await page.click('#jump');
    await until(
      () =>
        page.evaluate(
          '[router.$location.ref, scrollY > 1000, document.querySelector(":target")?.id]',
        ),
      ['/article#end', true, 'end'],
    );
  });
});
