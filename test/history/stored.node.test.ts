import {expect} from 'chai';
import {App} from './support/app.js';
import {SimulatedTab, WEBKIT} from './support/simulated-tab.js';
import {numbered} from './support/stack.js';

const KEY = 'snapback-router';

// Tabs outlive releases: these two must stay readable as they are.
const STATES_V1 = [
  {snapback: {version: 1, id: 11, position: 0, data: {tab: 'items'}}},
  {snapback: {version: 1, id: 12, position: 1, data: new Date(0)}, theirs: true},
  {snapback: {version: 1, id: 13, position: 2}},
];
const VISIT_V1 = {
  slots: [
    {url: 'https://app.test/a', id: 11, position: 0, last: 0, data: {tab: 'items'}},
    {url: 'https://app.test/b', id: 12, position: 1, last: 1},
    {url: 'https://app.test/c', id: 13, position: 2, last: 2},
  ],
  index: 1,
  length: 3,
  offset: 0,
};

const store = (visit: unknown, version = 1): string => JSON.stringify({version, visits: [visit]});
const withSlot = (change: object): string =>
  store({...VISIT_V1, slots: [{...VISIT_V1.slots[0], ...change}, ...VISIT_V1.slots.slice(1)]});

/** Starts an app on `/a [/b] /c`, as an earlier page left it. */
async function open(storage: string, state: unknown = STATES_V1[1]): Promise<App> {
  const tab = new SimulatedTab('/a', WEBKIT);
  tab.window.history.replaceState(STATES_V1[0], '');
  tab.window.history.pushState(state, '', '/b');
  tab.window.history.pushState(STATES_V1[2], '', '/c');
  await tab.travel(-1);
  tab.storage.set(KEY, storage);
  const app = new App({title: 'stored'}, tab);
  app.start();
  return app;
}

describe('what is stored', () => {
  it('is read in format 1', async () => {
    const {history} = await open(store(VISIT_V1));
    expect(history.snapshot).to.eql({
      entries: [
        {id: 11, ref: '/a', data: {tab: 'items'}},
        {id: 12, ref: '/b', data: new Date(0)},
        {id: 13, ref: '/c', data: undefined},
      ],
      active: 12,
    });
  });

  it('is written in format 1', async () => {
    const {history, window} = await open(store(VISIT_V1));
    await history.replace('/r', 5);
    history.dispose();
    expect(window.history.state).to.eql({
      snapback: {version: 1, id: 12, position: 1, data: 5},
      theirs: true,
    });
    const [a, b, c] = VISIT_V1.slots;
    expect(JSON.parse(window.sessionStorage.getItem(KEY)!)).to.eql({
      version: 1,
      visits: [{...VISIT_V1, slots: [a, {...b, url: 'https://app.test/r', data: 5}, c]}],
    });
  });

  const unreadable = {
    'no JSON': '{',
    null: 'null',
    'a future version': store(VISIT_V1, 2),
    'visits of another shape': '{"version":1,"visits":{"filter":1}}',
    'a null visit': store(null),
    'an index out of range': store({...VISIT_V1, index: 3}),
    'slots that are no list': store({...VISIT_V1, slots: {1: {}}}),
    'a repeated id': withSlot({id: 13}),
    'a position that is text': withSlot({position: '0'}),
    'a live entry': withSlot({entry: {id: 1, ref: '//x'}}),
    'no address': withSlot({url: null}),
  };
  for (const [title, storage] of Object.entries(unreadable)) {
    it(`is ignored in sessionStorage if it holds ${title}`, async () => {
      const app = await open(storage);
      await app.expect('[/b]', '/a [/b] /c');
      for (const delta of [-1, 1]) await app.refuses(delta);
    });
  }

  it('cannot bring in an address outside the app', async () => {
    const app = await open(withSlot({url: 'https://elsewhere.test/x'}));
    expect(app.believed).to.equal('/ [/b] /c');
  });

  const foreign = {
    'a future version': {snapback: {version: 2, id: 12, position: 1, data: 'new'}},
    'a broken stamp': {snapback: {version: 1, id: 'x', data: 'broken'}},
    'a null stamp': {snapback: null},
    'a number': 7,
  };
  for (const [title, state] of Object.entries(foreign)) {
    it(`is ignored in history.state if it holds ${title}`, async () => {
      const app = await open(store(VISIT_V1), state);
      expect(app.history.snapshot.entries.map(entry => entry.data)).to.eql([undefined]);
      await app.history.push('/x');
      await app.expect('/b [/x]', '/a /b [/x]');
      await app.refuses(-1);
    });
  }

  it('stays small however long the tab lives', async () => {
    const tab = new SimulatedTab('/a', {...WEBKIT, writes: Infinity});
    const app = new App({title: 'stored'}, tab);
    const visits = (): (typeof VISIT_V1)[] => JSON.parse(tab.storage.get(KEY)!).visits;
    for (const ref of numbered(15)) {
      tab.window.history.pushState({snapback: {version: 1, id: Number(ref.slice(2))}}, '', ref);
      await app.reload();
    }
    for (const ref of numbered(150)) await app.history.push(ref, 'x'.repeat(5000));
    await app.reload();
    expect([visits().length, visits()[0]!.slots.length]).to.eql([10, 100]);
    expect(tab.storage.get(KEY)).to.have.length.below(15_000);
  });
});
