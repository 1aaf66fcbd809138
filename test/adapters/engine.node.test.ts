// What the engine does for the hosts' sake.
import {expect} from 'chai';
import {JSDOM} from 'jsdom';
import sinon from 'sinon';
import {BrowserHistory, MemoryHistory} from 'snapback-router/history';
import {expectError} from '../support/errors.js';
import {sleep} from '../support/wait.js';

function open(path: string, prefix?: string) {
  const window = new JSDOM('', {url: `http://localhost${path}`}).window as unknown as Window;
  return {window, history: new BrowserHistory({window, prefix})};
}

describe('the engine under a host', () => {
  it('writes an address as the host spells it, if that is an address of the ref', async () => {
    const {window, history} = open('/app/a', '/app');
    await history.push('/?x=1', undefined, {href: '/app?x=1'});
    expect([history.ref, window.location.href]).to.eql(['/?x=1', 'http://localhost/app?x=1']);
    await history.push('/b', undefined, {href: '/elsewhere'});
    expect(window.location.pathname).to.equal('/app/b');
  });

  it("catches up with a script's write on refresh()", () => {
    const {window, history} = open('/a');
    history.mirrorData();
    window.history.pushState({step: 2}, '', '/b');
    history.refresh();
    expect(history.entry).to.deep.include({ref: '/b', data: {step: 2}});
  });

  it("commits at once for a verdict's until, and has the outcome wait for it", async () => {
    const history = new MemoryHistory();
    const events: string[] = [];
    history.guard(() => ({until: sleep(0).then(() => events.push(`rendered ${history.ref}`))}));
    events.push((await history.push('/b')).status);
    expect(events).to.eql(['rendered /b', 'done']);
  });

  it('travels Forward to the last entry, so that scripts get their popstate', async () => {
    const {window, history} = open('/a');
    const pops: string[] = [];
    window.addEventListener('popstate', () => pops.push(window.location.pathname));
    await history.push('/b');
    await history.back();
    await history.forward();
    expect(pops).to.eql(['/a', '/b']);
  });

  it('passes no URL for a change of data, which trackers would count as a page view', () => {
    const {window, history} = open('/a');
    const replaceState = sinon.spy(window.history, 'replaceState');
    history.mirrorData();
    history.setData({idx: 0});
    expect(replaceState.args.map(([state, , url]) => [state.idx, url])).to.eql([[0, undefined]]);
  });

  it('starts in memory from a full URL under its prefix', () => {
    const initialRef = 'https://shop.test/app/orders?page=2#top';
    expect(new MemoryHistory({initialRef}).ref).to.equal('/app/orders?page=2#top');
    expect(new MemoryHistory({initialRef, prefix: '/app'}).ref).to.equal('/orders?page=2#top');
    expectError(() => new MemoryHistory({initialRef, prefix: '/shop'}), 'invalid-ref');
  });
});
