import {expect} from 'chai';
import type {App} from '../support/app.js';
import type {Tab} from '../support/tab.js';
import {answer, edit, visit} from '../support/steps.js';

/** Does `work`, and waits for the server to render the page again. */
async function refreshes(tab: Tab, work: () => Promise<void>): Promise<void> {
  await tab.has('stamp');
  const before = await tab.run(tab.value('stamp'));
  await work();
  await tab.until(`(${tab.value('stamp')} ?? '${before}') !== '${before}'`, true);
}

/** What a static export does not have. */
export function describeServer(app: App): void {
  const UPDATES: Record<string, (tab: Tab) => Promise<void>> = {
    'a refresh': tab => tab.act('app.router.refresh()'),
    'a server action': tab => tab.click('save'),
  };
  for (const [name, update] of Object.entries(UPDATES)) {
    it(`${name} neither ends a dialog nor closes a sheet`, async () => {
      const tab = await edit(app, 'live');
      await tab.go(-1);
      await tab.has('dialog');
      await refreshes(tab, () => update(tab));
      await answer(tab, 'stay');
      await tab.click('open');
      await tab.expect('/ /live [/live]');
      await refreshes(tab, () => update(tab));
      await tab.has('sheet');
      await tab.click('to-other');
      await refreshes(tab, () => update(tab));
      await answer(tab, 'leave');
      await tab.expect('/ /live [/other]');
    });
  }

  for (const id of ['finish', 'finish-by-hand']) {
    it(`does not hold a server action's redirect (${id})`, async () => {
      const tab = await visit(app, 'live');
      await tab.click('change');
      await tab.click(id);
      await tab.expect('/ /live [/other]');
      expect(await tab.run('calls')).to.eql([]);
      await tab.go(-1);
      await tab.expect('/ [/live] /other');
    });
  }

  it('does not ask when a form action marks the form clean, saves and leaves', async () => {
    const tab = await visit(app, 'live');
    await tab.click('change');
    await tab.click('save-and-leave');
    await tab.expect('/ /live [/other]');
    expect(await tab.run('calls')).to.eql([]);
  });

  it("follows a page's redirect() with no second question", async () => {
    const tab = await visit(app);
    await tab.act(`app.history.guard(({to}) => calls.push(to.ref) === 1)`);
    await tab.click('to-moved');
    await tab.expect('/ [/other]');
    expect(await tab.run('calls.length')).to.equal(1);
  });

  it('holds, opens and closes an intercepted route in a parallel slot', async () => {
    const tab = await edit(app);
    await tab.click('to-photo');
    await answer(tab, 'leave', 'push /photo');
    await tab.has('modal');
    await tab.expect('/ /form [/photo]', 'form');
    await tab.go(-1);
    await tab.has('modal', false);
    await tab.expect('/ [/form] /photo');
    expect(await tab.run(tab.value('note'))).to.equal('Dear');
  });
}
