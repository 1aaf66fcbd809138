import {expect} from 'chai';
import {getActiveHistoryEntry, isHistoryEntryEqual} from 'snapback-router/history';
import {expectConsole} from '../support/console.js';
import {DONE, EVERY, SUPERSEDED, baseOf, describeEach} from './support/app.js';
import {expectFailed, expectError} from '../support/errors.js';

describeEach(EVERY, 'the contract', (given, setup) => {
  it('reads its position from a frozen snapshot, which changes only on a commit', async () => {
    const {history} = await given('/a [/b?x=1#top] /c');
    const {snapshot} = history;
    const {ref, url, index, length, canGoBack, canGoForward} = history;
    expect([ref, url]).to.eql(['/b?x=1#top', `${baseOf(setup)}/b?x=1#top`]);
    expect([index, length, canGoBack, canGoForward]).to.eql([1, 3, true, true]);
    expect(getActiveHistoryEntry(snapshot)).to.eql({id: snapshot.active, ref, data: undefined});
    for (const part of [snapshot, snapshot.entries, ...snapshot.entries]) expect(part).to.be.frozen;

    const remove = history.guard(() => false);
    await history.push('/x');
    await history.back();
    expect(history.snapshot).to.equal(snapshot);
    remove();
    await history.back();
    expect([history.canGoBack, snapshot.active]).to.eql([false, snapshot.entries[1]!.id]);
    await history.go(2);
    expect(history.canGoForward).to.equal(false);
  });

  it('commits an unguarded push or replace at once; only a push makes a new id', async () => {
    const app = await given('/a [/b] /c');
    const ids = app.history.snapshot.entries.map(entry => entry.id);
    const replaced = app.history.replace('/r');
    expect([app.believed, app.actual]).to.eql(['/a [/r] /c', '/a [/r] /c']);
    expect(app.history.snapshot.active).to.equal(ids[1]);
    const pushed = app.history.push('?x');
    expect([app.believed, app.actual]).to.eql(['/a /r [/?x]', '/a /r [/?x]']);
    expect(ids).not.to.include(app.history.snapshot.active);
    expect([await replaced, await pushed]).to.eql([DONE, DONE]);
  });

  it('has moved the tab by the time go() resolves, and tells listeners how', async () => {
    const app = await given('/a /b [/c]');
    expect(await app.history.back()).to.eql(DONE);
    expect(app.actual).to.equal('/a [/b] /c');
    await app.history.forward();
    await app.history.go(-2);
    expect(app.actual).to.equal('[/a] /b /c');
    await app.goes(1, '/a [/b] /c');
    await app.history.replace('/r');
    await app.history.push('/p');
    expect(app.heard.map(c => `${c.from!.ref} ${c.action} ${c.delta} ${c.to.ref}`)).to.eql([
      '/c traverse -1 /b',
      '/b traverse 1 /c',
      '/c traverse -2 /a',
      '/a traverse 1 /b',
      '/b replace 0 /r',
      '/r push 1 /p',
    ]);
  });

  it('adds up calls that are not awaited', async () => {
    const app = await given('/a /b /c [/d]');
    const {history} = app;
    const outcomes = [history.back(), history.back(), history.push('/x'), history.back()];
    expect(await Promise.all(outcomes)).to.eql([DONE, DONE, DONE, DONE]);
    await app.expect('/a [/b] /x');
  });

  it('does nothing for go(0), and resolves a move past its entries', async () => {
    const app = await given('/a [/b]');
    expect([await app.history.go(0), await app.history.go(5)]).to.eql([DONE, DONE]);
    for (const delta of [1.5, NaN, '1']) {
      expectError(() => app.history.go(delta as number), 'invalid-argument');
    }
    await app.expect('/a [/b]');
    expect(app.heard).to.eql([]);
  });

  it('replaces when the current ref is pushed, and keeps the forward entries', async () => {
    const app = await given('/a [/b] /c');
    await app.history.push('/b', 1);
    await app.expect('/a [/b] /c');
    expect(app.heard).to.have.length(1);
    expect(app.heard[0]).to.nested.include({action: 'replace', 'to.data': 1});
  });

  it('keeps a copy of data with its entry, and fails on what cannot be cloned', async () => {
    const app = await given('[/a]');
    const data = {when: new Date(0), list: [1]};
    await app.history.push('/b', data);
    data.list.push(2);
    await app.history.push('/c');
    await app.goes(-1, '/a [/b] /c');
    const {snapshot} = app.history;
    expect(getActiveHistoryEntry(snapshot).data).to.eql({when: new Date(0), list: [1]});

    const unstorable = typeof document === 'object' ? document.body : Symbol();
    expectFailed(await app.history.push('/x', {run() {}}), 'uncloneable-data');
    expectFailed(await app.history.replace('/x', unstorable), 'uncloneable-data');
    expect(app.history.snapshot).to.equal(snapshot);
    await app.expect('/a [/b] /c');
  });

  it('throws for a ref or an href that is no page of the app', async () => {
    const app = await given('[/a]');
    const refs = ['//host/x', '/\\host', '/\t/host', '/.//host', 'https://host', 'javascript:1'];
    for (const ref of [...refs, 'a', '/../x', undefined as never]) {
      expectError(() => app.history.push(ref), 'invalid-ref');
      expectError(() => app.history.replace(ref), 'invalid-ref');
    }
    for (const href of ['javascript:1', ' JavaScript:1', 'data:text/html,x']) {
      expectError(() => app.history.navigate(href), 'invalid-ref');
    }
    await app.expect('[/a]');
  });

  it('turns refs into hrefs and back, and navigates to either kind of href', async () => {
    const app = await given('[/a]');
    const href = app.history.getHRefByRef('/b?x=1#top');
    expect(href).to.equal(`${baseOf(setup)}/b?x=1#top`);
    expect(app.history.getRefByHRef(href)).to.equal('/b?x=1#top');

    const away: string[] = [];
    const outside = ['https://elsewhere.test/a', 'mailto:a@b.test'];
    if (baseOf(setup)) outside.push(`${setup.prefix ?? '/tab'}lication`);
    for (const other of outside) {
      expect(app.history.getRefByHRef(other)).to.equal(undefined);
      await app.history.navigate(other, left => away.push(left));
    }
    expect(away).to.eql(outside);
    await app.history.navigate(href, left => away.push(left));
    await app.expect('/a [/b?x=1#top]');
  });

  it('calls a listener at once and until it is removed, and survives its error', async () => {
    const reported = expectConsole('error', 'broken listener');
    const {history} = await given('[/a]');
    const heard: string[] = [];
    history.listen(() => {
      throw new Error('broken listener');
    });
    const remove = history.listen((snapshot, {to, action}) => {
      if (isHistoryEntryEqual(to, getActiveHistoryEntry(snapshot))) heard.push(action + to.ref);
    });
    expect(await history.push('/b')).to.eql(DONE);
    remove();
    await history.push('/c');
    expect(heard).to.eql(['initial/a', 'push/b']);
    expect(reported).to.have.length(3);
  });

  it('tells every listener in order when one of them navigates', async () => {
    const app = await given('/a /b [/c]');
    const heard: string[] = [];
    app.history.listen((_, {to, action}) => {
      if (to.ref === '/b' && action === 'traverse') app.history.push('/x');
      if (to.ref === '/x') app.history.replace('/y');
    });
    app.history.listen((_, {to}) => heard.push(to.ref));
    await app.goes(-1, '/a /b [/y]');
    expect(heard).to.eql(['/c', '/b', '/x', '/y']);
  });

  it('undoes what is pending when disposed, then hears nothing and throws', async () => {
    const app = await given('/a [/b]');
    const {history} = app;
    const questions = app.hold();
    await app.travel(-1);
    history.dispose();
    expect(await questions[0]!.request.outcome).to.eql(SUPERSEDED);
    questions[0]!.answer(true);
    await app.expect('/a [/b]');
    expect(app.heard).to.eql([]);
    const calls = [
      () => history.push('/x'),
      () => history.replace('/x'),
      () => history.back(),
      () => history.restore(history.snapshot),
      () => history.revalidate(),
      () => history.navigate('/x'),
    ];
    for (const call of calls) expectError(call, 'disposed');
  });
});
