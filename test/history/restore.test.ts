import {expect} from 'chai';
import type {HistorySnapshot} from 'snapback-router/history';
import {DONE, EVERY, VETOED, describeEach} from './support/app.js';
import {expectError} from '../support/errors.js';
import {picker} from './support/stack.js';

describeEach(EVERY, 'restore()', (given, setup) => {
  it('re-creates destroyed entries with their ids and data, and is heard once', async () => {
    const app = await given('/a /b [/c]');
    const {history} = app;
    await history.push('/d', {kept: true});
    await history.back();
    const {snapshot} = history;
    await history.go(-2);
    await history.replace('/r');
    await history.push('/x');
    app.heard = [];

    expect(await history.restore(snapshot)).to.eql(DONE);
    expect(app.actual).to.equal('/a /b [/c] /d');
    expect(history.snapshot).to.eql(snapshot);
    expect(app.heard.map(change => change.action)).to.eql(['restore']);
    await app.refuses(-2);
    await app.goes(1, '/a /b /c [/d]');
    expect(app.heard[1]!.to.data).to.eql({kept: true});
  });

  it('drops later entries, and past a lone one leaves only a dead entry', async () => {
    const app = await given('[/a]');
    const lone = app.history.snapshot;
    await app.history.push('/b');
    const pair = app.history.snapshot;
    await app.history.push('/c');
    await app.history.restore(pair);
    await app.expect('/a [/b]');
    await app.history.restore(lone);
    await app.expect('[/a]', setup.open ? '[/a] /a' : '[/a]');
    await app.travel(1);
    await app.expect('[/a]', setup.open ? '[/a] /a' : '[/a]');
    await app.history.push('/x');
    await app.expect('/a [/x]');
  });

  it('asks the guards, who can veto or redirect it', async () => {
    const app = await given('/a [/b] /c');
    const {snapshot} = app.history;
    await app.history.push('/x');
    const questions = app.hold(({to}) => to.ref === '/b');
    const vetoed = app.history.restore(snapshot);
    expect(questions[0]!.request).to.include({action: 'restore', delta: -1});
    questions[0]!.answer(false);
    expect(await vetoed).to.eql(VETOED);
    await app.expect('/a /b [/x]');
    app.history.restore(snapshot);
    questions[1]!.answer({redirect: '/r'});
    await app.expect('/a [/r] /c');
  });

  it('supersedes a pending Back, and gives way to a push', async () => {
    const app = await given('/a /b [/c] /d');
    const {snapshot} = app.history;
    await app.history.push('/x');
    app.hold(({action}) => action === 'traverse');
    await app.travel(-3);
    await app.history.restore(snapshot);
    await app.expect('/a /b [/c] /d');
    await app.history.push('/y');
    app.history.restore(snapshot);
    await app.history.push('/z');
    await app.expect('/a /b /c [/z]');
  });

  it('takes a snapshot that went through JSON, and refuses what is none', async () => {
    const app = await given('/a [/b]');
    const entries = [7, 8, 9].map(id => ({id, ref: `/${id}`, data: {id}}));
    await app.history.restore(JSON.parse(JSON.stringify({entries, active: 8})));
    await app.expect('/7 [/8] /9');
    await app.history.push('/x');
    expect(app.history.snapshot.active).to.be.above(9);

    const twice = [entries[0], entries[0]];
    for (const bad of [
      null,
      {},
      {entries: []},
      {entries, active: 1},
      {entries: twice, active: 7},
    ]) {
      expectError(() => app.history.restore(bad as never), 'invalid-argument');
    }
    const outside = {entries: [{id: 1, ref: '//host', data: 1}], active: 1};
    expectError(() => app.history.restore(outside), 'invalid-ref');
  });

  it('reaches any earlier snapshot of a random session', async () => {
    const app = await given('/a [/b]');
    const {history} = app;
    const pick = picker(3);
    const saved: [HistorySnapshot, string][] = [];
    for (let step = 0; step < 40; step++) {
      saved.push([history.snapshot, app.believed]);
      const move = pick(['push', 'push', 'replace', 'go', 'restore'] as const);
      if (move === 'restore') {
        const [snapshot, stack] = pick(saved);
        await history.restore(snapshot);
        expect(app.actual, `step ${step}`).to.equal(stack);
        expect(history.snapshot).to.eql(snapshot);
      } else if (move === 'go') {
        await history.go(pick(history.snapshot.entries.map((_, i) => i - history.index)));
      } else {
        await history[move](`/s${step}`, step);
      }
    }
  });
});
