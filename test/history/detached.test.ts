import {expect} from 'chai';
import {observable} from 'mobx';
import {
  MemoryHistory,
  ReadOnlyHistory,
  getActiveHistoryEntry,
  normalizeRef,
  splitRef,
} from 'snapback-router/history';
import {expectFailed, expectError} from '../support/errors.js';

describe('MemoryHistory', () => {
  it('reads a prefix the same however it is written', () => {
    for (const prefix of ['/app', '/app/', 'app']) {
      const history = new MemoryHistory({prefix});
      const refs = ['/app', '/app/', '/app?x=1', '/application'].map(href =>
        history.getRefByHRef(href),
      );
      expect([history.url, ...refs]).to.eql(['/app/', '/', '/', '/?x=1', undefined]);
    }
  });

  it('starts on a request for //x, and resolves relative hrefs against its ref', () => {
    const history = new MemoryHistory({initialRef: '//x/y'});
    expect([history.ref, history.getRefByHRef('z')]).to.eql(['/x/y', '/x/z']);
  });

  it('has snapshots that survive being cloned, serialised or made observable', () => {
    const history = new MemoryHistory();
    history.push('/a', 1);
    const {snapshot} = history;
    const copies = [structuredClone(snapshot), {...snapshot}, observable(snapshot)];
    for (const copy of [...copies, JSON.parse(JSON.stringify(snapshot))]) {
      expect(getActiveHistoryEntry(copy)).to.include({ref: '/a', data: 1});
    }
  });

  it('has no cap on its entries', async () => {
    const history = new MemoryHistory();
    for (let i = 1; i <= 500; i++) history.push(`/${i}`);
    await history.go(-499);
    expect([history.ref, history.snapshot.entries.length]).to.eql(['/1', 501]);
  });
});

describe('ReadOnlyHistory', () => {
  it('builds links and revalidates, but never moves', async () => {
    const history = new ReadOnlyHistory({prefix: '/app'});
    expect(history.getHRefByRef('/a')).to.equal('/app/a');
    expectError(() => history.push('/a'), 'read-only');
    expectError(() => history.replace('/a'), 'read-only');
    expectError(() => history.back(), 'read-only');
    expectError(() => history.restore(history.snapshot), 'read-only');
    expect(await history.revalidate()).to.eql({status: 'done'});
    history.guard(({to}) => to.ref !== '/' || {redirect: '/a'});
    expectFailed(await history.revalidate(), 'read-only');
    expect(history.ref).to.equal('/');
  });
});

describe('a ref', () => {
  it('is written as the address bar would write it', () => {
    const refs = ['', '?x', '#y', '/a?', '/a/../b', '/café?q=a b', '/100%'];
    const written = ['/', '/?x', '/#y', '/a', '/b', '/caf%C3%A9?q=a%20b', '/100%'];
    expect(refs.map(normalizeRef)).to.eql(written);
  });

  it('splits at the first # and the first ? before it', () => {
    expect(splitRef('/a?b?c#d?e#f')).to.eql({pathname: '/a', search: '?b?c', hash: '#d?e#f'});
    expect(splitRef('/a#b?c')).to.eql({pathname: '/a', search: '', hash: '#b?c'});
  });
});
