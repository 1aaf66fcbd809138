import {expect} from 'chai';
import sinon from 'sinon';
import {entryState} from 'snapback-router/history';
import {App, DONE} from './support/app.js';
import {SimulatedTab, WEBKIT} from './support/simulated-tab.js';
import {numbered} from './support/stack.js';

const KEY = 'snapback-router';

function open(prepare?: (tab: SimulatedTab) => void): [App, SimulatedTab] {
  const tab = new SimulatedTab('/a', {...WEBKIT, writes: Infinity});
  prepare?.(tab);
  const app = new App({title: 'simulated'}, tab);
  app.start();
  return [app, tab];
}

/** A Navigation API with one entry, which `follows` writes as Chromium's does while prerendering. */
function addOneEntryAPI({window}: SimulatedTab, follows: boolean): void {
  const events = {addEventListener() {}, removeEventListener() {}};
  const entry = () => ({
    ...events,
    key: 'k',
    index: 0,
    sameDocument: true,
    url: window.location.href,
    getState() {},
  });
  const navigation = {...events, currentEntry: entry(), entries: () => [navigation.currentEntry]};
  Object.assign(window, {navigation, document: {...events}});
  if (!follows) return;
  const {replaceState} = window.history;
  window.history.pushState = window.history.replaceState = (...args) => {
    replaceState(...args);
    navigation.currentEntry = entry();
  };
}

describe("a browser's wrong account", () => {
  it('is done without when its entries follow no write, also after a reload', async () => {
    const [app, tab] = open(tab => addOneEntryAPI(tab, false));
    for (const ref of ['/b', '/c']) await app.history.push(ref);
    await app.refuses(-2);
    await app.reload(() => addOneEntryAPI(tab, false));
    await app.expect('/a /b [/c]');
    await app.refuses(-1);
    expect(tab.calls.filter(call => call === 'push')).to.have.length(2);
  });

  it('leads to no second try when a push replaces', async () => {
    const [app, tab] = open(tab => addOneEntryAPI(tab, true));
    tab.calls.length = 0;
    expect([await app.history.push('/b'), await app.history.push('/c')]).to.eql([DONE, DONE]);
    await app.expect('[/c]');
    expect(tab.calls).to.have.length(2);
  });

  it('is not taken over the entry itself, be it address or data', async () => {
    const [app, tab] = open();
    await app.history.push('/b', 'true');
    await app.history.push('/c');
    await app.reload(() => {
      const record = tab.storage.get(KEY)!;
      tab.storage.set(KEY, record.replace('https://app.test/b', 'http://[').replace('"true"', '1'));
    });
    await app.history.back();
    await app.expect('/a [/b] /c');
    expect(app.heard.at(-1)!.to).to.include({ref: '/b', data: 'true'});
  });

  it('keeps an entry whose prepare an anchor cuts short', async () => {
    const [app, tab] = open();
    app.history.guard(({to}) => to.ref !== '/b' || {prepare: () => new Promise(() => {})});
    const pushing = app.history.push('/b');
    tab.window.history.pushState(null, '', '#part');
    tab.fire('popstate');
    expect(await pushing).to.eql(DONE);
    await app.expect('/a /b [/a#part]');
  });
});

describe('the record', () => {
  afterEach(() => sinon.restore());

  it('is neither read nor written by a move or a state, until the page is hidden', async () => {
    const [app, tab] = open();
    const storage = sinon.spy(tab.window.sessionStorage);
    await app.history.push('/b');
    await app.history.back();
    entryState(app.history, 'note').set('first');
    expect([storage.getItem.callCount, storage.setItem.callCount]).to.eql([0, 0]);

    tab.fire('pagehide');
    await app.history.replace('/hidden');
    expect(tab.storage.get(KEY)).to.include('/hidden');
    entryState(app.history, 'note').set('second');
    expect(tab.storage.get(KEY)).to.include('second');
  });

  it('leaves the app its storage, whatever the refs and the data', async () => {
    const [app, tab] = open();
    let shared: unknown[] = [];
    for (let i = 0; i < 60; i++) shared = [shared, shared];
    for (const ref of numbered(8)) await app.history.push(`${ref}?${'x'.repeat(150_000)}`, shared);
    await app.reload();
    expect(tab.storage.get(KEY)).to.have.length.within(450_000, 510_000);
    expect(app.history.length).to.equal(3);
  });
});
