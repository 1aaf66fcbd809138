import {expect} from 'chai';
import {Visitor} from './visitor.js';

const APPS = [
  {
    tile: 'a[href="/plain/"]',
    start: 'The engine, with no framework',
    form: {link: 'Label', heading: 'Shipping label'},
    paths: ['/plain/', '/plain/#/label', '/plain/#/about'],
  },
] as const;

describe('demo: the engine alone', () => {
  const visitor = Visitor.forEachTest();

  for (const {tile, start, form, paths} of APPS) {
    const [home, formPath, about] = paths;

    it(`${home} is linked from the home page`, async () => {
      await visitor.open('/', 'A Back button that can take no for an answer');
      await visitor.page.click(tile);
      await visitor.sees(start);
      await visitor.hasStack(`/ [${home}]`);
    });

    it(`${home} refuses Back and Forward exactly, also after a reload`, async () => {
      await visitor.open(home, start);
      await visitor.follow(form.link, form.heading);
      await visitor.follow('About', 'About this app');
      await visitor.go(-1);
      await visitor.reads('h1:focus', form.heading);
      await visitor.page.reload();
      await visitor.page.locator('textarea').fill('Twelve boxes');
      const ids = await visitor.entryIds();

      for (const [delta, name] of [
        [-1, 'Back'],
        [1, 'Forward'],
      ] as const) {
        await visitor.go(delta);
        await visitor.answer('Keep editing');
        await visitor.reads('.stack-status strong', `${name} refused`);
        await visitor.hasStack(`${home} [${formPath}] ${about}`);
      }
      await visitor.reads('textarea', 'Twelve boxes');
      expect(await visitor.entryIds()).to.eql(ids);

      await visitor.go(-1);
      await visitor.answer('Discard');
      await visitor.sees(start);
      await visitor.hasStack(`[${home}] ${formPath} ${about}`);
    });

    it(`${home} refuses a link, and keeps the forward entry`, async () => {
      await visitor.open(formPath, form.heading);
      await visitor.follow('About', 'About this app');
      await visitor.go(-1);
      await visitor.page.locator('textarea').fill('Twelve boxes');
      await visitor.click('Start');
      await visitor.answer('Keep editing');
      await visitor.reads('.stack-status strong', 'Push refused');
      await visitor.hasStack(`[${formPath}] ${about}`);
    });
  }
});
