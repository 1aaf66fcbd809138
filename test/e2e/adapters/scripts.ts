// The app's own calls of the History API, which no host puts to its guards.
import {expect} from 'chai';
import type {HostTab} from './tab.js';

/** Google Tag Manager takes each call for a navigation. */
const TRACKER = `window.tracked = 0;
  for (const name of ['pushState', 'replaceState']) {
    const write = history[name];
    history[name] = (...args) => (tracked++, write.apply(history, args));
  }`;

export function otherScripts(tab: HostTab): void {
  it('shows a tracker one write at the start, as the host alone does at least', async () => {
    await tab.driver.beforeScripts(TRACKER);
    await tab.open('[/a]');
    expect(await tab.run('[tracked, !!history.state.snapback]')).to.eql([1, true]);
  });

  it('has its replace land on the entry that a script has just pushed', async () => {
    await tab.open('[/list]');
    await tab.start(`history.pushState(history.state, '', '/item'); app.replace('/item?tab=2')`);
    await tab.rests('/list [/item?tab=2]');
  });

  it('leaves out of the address a code that a script has taken out, and asks no guard', async () => {
    await tab.open('[/form?code=secret]');
    await tab.rules({leave: 'refuse'});
    await tab.start(`history.replaceState(null, '', '/form')`);
    await tab.until('app.history.ref', '/form');
    await tab.rests('[/form]');
    expect(await tab.run('app.asked')).to.eql([]);
  });

  it('keeps a state cleared over a reload, and an edited one over Back', async () => {
    await tab.open('[/a]');
    await tab.push('/b', {order: 7});
    await tab.start(`history.replaceState({...history.state, order: 8, usr: {order: 8}}, '')`);
    await tab.push('/c', {order: 9});
    await tab.start(`history.replaceState({}, '')`);
    await tab.reload();
    expect(await tab.run('app.state()?.order')).to.equal(undefined);
    await tab.goes(-1, '/a [/b] /c');
    await tab.until('app.state().order', 8);
  });

  it('follows a script that announces its write with a popstate event', async () => {
    await tab.open('[/a]');
    await tab.start(`history.pushState(history.state, '', '/b');
      dispatchEvent(new PopStateEvent('popstate', {state: history.state}))`);
    await tab.rests('/a [/b]');

    await tab.start(`history.pushState({order: 7, usr: {order: 7}}, '');
      dispatchEvent(new PopStateEvent('popstate', {state: history.state}))`);
    await tab.until('app.state()?.order', 7);
  });
}
