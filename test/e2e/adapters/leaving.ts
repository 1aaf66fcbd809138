import {expect} from 'chai';
import {REFS} from './editing.js';
import type {HostTab, SetUp} from './tab.js';

const CLICK = `document.querySelector('#link').click()`;

/** Opens a sheet whose `canClose` waits for `answer()`. */
async function openSheet(tab: HostTab, stack = '/a [/b]', setUp?: SetUp): Promise<void> {
  await tab.open(stack, setUp);
  await tab.start(`window.closings = 0;
    window.questions = 0;
    app.openLayer(app.history, {
      onClose: () => closings++,
      canClose: () => new Promise(resolve => (questions++, (window.answer = resolve))),
    })`);
}

/** Clicks an anchor whose handler runs `statements`. */
function clickOwn(tab: HostTab, href: string, statements: string): Promise<void> {
  return tab.start(`const anchor = document.createElement('a');
    anchor.href = '${href}';
    anchor.onclick = event => { event.preventDefault(); ${statements} };
    anchor.click()`);
}

export function leaving(tab: HostTab): void {
  describe("a layer's canClose", () => {
    const MODES: [string, string, SetUp][] = [
      ['at the root', '/a [/b]', {}],
      ['under a base path', '/app/a [/app/b]', {prefix: '/app', base: '/app'}],
      ['in hash mode', '/#/a [/#/b]', {hash: true}],
    ];
    for (const [name, stack, setUp] of MODES) {
      it(`holds the host's link before anything loads, ${name}`, async () => {
        await openSheet(tab, stack, setUp);
        await tab.start(`app.calls = []; ${CLICK}`);
        await tab.until('questions', 1);
        await tab.start('answer(false)');
        await tab.shows('/b');
        expect(await tab.run(`[closings, app.calls.includes('load /linked')]`)).to.eql([0, false]);

        await tab.start(CLICK);
        await tab.until('questions', 2);
        await tab.start('answer(true)');
        await tab.shows('/linked');
        expect(await tab.run(`[closings, questions, ${REFS}]`)).to.eql([1, 2, '/a /b /linked?q=1']);
      });
    }

    it('lets a held link go on with its options', async () => {
      await openSheet(tab);
      await clickOwn(tab, '/x', `app.replace('/x', {order: 7})`);
      await tab.until('questions', 1);
      await tab.start('answer(true)');
      await tab.shows('/x');
      expect(await tab.run(`[${REFS}, app.state().order]`)).to.eql(['/a /x', 7]);
    });

    it('is asked once, although the next page redirects', async () => {
      await openSheet(tab);
      await tab.rules({redirects: {'/linked': '/y'}});
      await tab.start(CLICK);
      await tab.until('questions', 1);
      await tab.start('answer(true)');
      await tab.rests('/a /b [/y]');
      expect(await tab.run('questions')).to.equal(1);
    });

    it('answers for the newest link', async () => {
      await openSheet(tab);
      await tab.start(CLICK);
      await tab.until('questions', 1);
      await clickOwn(tab, '/y', `app.push('/y')`);
      await tab.until('app.history.pending?.to.ref', '/y');
      await tab.start('answer(true)');
      await tab.rests('/a /b [/y]');
      expect(await tab.run(`app.shown.includes('/linked')`)).to.equal(false);
    });

    it('keeps its question through a change of the query', async () => {
      await openSheet(tab);
      await clickOwn(tab, '/x', `app.push('/x', {order: 7})`);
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
      await tab.start(CLICK);
      await tab.until('questions', 1);
      await tab.asks('answer(true)');
      await tab.rests('/a /b [/b]');
      expect(await tab.run('closings')).to.equal(0);
    });

    it('is the only one of the history to be asked', async () => {
      await openSheet(tab);
      await tab.start(`app.history.guard(() => false); ${CLICK}`);
      await tab.until('questions', 1);
      await tab.start('answer(true)');
      await tab.rests('/a /b [/linked?q=1]');
    });

    it("does not hold the app's own call, such as for a session that has ended", async () => {
      await openSheet(tab);
      await tab.start(CLICK);
      await tab.until('questions', 1);
      await clickOwn(tab, '#', `app.push('/sign-in')`);
      await tab.rests('/a /b [/sign-in]');
      expect(await tab.run(`[closings, app.shown.includes('/linked')]`)).to.eql([1, false]);
    });

    it('lets a newer call win that is still loading when it answers', async () => {
      await openSheet(tab);
      await tab.start(CLICK);
      await tab.until('questions', 1);
      await tab.rules({slow: '/x'});
      await tab.loads(`app.push('/x')`);
      await tab.start('answer(true)');
      await tab.until('!app.history.pending');
      await tab.start('app.finishLoading()');
      await tab.rests('/a /b [/x]');
    });

    it('does not keep a page that a revalidation under way refuses', async () => {
      await openSheet(tab);
      await tab.start(`const verdict = new Promise(resolve => (window.judge = resolve));
        app.history.guard(({to}) => to.ref !== '/b' || verdict);
        app.history.revalidate();
        ${CLICK}`);
      await tab.until('questions', 1);
      await tab.start(`answer(false); judge({redirect: '/sign-in'})`);
      await tab.shows('/sign-in');
    });

    it('lets a removal that a link has displaced wait for its page', async () => {
      await tab.open('/a [/b]');
      await tab.rules({slow: '/linked'});
      await tab.loads(`app.openLayer(app.history, {canClose: () => true});
        const stop = app.history.guard(() => new Promise(() => {}));
        app.removeEntries(app.history, ({ref}) => ref === '/b');
        stop();
        ${CLICK}`);
      await tab.start('app.finishLoading()');
      await tab.shows('/linked');
      await tab.until(REFS, '/a /linked?q=1');
    });

    it('lets the user return to a page on which its own link was clicked', async () => {
      await tab.open('/a [/x]');
      await clickOwn(tab, '/x', `app.replace('/x')`);
      await tab.run(`app.history.push('/y')`);
      await tab.start('app.openLayer(app.history, {canClose: () => true})');
      const outcome = await tab.run(`app.backTo(app.history, ({ref}) => ref === '/x')`);
      expect(outcome).to.eql({status: 'done'});
      await tab.shows('/x');
    });

    it("loses neither a link nor the removal that the link's handler starts", async () => {
      await openSheet(tab);
      await clickOwn(
        tab,
        '/x',
        `app.removeEntries(app.history, ({ref}) => ref === '/b'); app.push('/x')`,
      );
      await tab.until('app.history.pending?.to.ref', '/x');
      await tab.start('answer(true)');
      await tab.shows('/x');
      await tab.until(REFS, '/a /x');
    });
  });
}
