import {expect} from 'chai';
import {HOME, Visitor} from './visitor.js';

const START = 'The engine, with no framework';

describe('demo: the engine with plain DOM', () => {
  const visitor = Visitor.forEachTest();

  it('is linked from the home page, and links back', async () => {
    await visitor.open('/', HOME);
    await visitor.page.click('a[href="/plain/"]');
    await visitor.sees(START);
    await visitor.follow('Plain DOM', HOME);
    await visitor.hasStack('/ /plain/ [/]');
  });

  it('is found without its slash', async () => {
    await visitor.open('/plain#/about', 'About this app');
    await visitor.hasStack('[/plain/#/about]');
  });

  it('refuses Back, Forward and a link exactly, also after a reload', async () => {
    await visitor.open('/plain/', START);
    await visitor.follow('Label', 'Shipping label');
    await visitor.follow('About', 'About this app');
    await visitor.go(-1);
    await visitor.reads('h1:focus', 'Shipping label');
    await visitor.page.reload();
    await visitor.page.locator('textarea').fill('Twelve boxes');
    const ids = await visitor.entryIds();

    for (const [leave, headline] of [
      [() => visitor.go(-1), 'Back refused'],
      [() => visitor.go(1), 'Forward refused'],
      [() => visitor.click('Start'), 'Push refused'],
    ] as const) {
      await leave();
      await visitor.answer('Keep editing');
      await visitor.lastMoveIs(headline);
      await visitor.hasStack('/plain/ [/plain/#/label] /plain/#/about');
    }
    await visitor.reads('textarea', 'Twelve boxes');
    await visitor.seesInDevtools('.reason', ...Array(3).fill('by the guard keepLabel'));
    expect(await visitor.entryIds()).to.eql(ids);

    await visitor.go(-1);
    await visitor.answer('Discard');
    await visitor.sees(START);
    await visitor.hasStack('[/plain/] /plain/#/label /plain/#/about');
  });
});
