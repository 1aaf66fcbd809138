import {expect} from 'chai';
import {configure, observable} from 'mobx';
import {HistoryStore, MemoryHistory, ReadOnlyHistory} from 'snapback-router';
import {expectConsole} from '../support/console.js';
import {expectError} from '../support/errors.js';
import {afterTest, deferred, stackOf} from './setup.js';
import {DONE, VETOED, observe, openShop} from './shop.js';

function createStore(initialRef = '/', prefix?: string) {
  const history = new MemoryHistory({initialRef, prefix});
  const store = new HistoryStore(history);
  afterTest(store.dispose);
  return {history, store};
}

describe('HistoryStore', () => {
  it('starts with the location of its history, less the prefix', () => {
    const {store, history} = createStore('/a?q=1#top', '/app');
    const location = {pathname: '/a', search: '?q=1', hash: '#top', state: null, key: 'default'};
    expect([store.location, store.action]).to.eql([location, 'POP']);
    expect(store.snapshot).to.equal(history.snapshot);
  });

  it('has bound moves, each of which changes location, action and snapshot as one', async () => {
    const {store} = createStore();
    const {push, replace, back, forward, go} = store;
    const seen = observe(() => {
      const {action, location, snapshot} = store;
      return `${action} ${location.pathname} ${snapshot.entries.length}`;
    });
    const moves = [() => push('/a'), () => replace('/b'), back, forward, () => go(-1)];
    for (const move of moves) expect(await move()).to.eql(DONE);
    expect(seen).to.eql(['POP / 1', 'PUSH /a 2', 'REPLACE /b 2', 'POP / 2', 'POP /b 2', 'POP / 2']);
  });

  it('takes the parts of a location, and builds hrefs with the prefix', async () => {
    const {store} = createStore('/a', '/app');
    const {createHref} = store;
    await store.push({search: '?page=2'});
    expect(store.location).to.include({pathname: '/a', search: '?page=2'});
    expect(createHref({pathname: '/b', hash: '#top'})).to.equal('/app/b#top');
    expect(createHref('/b?q=1')).to.equal('/app/b?q=1');
  });

  it('gives each entry its own key and state, and both again on Back', async () => {
    const {store} = createStore();
    await store.push('/a', {filter: observable({tags: ['new']})});
    const first = store.location;
    await store.push('/b');
    expect(store.location.key).not.to.equal(first.key);
    expect(store.location.state).to.equal(null);
    await store.back();
    expect(store.location).to.eql({...first, state: {filter: {tags: ['new']}}});
  });

  it('shows a move only once the guards have allowed it', async () => {
    const {store, history} = createStore();
    const seen = observe(() => store.location.pathname);
    const answer = deferred<boolean>();
    history.guard(({to}) => (to.ref === '/old' ? {redirect: '/new'} : answer.promise));
    const outcome = store.push('/a');
    answer.resolve(true);
    expect(seen).to.eql(['/']);
    await outcome;
    await store.push('/old');
    history.guard(() => false);
    expect(await store.back()).to.eql(VETOED);
    expect(seen).to.eql(['/', '/a', '/new']);
  });

  it('tells a subscriber at once and after each commit, until it is removed', async () => {
    const {store, history} = createStore();
    const heard: string[] = [];
    const {subscribe} = store;
    const remove = subscribe((location, action) => {
      heard.push(`${action} ${location.pathname} ${location === store.location}`);
    });
    await history.push('/a');
    remove();
    await history.push('/b');
    expect(heard).to.eql(['POP / true', 'PUSH /a true']);
  });

  it('tells every subscriber in order when one navigates and another throws', async () => {
    const {store} = createStore();
    const heard: string[] = [];
    expectConsole('error', 'broken');
    store.subscribe(({pathname}) => pathname === '/old' && void store.replace('/new'));
    store.subscribe(({pathname}) => {
      if (pathname === '/old') throw new Error('broken');
    });
    store.subscribe(({pathname}) => heard.push(pathname));
    await store.push('/old');
    expect([heard, store.location.pathname]).to.eql([['/', '/old', '/new'], '/new']);
  });

  it('does not tie an observer to what a subscriber or a guard reads', async () => {
    const {store, history} = createStore();
    history.guard(() => !!store.location);
    const runs = observe(() => {
      store.subscribe(() => store.location);
      void store.back();
    });
    await store.push('/a');
    expect(runs).to.have.length(1);
  });

  it('stands beside a router on the same history', async () => {
    const {route, history} = await openShop();
    const store = new HistoryStore(history);
    await store.push('/orders/7');
    await route.orders.id.edit.$push();
    expect(store.location.pathname).to.equal('/orders/7/edit');
  });

  it('stops following when disposed, and the history lives on', async () => {
    const {store, history} = createStore();
    const heard: string[] = [];
    store.subscribe(({pathname}) => heard.push(pathname));
    store.dispose();
    await history.push('/a');
    expect([heard, store.location.pathname, stackOf(history)]).to.eql([['/'], '/', '/ [/a]']);
  });

  it('builds hrefs over a ReadOnlyHistory', () => {
    const store = new HistoryStore(new ReadOnlyHistory({prefix: '/app'}));
    expect(store.createHref('/a')).to.equal('/app/a');
  });

  it('refuses a ref that leaves the app', () => {
    expectError(() => createStore().store.push('//example.com'), 'invalid-ref');
  });

  it("warns of nothing under enforceActions: 'always'", async () => {
    configure({enforceActions: 'always'});
    afterTest(() => configure({enforceActions: 'observed'}));
    const {store} = createStore();
    const seen = observe(() => store.location.pathname);
    await store.push('/a');
    expect(seen).to.eql(['/', '/a']);
  });
});
