import {expect} from 'chai';
import {MemoryHistory, entryState, openLayer, removeEntries} from 'snapback-router/history';
import {expectError} from '../../support/errors.js';
import {ONE_OF_EACH, describeEach} from '../support/app.js';

describeEach(ONE_OF_EACH, 'entryState()', (given, setup) => {
  it('belongs to the entry that was current, and a new visit starts fresh', async () => {
    const app = await given('[/list]');
    const {history} = app;
    const rows = entryState(history, 'rows');
    const {snapshot} = history;
    rows.set([1]);
    expect([history.snapshot === snapshot, app.heard]).to.eql([true, []]);
    await history.push('/b');
    await history.push('/list');
    rows.set([1, 2]);
    expect(entryState(history, 'rows').get()).to.equal(undefined);
    await app.goes(-2, '[/list] /b /list');
    expect(entryState(history, 'rows').get()).to.eql([1, 2]).and.equal(rows.get());
  });

  it('is copied to an entry that changes only the fragment', async () => {
    const app = await given('[/form]');
    const text = () => entryState(app.history, 'text');
    text().set('Dear');
    await app.history.push('/form#end');
    expect(text().get()).to.equal('Dear');
    text().set('Dear all,');
    await app.history.push('/form?step=2#end');
    expect(text().get()).to.equal(undefined);
    await app.goes(-2, '[/form] /form#end /form?step=2#end');
    expect(text().get()).to.equal('Dear');
  });

  it('stays through a layer and a replace that keeps the path, but not another', async () => {
    const {history} = await given('[/list]');
    const close = openLayer(history);
    entryState(history, '__proto__').set('text');
    await history.replace('/list?page=2');
    await close();
    expect(entryState(history, '__proto__').get()).to.equal('text');
    await history.replace('/other');
    await history.replace('/list');
    expect(entryState(history, '__proto__').get()).to.equal(undefined);
  });

  it('is erased with its entry', async () => {
    const {history} = await given('/a [/b]');
    const note = entryState(history, 'note');
    note.set('secret');
    await removeEntries(history, ({ref}) => ref === '/b');
    expect(note.get()).to.equal(undefined);
  });

  if (!setup.open) return;

  it('comes back after a reload, on every entry', async () => {
    const app = await given('[/a]');
    entryState(app.history, 'note').set({text: 'first'});
    await app.history.push('/b');
    entryState(app.history, 'note').set(null);
    await app.reload();
    await app.reload();
    expect(entryState(app.history, 'note').get()).to.equal(null);
    await app.history.back();
    expect(entryState(app.history, 'note').get()).to.eql({text: 'first'});
  });

  it('works on with a full storage, and only a reload loses it', async () => {
    const app = await given('/a [/b]');
    entryState(app.history, 'note').set('stale');
    await app.reload();
    const {sessionStorage} = app.window;
    // A real `Storage` would take an own property for an item.
    const owner = Object.hasOwn(sessionStorage, 'setItem')
      ? sessionStorage
      : (Object.getPrototypeOf(sessionStorage) as Storage);
    owner.setItem = () => {
      throw new DOMException('Full.', 'QuotaExceededError');
    };
    entryState(app.history, 'note').set('new');
    await removeEntries(app.history, ({ref}) => ref === '/a');
    expect(entryState(app.history, 'note').get()).to.equal('new');
    await app.reload();
    expect([app.history.ref, entryState(app.history, 'note').get()]).to.eql(['/b', undefined]);
  });

  it('keeps a short value beside a large one, and the large one too', async () => {
    const app = await given('/a [/b]');
    entryState(app.history, 'note').set('Dear all');
    entryState(app.history, 'rows').set('x'.repeat(600_000));
    await app.reload();
    expect(entryState(app.history, 'note').get()).to.equal('Dear all');
    expect(entryState<string>(app.history, 'rows').get()).to.have.length(600_000);
  });
});

describe('entryState()', () => {
  it('keeps a copy, tells subscribers, and refuses what JSON cannot hold', () => {
    const history = new MemoryHistory();
    const state = entryState(history, 'key');
    let heard = 0;
    entryState(history, 'key').subscribe(() => heard++);
    const value = {list: [1]};
    state.set(value);
    value.list.push(2);
    const circular: object[] = [];
    circular.push(circular);
    for (const bad of [() => {}, 1n, NaN, new Date(), new Map(), [undefined], {circular}]) {
      expectError(() => state.set(bad), 'invalid-argument', '"key"');
    }
    expect([state.get(), heard]).to.eql([{list: [1]}, 1]);
    state.set(undefined);
    expect([state.get(), heard]).to.eql([undefined, 2]);
  });

  it('lives as long as its entry, however many others come and go', async () => {
    const history = new MemoryHistory();
    const states = [];
    for (let i = 0; i < 300; i++) {
      await history.push(`/${i}`);
      states.push(entryState(history, 'key'));
      states[i]!.set(i);
      for (let visit = 0; visit < 3; visit++) {
        await history.push('/item');
        entryState(history, 'rows').set('x'.repeat(10_000));
        await history.back();
      }
    }
    expect(states.map(state => state.get())).to.eql([...states.keys()]);
  });

  it('refuses a value for which live entries leave no room, and keeps the last one', async () => {
    const history = new MemoryHistory();
    const first = entryState(history, 'rows');
    first.set('x'.repeat(1_500_000));
    await history.push('/a');
    const second = entryState(history, 'note');
    second.set('Dear all');
    expectError(() => second.set('x'.repeat(600_000)), 'invalid-argument', 'no room');
    expect(second.get()).to.equal('Dear all');
    first.set(undefined);
    second.set('x'.repeat(600_000));
    expect(second.get()).to.have.length(600_000);
  });

  it('counts keys, so that a value of many long ones is refused early', () => {
    const rows = Array(1e6).fill({['k'.repeat(1000)]: 1});
    expectError(
      () => entryState(new MemoryHistory(), 'rows').set(rows),
      'invalid-argument',
      '"rows"',
    );
  });
});
