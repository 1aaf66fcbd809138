import {expect} from 'chai';
import type {Page} from 'puppeteer';
import {until} from '../../support/wait.js';
import {serveApp} from './open.js';

/** Notes each transition that gets to animate: its type, the old page, and that of its first frame. */
const WATCH = `
  window.animated = [];
  const start = Document.prototype.startViewTransition;
  const look = () => document.querySelector('h1').textContent + '@' + Math.round(scrollY);
  Document.prototype.startViewTransition = function ({update, types}) {
    let old;
    const transition = start.call(this, {types, update: () => ((old = look()), update())});
    const note = () => animated.push([...transition.types] + ': ' + old + ' > ' + look());
    transition.ready.then(() => requestAnimationFrame(note), () => {});
    return transition;
  };`;

describe('viewTransitions under the router and React', () => {
  const open = serveApp();
  const openList = () => open('/list', ['restoreScroll', 'viewTransitions'], WATCH);
  const animated = (page: Page) => page.evaluate('animated') as Promise<string[]>;

  it('pictures the old page and the new one, each at its scroll position', async () => {
    const page = await openList();
    await page.evaluate(() => scrollTo(0, 5000));
    await page.click('[href="/list/52"]');
    await until(() => animated(page), ['forward: List@5000 > Item 52@0']);
    await page.goBack();
    await until(async () => (await animated(page))[1], 'back: Item 52@0 > List@5000');
  });

  it('keeps the page alive while a loader runs', async () => {
    const page = await openList();
    await page.evaluate(`
      route.start.$load(() => new Promise(resolve => (window.finishLoading = resolve)));
      route.start.$push();
      new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)))`);
    expect(await page.evaluate('document.activeViewTransition')).to.equal(null);
    await page.evaluate('finishLoading()');
    await until(() => animated(page), ['forward: List@0 > Start@0']);
  });

  it('has none at the start, for a query or for a refused move', async () => {
    const page = await openList();
    await page.evaluate(`(async () => {
      route.guide.$beforeEnter(() => false);
      await route.list.$push({page: '2'});
      await route.guide.$push();
      await route.start.$push();
    })()`);
    await until(() => animated(page), ['forward: List@0 > Start@0']);
  });

  it('has none under reduced motion', async () => {
    const page = await openList();
    await page.emulateMediaFeatures([{name: 'prefers-reduced-motion', value: 'reduce'}]);
    await page.evaluate('route.guide.$push()');
    await page.emulateMediaFeatures([]);
    await page.evaluate('route.start.$push()');
    await until(() => animated(page), ['forward: Guide@0 > Start@0']);
  });

  it('ends on the last of a burst of moves, with every entry', async () => {
    const page = await openList();
    await page.evaluate(`(async () => {
      const outcomes = [];
      for (let id = 0; id < 10; id++) {
        outcomes.push(route.list.id.$push({id: String(id)}));
        await new Promise(resolve => setTimeout(resolve, id * 4));
      }
      await Promise.all(outcomes);
    })()`);
    await until(
      () =>
        page.evaluate('[tab.length, location.pathname, document.querySelector("h1").textContent]'),
      [11, '/list/9', 'Item 9'],
    );
  });
});
