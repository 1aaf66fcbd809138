import {expect} from 'chai';
import {MemoryHistory, ReadOnlyHistory, normalizeRef, splitRef} from 'snapback-router/history';
import {expectFailed, expectThrows} from './support/errors.js';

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

  it('pushes and replaces as fast with many entries as with few', () => {
    const history = new MemoryHistory();
    history.listen(() => {});
    const started = performance.now();
    for (let i = 0; i < 100_000; i++) {
      history.push(`/${i}`);
      history.replace(`/${i}/`);
    }
    // Copying the entries each time would take minutes.
    expect(performance.now() - started).to.be.below(8000);
    expect(history.snapshot.entries).to.have.length(100_001);
  }).timeout(10_000);
});

describe('ReadOnlyHistory', () => {
  it('builds links and revalidates, but never moves', async () => {
    const history = new ReadOnlyHistory({prefix: '/app'});
    expect(history.getHRefByRef('/a')).to.equal('/app/a');
    expectThrows('read-only', () => history.push('/a'));
    expectThrows('read-only', () => history.replace('/a'));
    expectThrows('read-only', () => history.back());
    expectThrows('read-only', () => history.restore(history.snapshot));
    expect(await history.revalidate()).to.eql({status: 'done'});
    history.guard(({to}) => to.ref !== '/' || {redirect: '/a'});
    expectFailed('read-only', await history.revalidate());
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
