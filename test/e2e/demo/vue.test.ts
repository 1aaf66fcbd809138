import {expect} from 'chai';
import {Visitor} from './visitor.js';

const START = 'vue-router, on the engine';

describe('demo: vue-router on the engine', () => {
  const visitor = Visitor.forEachTest();

  /** Leaves the tab on a form with text in it, with an entry on either side. */
  async function openForm(): Promise<void> {
    await visitor.open('/vue/', START);
    await visitor.follow('Count', 'Stock count');
    await visitor.follow('About', 'About this app');
    await visitor.go(-1);
    await visitor.reads('h1:focus', 'Stock count');
    await visitor.page.reload();
    await visitor.page.locator('textarea').fill('Twelve boxes');
  }

  it('is linked from the home page', async () => {
    await visitor.open('/', 'A Back button that can take no for an answer');
    await visitor.page.click('a[href="/vue/"]');
    await visitor.sees(START);
    await visitor.hasStack('/ [/vue/]');
  });

  it('refuses Back, Forward and a link exactly, also after a reload', async () => {
    await openForm();
    const ids = await visitor.entryIds();
    for (const move of [() => visitor.go(-1), () => visitor.go(1), () => visitor.click('Start')]) {
      await move();
      await visitor.answer('Keep editing');
      await visitor.hasStack('/vue/ [/vue/count] /vue/about');
    }
    await visitor.reads('textarea', 'Twelve boxes');
    expect(await visitor.entryIds()).to.eql(ids);
    await visitor.seesInDevtools('[data-status=vetoed] > .target b', 'Navigate', 'Forward', 'Back');
    await visitor.seesInDevtools('.reason', ...Array(3).fill('by a guard of vue-router'));

    await visitor.go(-1);
    await visitor.answer('Discard');
    await visitor.sees(START);
    await visitor.hasStack('[/vue/] /vue/count /vue/about');
  });

  it('closes the dialog when Forward takes back the Back at once', async () => {
    await openForm();
    // The half second after which the tab returns to the form must not run out on a busy machine.
    await visitor.page.evaluate(`{
      const {setTimeout} = window;
      window.setTimeout = (run, ms) => setTimeout(run, ms === 500 ? 60_000 : ms);
    }`);
    await visitor.go(-1);
    await visitor.isAsked();
    await visitor.go(1);
    await visitor.reads('dialog', null);
    await visitor.reads('textarea', 'Twelve boxes');
  });

  it('asks about Forward instead, when that follows a held Back', async () => {
    await openForm();
    await visitor.go(-1);
    await visitor.isAsked();
    await visitor.hasStack('/vue/ [/vue/count] /vue/about');
    await visitor.go(1);
    await visitor.seesInDevtools('.asking .ref', '/about');
    await visitor.answer('Discard');
    await visitor.hasStack('/vue/ /vue/count [/vue/about]');
  });
});
