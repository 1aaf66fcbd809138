import {expect} from 'chai';
import type {App} from '../support/app.js';
import type {Tab} from '../support/tab.js';
import {answer, edit, scrollTo, visit} from '../support/steps.js';

export function describeLeaving(app: App): void {
  describe('a leave dialog', () => {
    const WAYS: Record<string, [(tab: Tab) => Promise<void>, change: string, stack: string]> = {
      'a link': [tab => tab.click('to-other'), 'push /other', '/ /form [/other]'],
      'router.push': [
        tab => tab.act(`app.router.push('/other')`),
        'push /other',
        '/ /form [/other]',
      ],
      'router.replace': [
        tab => tab.act(`app.router.replace('/other')`),
        'replace /other',
        '/ [/other]',
      ],
      'next/form': [tab => tab.click('search'), 'push /list?q=lamp', '/ /form [/list?q=lamp]'],
      Back: [tab => tab.go(-1), 'traverse', '[/] /form'],
      'router.back': [tab => tab.act('app.router.back()'), 'traverse', '[/] /form'],
    };
    for (const [name, [move, change, stack]] of Object.entries(WAYS)) {
      it(`holds ${name}, and the refused page never renders`, async () => {
        const tab = await edit(app);
        await tab.act('rendered.clear()');
        await move(tab);
        await tab.has('dialog');
        await tab.expect('/ [/form]');
        await answer(tab, 'stay', change);
        await tab.expect('/ [/form]');
        expect(await tab.run(`[${tab.value('note')}, ...rendered]`)).to.eql(['Dear']);
        await move(tab);
        await answer(tab, 'leave');
        await tab.expect(stack);
      });
    }

    it('holds Forward, and keeps the entries ahead', async () => {
      const tab = await visit(app, 'form', 'other');
      await tab.go(-1);
      await tab.expect('/ [/form] /other');
      await tab.type('note', 'Dear');
      await tab.go(1);
      await answer(tab, 'stay', 'traverse /other');
      await tab.expect('/ [/form] /other');
      await tab.go(1);
      await answer(tab, 'leave');
      await tab.expect('/ /form [/other]');
    });

    it("runs a link's onClick and onNavigate once, and asks about none that they prevent", async () => {
      const tab = await edit(app);
      await tab.act(`app.history.observe(outcome => outcome && calls.push('move'))`);
      for (const id of ['no-click', 'no-navigate']) await tab.click(id);
      expect(await tab.run('calls.splice(0)')).to.eql(['click', 'navigate']);
      await tab.click('logged');
      await answer(tab, 'leave');
      await tab.expect('/ /form [/other]');
      expect(await tab.run(`calls.filter(call => call !== 'move')`)).to.eql(['click', 'navigate']);
    });

    it('keeps the options of a held <Link replace scroll={false}>', async () => {
      const tab = await edit(app);
      await scrollTo(tab, 700);
      await tab.click('swap');
      await answer(tab, 'leave', 'replace /list');
      await tab.expect('/ [/list]');
      await tab.has('q');
      expect(await tab.run('scrollY')).to.equal(700);
    });

    it('stays open while a script writes the query', async () => {
      const tab = await edit(app);
      await tab.click('to-other');
      await tab.has('dialog');
      await tab.act(`history.replaceState(null, '', '?saved=1')`);
      await tab.expect('/ [/form?saved=1]');
      await answer(tab, 'leave');
      await tab.expect('/ /form?saved=1 [/other]');
    });

    for (const [name, stack] of [
      ['a link', '/ /form?saved=1 [/other]'],
      ['Back', '[/] /form?saved=1'],
    ] as const) {
      it(`about ${name} stays open while router.replace writes the query`, async () => {
        const tab = await edit(app);
        await WAYS[name]![0](tab);
        await tab.has('dialog');
        await tab.act(`app.router.replace('/form?saved=1')`);
        await tab.expect('/ [/form?saved=1]');
        await answer(tab, 'leave');
        await tab.expect(stack);
      });
    }

    it('does not ask when one handler clears the form and navigates', async () => {
      const tab = await edit(app);
      await tab.click('discard');
      await tab.expect('/ /form [/other]');
    });

    it('has the browser confirm a reload, which keeps the draft and the guard', async () => {
      const tab = await edit(app);
      expect(await tab.reload()).to.equal(true);
      await tab.until(tab.value('note'), 'Dear');
      await tab.go(-1);
      await answer(tab, 'leave');
      await tab.expect('[/] /form');
    });
  });

  describe('a guard', () => {
    it('redirects a link and a Back', async () => {
      const tab = await visit(app, 'form', 'list');
      await tab.act(
        `app.history.guard(({to}) => !to.ref.startsWith('/form') || {redirect: '/other'})`,
      );
      await tab.act('rendered.clear()');
      await tab.click('to-form');
      await tab.expect('/ /form /list [/other]');
      await tab.go(-2);
      await tab.expect('/ [/other] /list /other');
      expect(await tab.run(`rendered.has('form')`)).to.equal(false);
    });

    it('ends at the second of two links, if the first arrives while it thinks', async () => {
      const tab = await visit(app);
      await tab.act(`app.history.guard(({to}) =>
        !to.ref.startsWith('/list') || new Promise(resolve => {
          const timer = setInterval(() => location.pathname.includes('form') && resolve(clearInterval(timer)));
        }))`);
      await tab.act(`app.router.push('/form'), app.router.push('/list')`);
      await tab.expect('/ /form [/list]');
    });

    it('is asked once about a link, however slow it is', async () => {
      const tab = await visit(app);
      await tab.act(`app.history.guard(({action}) => {
        calls.push(action);
        return new Promise(resolve => setTimeout(resolve, 50));
      })`);
      await tab.click('to-list');
      await tab.expect('/ [/list]');
      expect(await tab.run('calls')).to.eql(['push']);
    });
  });
}
