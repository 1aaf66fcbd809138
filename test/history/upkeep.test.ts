import {expect} from 'chai';
import {entryState, openLayer, removeEntries} from 'snapback-router/history';
import {until} from '../support/wait.js';
import {DONE, ONE_OF_EACH, SUPERSEDED, VETOED, describeEach, type App} from './support/app.js';

/** Has moves to `ref` load until the returned function is called. */
function loadSlowly(app: App, ref: string): () => void {
  let finish!: () => void;
  const loaded = new Promise<void>(resolve => (finish = resolve));
  app.history.guard(({to, startLoading}) => to.ref !== ref || (startLoading(), loaded));
  return finish;
}

const isItem = ({ref}: {ref: string}) => ref.startsWith('/item');

describeEach(ONE_OF_EACH, 'upkeep and moves', (given, setup) => {
  const upkeep: Record<string, [(app: App) => Promise<unknown>, string]> = {
    'a change of the query': [app => app.history.replace('/list?q=1'), '/a /item /list?q=1'],
    'a revalidation': [app => app.history.revalidate(), '/a /item /list'],
    'a removal': [app => removeEntries(app.history, isItem), '/a /list'],
  };
  for (const [name, [run, stack]] of Object.entries(upkeep)) {
    it(`${name} spares a link that is loading`, async () => {
      const app = await given('/a /item [/list]');
      const finish = loadSlowly(app, '/next');
      const push = app.history.push('/next');
      expect(await run(app)).to.eql(DONE);
      finish();
      expect(await push).to.eql(DONE);
      await app.expect(`${stack} [/next]`);
    });

    it(`${name} spares the user's jump that is loading`, async () => {
      const app = await given('/a /item [/list]');
      const finish = loadSlowly(app, '/a');
      await app.travel(-2);
      expect(await run(app)).to.eql(DONE);
      finish();
      await app.expect(stack.replace('/a', '[/a]'));
    });

    it(`${name} closes no layer`, async () => {
      const app = await given('/a /item [/list]');
      let isOpen = true;
      openLayer(app.history, {canClose: () => false, onClose: () => (isOpen = false)});
      expect([await run(app), isOpen]).to.eql([DONE, true]);
    });
  }

  it('a revalidation has the guards judge a loading move again', async () => {
    const app = await given('[/a]');
    let isSignedIn = true;
    app.history.guard(({to}) => to.ref !== '/me' || isSignedIn);
    const finish = loadSlowly(app, '/me');
    const push = app.history.push('/me');
    isSignedIn = false;
    void app.history.revalidate();
    finish();
    expect(await push).to.eql(VETOED);
  });

  it('a change of the query ends a move that its guards have yet to allow', async () => {
    const app = await given('[/a]');
    app.hold(({to}) => to.ref === '/b');
    const push = app.history.push('/b');
    await app.history.replace('/a?q=1');
    expect(await push).to.eql(SUPERSEDED);
  });

  for (const order of ['first', 'last']) {
    it(`a removal of the page and a push both happen, the removal ${order}`, async () => {
      const app = await given('/a [/item]');
      app.history.guard(async () => {});
      const remove = () => removeEntries(app.history, isItem);
      const push = () => app.history.push('/list');
      const outcomes = order === 'first' ? [remove(), push()] : [push(), remove()];
      expect(await Promise.all(outcomes)).to.eql([DONE, DONE]);
      await app.expect('/a [/list]');
    });
  }

  it('a removal goes on to its page if the move that took its place is refused', async () => {
    const app = await given('/a [/item]');
    app.history.guard(async ({to}) => to.ref !== '/refused');
    const removal = removeEntries(app.history, isItem, {to: '/thanks'});
    expect([await app.history.push('/refused'), await removal]).to.eql([VETOED, DONE]);
    await app.expect('/a [/thanks]');
  });

  it("a removal of the page that the next one's guard awaits follows that move", async () => {
    const app = await given('/a [/item]');
    const outcomes: unknown[] = [];
    app.history.guard(async ({action}) => {
      if (action === 'push') outcomes.push(await removeEntries(app.history, isItem));
    });
    expect([await app.history.push('/next'), ...outcomes]).to.eql([DONE, SUPERSEDED]);
    await app.expect('/a [/next]');
  });

  it('a removal ends a move to a page that it removes', async () => {
    const app = await given('/a [/b]');
    loadSlowly(app, '/item');
    const push = app.history.push('/item');
    await removeEntries(app.history, isItem);
    expect(await push).to.eql(SUPERSEDED);
  });

  it('a removal reaches an entry by its mask', async () => {
    const app = await given('[/a]');
    await app.history.push('/gallery?photo=7', undefined, {mask: '/item/7'});
    await app.history.push('/b');
    await removeEntries(app.history, isItem);
    await app.expect('/a [/b]');
  });

  it('entries that a removal merges keep the keys of both', async () => {
    const app = await given('/a [/list]');
    const state = (key: string) => entryState(app.history, key);
    state('draft').set('Dear all');
    state('tab').set('old');
    for (const ref of ['/item', '/list']) await app.history.push(ref);
    state('tab').set('new');
    await removeEntries(app.history, isItem);
    expect([state('draft').get(), state('tab').get()]).to.eql(['Dear all', 'new']);
  });

  for (const [ref, other] of [
    ['/shop/', '/shop'],
    ['/kim@example.test', '/kim%40example.test'],
  ] as const) {
    it(`a filter on ${ref} keeps its layers and state, however the path is spelled`, async () => {
      const app = await given(`/a [${ref}]`);
      let isOpen = true;
      entryState(app.history, 'draft').set('text');
      openLayer(app.history, {onClose: () => (isOpen = false)});
      await app.history.replace(`${other}?tag=new`);
      expect([isOpen, entryState(app.history, 'draft').get()]).to.eql([true, 'text']);
    });
  }

  if (!setup.open) return;

  it("a closed layer's entry loses a query that its page has replaced", async () => {
    const app = await given('[/list?code=secret]');
    await openLayer(app.history)();
    await app.history.replace('/list?q=1');
    await until(() => app.actual, '[/list?q=1] /list');
  });
});
