import {expect} from 'chai';
import type {App} from '../support/app.js';
import {answer, visit} from '../support/steps.js';
import type {Tab} from '../support/tab.js';

/** Holds the requests for `/other` until `finishLoading()`. */
const SLOW_SERVER = `{
  const {fetch} = window;
  const finished = new Promise(resolve => (window.finishLoading = resolve));
  window.fetch = async (url, options) => {
    if (String(url.url ?? url).includes('/other')) await ((window.isLoading = true), finished);
    return fetch(url, options);
  };
}`;

export function describeSlowPages(app: App): void {
  describe('while the next page loads,', () => {
    async function load(note = ''): Promise<Tab> {
      const tab = await visit(app, 'form');
      await tab.run(SLOW_SERVER);
      await tab.type('note', note);
      await tab.click('to-other');
      if (note) await answer(tab, 'leave');
      await tab.until('window.isLoading', true);
      return tab;
    }

    it('a form that gets text is asked, and Stay keeps it', async () => {
      const tab = await load();
      await tab.type('note', 'Dear');
      await tab.has('dialog');
      await tab.act('finishLoading()');
      await answer(tab, 'stay', 'push /other');
      await tab.type('note', '!');
      await tab.expect('/ [/form]');
      expect(await tab.run(tab.value('note'))).to.equal('Dear!');
      await tab.click('to-list');
      await answer(tab, 'leave', 'push /list');
      await tab.expect('/ /form [/list]');
    });

    it('a form that gets text is asked, and Leave makes the move', async () => {
      const tab = await load();
      await tab.type('note', 'Dear');
      await answer(tab, 'leave', 'push /other');
      await tab.act('finishLoading()');
      await tab.expect('/ /form [/other]');
    });

    it('a removal of the page on show waits, and both happen', async () => {
      const tab = await load();
      await tab.act(`app.removeEntries(app.history, ({ref}) => ref.startsWith('/form'))`);
      await tab.act('finishLoading()');
      await tab.expect('/ [/other]');
    });

    it('a removal that came just before it waits too, if the form was asked', async () => {
      const tab = await visit(app, 'form');
      await tab.run(SLOW_SERVER);
      await tab.type('note', 'Dear');
      await tab.act(
        `app.removeEntries(app.history, ({ref}) => ref.startsWith('/form')), app.router.push('/other')`,
      );
      await answer(tab, 'leave', 'push /other');
      await tab.until('window.isLoading', true);
      await tab.act('finishLoading()');
      await tab.expect('/ [/other]');
    });

    it('a sheet that gets dirty is asked, and stays', async () => {
      const tab = await load();
      await tab.click('open');
      await tab.expect('/ /form [/form]');
      await tab.act(`app.history.observe(move => move && calls.push('asked'))`);
      await tab.click('lock');
      await tab.until(`calls.includes('asked') && !app.history.pending`, true);
      await tab.act('finishLoading()');
      await tab.act(`app.router.replace('/form?kept')`);
      await tab.until('location.search', '?kept');
      await tab.has('sheet');
    });

    it('a form that has agreed is not asked again', async () => {
      const tab = await load('Dear');
      await tab.type('note', ' Ada');
      await tab.act('finishLoading()');
      await tab.expect('/ /form [/other]');
    });
  });
}
