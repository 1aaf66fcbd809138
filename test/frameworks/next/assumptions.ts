import {expect} from 'chai';
import type {App} from '../support/app.js';
import {visit} from '../support/steps.js';

/** Finds the props of Next's router, as the adapter does, and logs what its queue is given. */
const WATCH_QUEUE = `(() => {
  const nav = document.querySelector('nav');
  let fiber = nav[Object.keys(nav).find(key => key.startsWith('__reactFiber'))];
  while (!fiber.pendingProps?.actionQueue) fiber = fiber.return;
  const queue = (window.queue = fiber.pendingProps.actionQueue);
  const {dispatch} = queue;
  queue.dispatch = (action, ...rest) => {
    if (action.type === 'navigate') calls.push(action.navigateType + ' ' + action.url.pathname);
    dispatch(action, ...rest);
  };
})()`;

const WATCH_WRITES = `for (const name of ['pushState', 'replaceState']) {
  const write = history[name].bind(history);
  history[name] = (state, ...rest) => (calls.push(name + ' ' + !!state?.__NA), write(state, ...rest));
}`;

/** What the adapter takes for granted. These run on Next alone, so a failure names what changed. */
export function describeAssumptions(app: App): void {
  describe('Next alone', () => {
    it('sends links, push and replace through its queue, after onClick and onNavigate', async () => {
      const tab = await app.open('/form', 'window.ALONE = true');
      await tab.act(WATCH_QUEUE);
      await tab.click('logged');
      await tab.expect('/form [/other]');
      await tab.act(`app.router.replace('/list')`);
      await tab.act(`app.router.push('/form')`);
      expect(await tab.run('calls')).to.eql([
        'click',
        'navigate',
        `push ${tab.hrefOf('/other')}`,
        `replace ${tab.hrefOf('/list')}`,
        `push ${tab.hrefOf('/form')}`,
      ]);
    });

    it('names the work that is pending in its queue, and marks what a navigation discards', async () => {
      const tab = await app.open('/', 'window.ALONE = true');
      await tab.act(WATCH_QUEUE);
      await tab.until('queue.pending', null);
      await tab.act('queue.pending = window.work = {payload: {}, next: null}');
      await tab.click('to-other');
      await tab.expect('/ [/other]');
      await tab.until('[work.discarded, queue.pending]', [true, null]);
    });

    it('writes through the functions that it finds at its start, and marks its states', async () => {
      const tab = await app.open('/', `window.ALONE = true; ${WATCH_WRITES}`);
      await tab.click('to-other');
      await tab.expect('/ [/other]');
      await tab.act(`history.pushState(null, '', '?by=hand')`);
      const calls: string[] = await tab.run('calls');
      expect(calls[0]).to.equal('replaceState true');
      expect(calls.filter(call => call !== calls[0])).to.eql(['pushState true', 'pushState true']);
    });

    it('shows the state of a made-up popstate, ignores none, and reloads for a foreign one', async () => {
      const tab = await app.open('/', 'window.ALONE = true');
      const pop = (state: string) =>
        tab.act(`dispatchEvent(new PopStateEvent('popstate', {state: ${state}}))`);
      await tab.act('window.home = history.state');
      await tab.click('to-other');
      await tab.expect('/ [/other]');
      await pop('null');
      await pop('home');
      await tab.expect('/ [/other]', 'home');
      await Promise.all([tab.page.waitForNavigation(), pop('{}')]);
      expect(tab.loads--).to.equal(1);
    });

    it('goes back by calling history.back', async () => {
      const tab = await app.open('/', 'window.ALONE = true');
      await tab.act(`history.back = () => calls.push('back')`);
      await tab.act('app.router.back()');
      expect(await tab.run('calls')).to.eql(['back']);
    });
  });

  it("takes the engine's prefix from basePath, and spells the root as Next does", async () => {
    const tab = await visit(app, 'other');
    expect(await tab.run('app.history.prefix')).to.equal(tab.hrefOf('/').replace(/\/$/, ''));
    await tab.click('to-home');
    await tab.expect('/ /other [/]');
  });
}
