import {expect} from 'chai';
import type {App} from '../support/app.js';
import {answer, edit, scrollTo, visit} from '../support/steps.js';

export function describeEditing(app: App): void {
  describe('a sheet', () => {
    async function openSheet() {
      const tab = await visit(app, 'list');
      await tab.click('open');
      await tab.expect('/ /list [/list]');
      return tab;
    }

    it('is closed by Back, and the next Back leaves the page', async () => {
      const tab = await openSheet();
      await tab.go(-1);
      await tab.has('sheet', false);
      await tab.expect('/ [/list] /list');
      await tab.go(-1);
      await tab.expect('[/] /list /list');
    });

    for (const id of ['to-other', 'close-to-other']) {
      it(`leaves no entry behind a link (${id})`, async () => {
        const tab = await openSheet();
        await tab.click(id);
        await tab.expect('/ /list [/other]');
        await tab.has('sheet', false);
        await tab.go(-1);
        await tab.expect('/ [/list] /other');
      });
    }

    it('is closed by a link to the page on show', async () => {
      const tab = await openSheet();
      await tab.click('to-list');
      await tab.has('sheet', false);
      await tab.expect('/ [/list] /list');
    });

    it('holds Back and links while it may not close', async () => {
      const tab = await openSheet();
      await tab.click('lock');
      await tab.act(
        `app.history.observe(outcome => outcome?.then(({status}) => calls.push(status)))`,
      );
      await tab.click('to-other');
      await tab.until('calls', ['vetoed']);
      await tab.go(-1);
      await tab.run('app.history.go(0)');
      await tab.expect('/ /list [/list]');
      await tab.has('sheet');
    });

    it('does not take the router.back() of the handler that closes it', async () => {
      const tab = await openSheet();
      await tab.click('done');
      await tab.expect('[/] /list /list');
    });
  });

  describe('entry state', () => {
    it('comes back with Back, and never shows on the next page or to the next user', async () => {
      const tab = await edit(app);
      await tab.act(`app.setUser(app.history, 'ada')`);
      await tab.click('to-other');
      await answer(tab, 'leave');
      await tab.expect('/ /form [/other]');
      expect(await tab.run(`rendered.has('draft Dear')`)).to.equal(false);
      await tab.go(-1);
      await tab.until(tab.value('note'), 'Dear');
      await tab.act(`app.setUser(app.history, 'bob')`);
      await tab.until(tab.value('note'), '');
    });
  });

  describe('an edit of the history, which loads no document', () => {
    it("shows the engine's own push and backTo", async () => {
      const tab = await visit(app, 'list');
      await tab.act(`app.history.push('/other', {from: 'list'})`);
      await tab.expect('/ /list [/other]');
      expect(await tab.run('history.state.from')).to.equal('list');
      await tab.act(`app.backTo(app.history, ({ref}) => ref === '/')`);
      await tab.expect('[/] /list /other');
      await tab.go(2);
      await tab.expect('/ /list [/other]');
    });

    it('removes entries, also after a reload', async () => {
      const tab = await visit(app, 'form', 'list', 'other');
      await tab.reload();
      await tab.act(`app.removeEntries(app.history, ({ref}) => ref.startsWith('/form'))`);
      await tab.expect('/ /list [/other]');
      await tab.go(-1);
      await tab.expect('/ [/list] /other');
      await tab.act(`app.removeEntries(app.history, ({ref}) => ref !== '/', {to: '/form'})`);
      await tab.expect('/ [/form]');
      await tab.go(-1);
      await tab.expect('[/] /form');
    });

    it('returns to the entry of a plain anchor, which has no state of Next', async () => {
      const tab = await visit(app, 'list');
      await tab.act(`addEventListener('hashchange', () => calls.push(location.hash))`);
      await tab.click('to-end');
      await tab.until('calls', ['#end']);
      await tab.click('to-other');
      await tab.expect('/ /list /list#end [/other]');
      await tab.go(-1);
      await tab.expect('/ /list [/list#end] /other');
      await tab.go(-1);
      await tab.expect('/ [/list] /list#end /other');
    });

    it('counts a push that spreads history.state, stamp and all, as a new entry', async () => {
      const tab = await visit(app, 'list');
      await tab.act(`history.pushState({...history.state, step: 2}, '', '?step=2')`);
      await tab.expect('/ /list [/list?step=2]');
      await tab.go(-1);
      await tab.until('[app.history.index, app.history.length]', [1, 3]);
      await tab.go(1);
      await tab.until('[app.history.index, history.state.step]', [2, 2]);
    });

    it('gives a deep link a way up', async () => {
      const tab = await app.open('/a/1');
      await tab.act(`app.insertEntries(app.history, [app.history.ref.replace('/1', '')])`);
      await tab.expect('/a [/a/1]', 'a/1');
      await tab.go(-1);
      await tab.expect('[/a] /a/1');
    });

    it('leaves Next to work alone once it is disposed', async () => {
      const tab = await edit(app);
      await tab.act('app.history.dispose()');
      await tab.click('to-other');
      await tab.expect('/ /form [/other]');
      expect(await tab.run(`'snapback' in history.state`)).to.equal(false);
      await tab.act('app.router.back()');
      await tab.expect('/ [/form] /other');
    });
  });

  describe('tabs', () => {
    it('are none on the server, which has no engine', async () => {
      const html = await (await fetch(app.origin + app.hrefOf('/a'))).text();
      expect(html).to.include('id="tab">no tab<').and.to.include('id="engine">undefined<');
    });

    it('each keep a stack, which useCurrentTab follows, also after a reload', async () => {
      const tab = await app.open('/a', 'window.TABS = true');
      // The current tab, and where the first would lead.
      const shows = (text: string) =>
        tab.until(`${tab.value('tab')}.replace(/\\/(?=$|\\?)/, '')`, text);
      await shows('a /a');
      await tab.act(`app.router.push('/a/1')`);
      await tab.expect('/a [/a/1]', 'a/1');
      await tab.click('select-b');
      await tab.expect('/a /a/1 [/b]');
      await shows('b /a/1');
      await tab.act(`app.router.push('/b/1')`);
      await tab.expect('/a /a/1 /b [/b/1]', 'b/1');
      await tab.click('select-a');
      await tab.until(`app.location().startsWith('/a/1')`, true);
      await tab.reload();
      await shows('a /a');
      await tab.click('select-b');
      await tab.expect('/a /a/1 /b [/b/1]', 'b/1');
      await tab.go(-1);
      await tab.expect('/a /a/1 [/b] /b/1');
      await tab.go(-2);
      await tab.expect('[/a] /a/1 /b /b/1');
      // Next writes this while React allows no update.
      await tab.act(`app.router.replace('/a?sort=up')`);
      await shows('a /a?sort=up');
    });
  });

  describe('scroll', () => {
    it('starts a page at the top, stays under a held Back, and returns with Back and reload', async () => {
      const tab = await visit(app);
      await scrollTo(tab, 1500);
      await tab.click('to-form');
      await tab.expect('/ [/form]');
      await tab.until('scrollY', 0);
      await tab.type('note', 'Dear');
      await scrollTo(tab, 300);
      await tab.go(-1);
      await tab.has('dialog');
      await tab.expect('/ [/form]');
      expect(await tab.run('scrollY')).to.equal(300);
      await answer(tab, 'leave');
      await tab.until('scrollY', 1500);
      await tab.reload();
      await tab.until('scrollY', 1500);
    });
  });

  describe('nuqs', () => {
    it('writes the query, with and without the server, and follows Back', async () => {
      const tab = await visit(app, 'list');
      await tab.type('q', 'lamp');
      await tab.expect('/ [/list?q=lamp]');
      await tab.click('sort');
      await tab.expect('/ /list?q=lamp [/list?q=lamp&sort=up]');
      await tab.until(tab.value('query'), 'q=lamp&sort=up');
      await tab.go(-1);
      await tab.until(tab.value('query'), 'q=lamp');
      expect(await tab.run('app.history.ref.split("?")[1]')).to.equal('q=lamp');
    });

    it('leaves a sheet open, and its query outlives the sheet', async () => {
      const tab = await visit(app, 'list');
      await tab.click('open');
      await tab.type('q', 'lamp');
      await tab.until(tab.value('query'), 'q=lamp');
      await tab.has('sheet');
      await tab.go(-1);
      await tab.has('sheet', false);
      await tab.expect('/ [/list?q=lamp] /list?q=lamp');
      await tab.until(tab.value('q'), 'lamp');
    });
  });
}
