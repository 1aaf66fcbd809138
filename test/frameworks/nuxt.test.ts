import {expect} from 'chai';
import {serveApp} from './support/app.js';
import {openWithDevtools, seesInDevtools} from './support/devtools.js';
import {answer, scrollTo, visit} from './support/steps.js';

const VARIANTS = {
  'under a baseURL': {
    name: 'shop',
    config: {baseURL: '/shop/'},
    hrefOf: (ref: string) => `/shop${ref}`,
  },
  'in hash mode': {name: 'hashed', config: {hashMode: true}, hrefOf: (ref: string) => `/#${ref}`},
};

for (const [title, variant] of Object.entries(VARIANTS)) {
  describe(`Nuxt ${title}`, () => {
    const app = serveApp({
      ...variant,
      source: 'nuxt',
      manual: 'docs/nuxt.md',
      packages: 'nuxt',
      needsNewerNode: true,
      build: ['../node_modules/nuxt/bin/nuxt.mjs', 'build'],
      serve: ['.output/server/index.mjs'],
    });

    it('provides the engine, which follows links and navigateTo', async () => {
      const tab = await visit(app, 'form');
      await tab.act(`app.navigateTo('/list', {replace: true})`);
      await tab.expect('/ [/list]');
      expect(await tab.run('app.history.snapshot.entries.map(({ref}) => ref)')).to.eql([
        '/',
        '/list',
      ]);
      await tab.act(`app.history.push('/form')`);
      await tab.expect('/ /list [/form]');
    });

    it('lets onBeforeRouteLeave hold Back, and keeps the entries ahead', async () => {
      const tab = await visit(app, 'form', 'list');
      await tab.go(-1);
      await tab.type('note', 'Dear');
      await tab.go(-1);
      await tab.has('dialog');
      await tab.expect('/ [/form] /list');
      await answer(tab, 'stay');
      expect(await tab.run(tab.value('note'))).to.equal('Dear');
      await tab.go(-1);
      await answer(tab, 'leave');
      await tab.expect('[/] /form /list');
    });

    it('runs route middleware once for each move, and follows its redirect on Back', async () => {
      const tab = await visit(app, 'private', 'list');
      await tab.act('window.isSignedOut = true');
      await tab.go(-1);
      await tab.expect('/ [/login] /list');
      await tab.click('to-private');
      await tab.until('calls', ['middleware', 'middleware', 'middleware']);
      await tab.expect('/ [/login] /list');
    });

    it('starts a page at the top, and returns to saved positions, also after a reload', async () => {
      const tab = await visit(app);
      await scrollTo(tab, 1500);
      await tab.click('to-list');
      await tab.expect('/ [/list]');
      await tab.until('scrollY', 0);
      await scrollTo(tab, 400);
      await tab.go(-1);
      await tab.until('scrollY', 1500);
      await tab.go(1);
      await tab.expect('/ [/list]');
      await tab.until('scrollY', 400);
      await tab.reload();
      await tab.expect('/ [/list]');
      // With no server rendering, Nuxt scrolls before the page is there, as it does alone.
      await tab.until('scrollY', 'hashMode' in variant.config ? 0 : 400);
      await tab.go(-1);
      await tab.until('scrollY', 1500);
    });

    it("lets Back close the manual's sheet", async () => {
      const tab = await app.open('/sheet');
      await tab.page.locator('button').click();
      await tab.page.waitForSelector('aside');
      await tab.go(-1);
      await tab.page.waitForSelector('aside', {hidden: true});
      expect(await tab.stack()).to.equal(`[${tab.hrefOf('/sheet')}] ${tab.hrefOf('/sheet')}`);
    });

    it('has its stack, its moves and its refusals shown by the devtools, which can go back', async () => {
      const tab = await openWithDevtools(app);
      await tab.click('to-form');
      await tab.type('note', 'Dear');
      await tab.click('to-list');
      await answer(tab, 'stay');
      await seesInDevtools(tab, '.reason', 'by a guard of vue-router');

      await tab.page.click('>>> [aria-label=Back]');
      await seesInDevtools(tab, '.asking .ref', '/');
      await answer(tab, 'leave');
      await tab.expect('[/] /form');
      await seesInDevtools(tab, '.entry .ref', '/', '/form');
      // Nuxt starts with a replace, once its plugins have run.
      await seesInDevtools(tab, '.target', 'Back /', 'Navigate /list', 'Push /form', 'Replace /');
      await seesInDevtools(tab, '.outcome', 'done', 'vetoed', 'done', 'done');
    });

    it("shows no devtools in production with the manual's plugin", async () => {
      const tab = await visit(app, 'list');
      expect(await tab.run(`!!document.querySelector('snapback-devtools')`)).to.equal(false);
    });

    if ('baseURL' in variant.config) {
      it('has no engine on the server', async () => {
        const html = await (await fetch(app.origin + app.hrefOf('/'))).text();
        expect(html).to.include('<title>The engine is undefined</title>');
      });
    }

    it('removes entries', async () => {
      const tab = await visit(app, 'form', 'list');
      await tab.act(`app.removeEntries(app.history, ({ref}) => ref !== '/', {to: '/login'})`);
      await tab.expect('/ [/login]');
    });
  });
}
