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

  it('gives way to the entries themselves when it is too large to store', async () => {
    const app = await given('/a [/b]');
    entryState(app.history, 'note').set('x'.repeat(600_000));
    await app.reload();
    expect(entryState(app.history, 'note').get()).to.equal(undefined);
    await app.expect('/a [/b]');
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

  it('is bounded: the entries that were used longest ago lose theirs', async () => {
    const history = new MemoryHistory();
    const states = [];
    for (let i = 0; i < 300; i++) {
      await history.push(`/${i}`);
      states.push(entryState(history, 'key'));
      states[i]!.set(i);
    }
    expect(states.filter(state => state.get() !== undefined)).to.eql(states.slice(100));
  });
});
