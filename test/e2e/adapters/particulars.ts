// What several hosts have, but not all.
import {expect} from 'chai';
import {scrollTo} from './scenarios.js';
import type {HostTab} from './tab.js';

export function acceptsOnlyAnEqualBase(tab: HostTab): void {
  it('accepts a base path that equals the prefix', async () => {
    await tab.open('/app/a /app/app/b [/app/c]', {prefix: '/app', base: '/app/'});
    await tab.until(`document.querySelector('#link').getAttribute('href')`, '/app/linked?q=1');
    await tab.goes(-1, '/app/a [/app/app/b] /app/c');
  });

  it('refuses a base path that differs from the prefix', async () => {
    await tab.load('/app/a', {prefix: '/app', base: '/shop'});
    await tab.reports(/RouterError: .* is "\/shop\/?", but the history's prefix is "\/app"/);
    expect(await tab.stack()).to.equal('[/app/a]');
  });
}

export function restoresScrollAfterReload(tab: HostTab): void {
  it('restores scroll positions after a reload', async () => {
    await tab.open('[/a]');
    await scrollTo(tab, 700);
    await tab.push('/b');
    await scrollTo(tab, 300);
    await tab.reload();
    await tab.until('scrollY', 300);
    await tab.goes(-1, '[/a] /b');
    await tab.until('scrollY', 700);
  });
}

export function worksWithNuqs(tab: HostTab): void {
  it('keeps the query of nuqs over its writes, Back and a reload', async () => {
    await tab.open('/a [/list]', {variant: 'nuqs'});
    await tab.until('!!app.setQuery');
    await tab.run(`app.setQuery('tea')`);
    await tab.rests('/a [/list?q=tea]');
    await tab.run(`app.setQuery('milk', {history: 'push'})`);
    await tab.rests('/a /list?q=tea [/list?q=milk]');
    await tab.run(`app.setQuery('rye', {history: 'push', shallow: false})`);
    await tab.rests('/a /list?q=tea /list?q=milk [/list?q=rye]');
    await tab.until('[app.query, app.location()]', ['rye', '/list?q=rye']);

    await tab.goes(-2, '/a [/list?q=tea] /list?q=milk /list?q=rye');
    await tab.until('app.query', 'tea');
    await tab.reload();
    await tab.until('app.query', 'tea');
    await tab.start(`document.querySelector('#link').click()`);
    await tab.rests('/a /list?q=tea [/linked?q=1]');
    await tab.until('String(app.query)', '1');
  });

  it("keeps the query of nuqs over a refused Back, and over a layer's closing", async () => {
    await tab.open('/a [/list]', {variant: 'nuqs'});
    await tab.until('!!app.setQuery');
    await tab.start('window.closeFilters = app.openLayer(app.history)');
    await tab.hasStack('/a /list [/list]');
    await tab.run(`app.setQuery('tea')`);
    await tab.until('location.search', '?q=tea');
    await tab.start('closeFilters()');
    await tab.until('[navigation.currentEntry.index, location.search, app.query]', [
      1,
      '?q=tea',
      'tea',
    ]);

    await tab.rules({leave: 'ask'});
    await tab.asks(-1);
    await tab.answer(false);
    await tab.until('[location.search, app.query, !app.history.pending]', ['?q=tea', 'tea', true]);
  });
}
