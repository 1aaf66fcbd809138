import {expect} from 'chai';
import type {HostTab} from './tab.js';

/** Opens a sheet whose `canClose` waits for `answer()`. */
async function openSheet(tab: HostTab): Promise<void> {
  await tab.open('/a [/b]');
  await tab.start(`window.closings = 0;
    window.questions = 0;
    app.openLayer(app.history, {
      onClose: () => closings++,
      canClose: () => new Promise(resolve => (questions++, (window.answer = resolve))),
    })`);
  await tab.rests('/a /b [/b]');
}

export function leaving(tab: HostTab): void {
  describe("a layer's canClose, and the host's own navigation", () => {
    for (const [action, stack] of [
      ['push', '/a /b [/x]'],
      ['replace', '/a [/x]'],
    ]) {
      it(`holds a ${action} before anything loads, and lets it go on with its state`, async () => {
        await openSheet(tab);
        await tab.start(`app.calls = []; app.${action}('/x', {order: 7})`);
        await tab.until('questions', 1);
        await tab.start('answer(false)');
        await tab.rests('/a /b [/b]');
        expect(await tab.run(`[closings, app.calls.includes('load /x')]`)).to.eql([0, false]);

        await tab.start(`app.${action}('/x', {order: 7})`);
        await tab.until('questions', 2);
        await tab.start('answer(true)');
        await tab.shows('/x');
        await tab.until(
          `app.history.snapshot.entries.map(({ref}) => ref).join(' ')`,
          stack!.replace(/[[\]]/g, ''),
        );
        expect(await tab.run('[closings, questions, app.state().order]')).to.eql([1, 2, 7]);
      });
    }

    it('asks once, although the next page redirects', async () => {
      await openSheet(tab);
      await tab.rules({redirects: {'/x': '/y'}});
      await tab.start(`app.push('/x')`);
      await tab.until('questions', 1);
      await tab.start('answer(true)');
      await tab.rests('/a /b [/y]');
      expect(await tab.run('questions')).to.equal(1);
    });

    it('gives the answer to the newest navigation', async () => {
      await openSheet(tab);
      await tab.start(`app.push('/x')`);
      await tab.until('questions', 1);
      await tab.start(`app.push('/y')`);
      await tab.until('app.history.pending?.to.ref', '/y');
      await tab.start('answer(true)');
      await tab.rests('/a /b [/y]');
      expect(await tab.run(`app.shown.includes('/x')`)).to.equal(false);
    });

    it('keeps the question through a change of the query, which is not asked about', async () => {
      await openSheet(tab);
      await tab.start(`app.push('/x', {order: 7})`);
      await tab.until('questions', 1);
      await tab.start(`app.replace('/b?q=1')`);
      await tab.until('location.search', '?q=1');
      await tab.start('answer(true)');
      await tab.rests('/a /b?q=1 [/x]');
      expect(await tab.run('[questions, app.state().order]')).to.eql([1, 7]);
    });

    it("leaves the layer open if the host's guard then refuses", async () => {
      await openSheet(tab);
      await tab.rules({leave: 'refuse'});
      await tab.start(`app.push('/x')`);
      await tab.until('questions', 1);
      await tab.asks('answer(true)');
      await tab.rests('/a /b [/b]');
      expect(await tab.run('closings')).to.equal(0);
    });

    it('asks no guard of the history', async () => {
      await openSheet(tab);
      await tab.start(`app.history.guard(() => false); app.push('/x')`);
      await tab.until('questions', 1);
      await tab.start('answer(true)');
      await tab.rests('/a /b [/x]');
    });
  });
}
