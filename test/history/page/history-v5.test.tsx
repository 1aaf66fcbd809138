import {expect} from 'chai';
import {createMemoryHistory, type History} from 'history';
import {renderToString} from 'react-dom/server';
import {Link, NavLink, unstable_HistoryRouter as HistoryRouter} from 'react-router';
import {
  MemoryHistory,
  toHistoryV5,
  type HistoryV5,
  type V5Transition,
} from 'snapback-router/history';
import {expectConsole} from '../../support/console.js';
import {until} from '../../support/wait.js';

describe('toHistoryV5', () => {
  let history: MemoryHistory;
  let v5: HistoryV5;
  let heard: string[];

  beforeEach(() => {
    history = new MemoryHistory({initialRef: '/shop/orders?page=2#top', prefix: '/app'});
    v5 = toHistoryV5(history);
    heard = [];
    v5.listen(({action, location}) => heard.push(`${action} ${location.pathname}`));
  });

  it('tells the same story as history 5', () => {
    function play(subject: History): unknown[] {
      const story: unknown[] = [];
      const keys: string[] = [];
      subject.listen(({action, location: {key, ...location}}) => {
        keys.push(key);
        story.push([action, subject.action, location, keys.indexOf(key)]);
      });
      subject.push('/a?x=1#y', {n: 1});
      subject.push('?x=2');
      subject.push({hash: '#z'});
      subject.replace({pathname: '/b', search: '?q'}, 'state');
      subject.back();
      subject.go(-1);
      subject.forward();
      subject.forward();
      return story;
    }
    expect(play(v5)).to.have.length(8);
    expect(play(toHistoryV5(new MemoryHistory()))).to.eql(play(createMemoryHistory()));
  });

  it('starts with a POP to the default key, and calls no listener for it', () => {
    expect(v5.action).to.equal('POP');
    expect(v5.location).to.eql({
      pathname: '/shop/orders',
      search: '?page=2',
      hash: '#top',
      state: null,
      key: 'default',
    });
    expect(heard).to.eql([]);
  });

  it('gives a new key for a replace of the same address, and the old location on Back', async () => {
    const first = v5.location;
    await v5.push('/a');
    const {key} = v5.location;
    await v5.replace('/a');
    expect(v5.location.key).not.to.equal(key);
    await v5.back();
    expect(v5.location).to.equal(first);
  });

  for (const [to, ref] of [
    ['items', '/shop/items'],
    ['./items/7?x', '/shop/items/7?x'],
    ['../../../help', '/help'],
    ['', '/shop/orders'],
    ['#end', '/shop/orders#end'],
    [{search: 'q=1', hash: 'end'}, '/shop/orders?q=1#end'],
    [{pathname: '/a b', search: '?', hash: '#'}, '/a%20b'],
  ] as const) {
    it(`resolves ${JSON.stringify(to)} to ${ref}`, async () => {
      expect(v5.createHref(to)).to.equal(`/app${ref}`);
      const url = v5.createURL(to);
      expect(url.href).to.equal(`${url.origin}/app${ref}`);
      expect(Object.values(v5.encodeLocation(to)).join('')).to.equal(ref);
      await v5.push(to);
      expect(history.ref).to.equal(ref);
    });
  }

  it('takes a part that is null, or no destination at all, as left out', async () => {
    const parts = {pathname: null, search: null, hash: null};
    expect(v5.createHref({...parts, pathname: '/a'} as never)).to.equal('/app/a');
    await v5.push({...parts, search: 'q=1'} as never);
    expect(history.ref).to.equal('/shop/orders?q=1');
    await v5.replace(undefined as never, 'state');
    expect(v5.location).to.include({pathname: '/shop/orders', search: '', state: 'state'});
  });

  it('reads a delta as the browser does', async () => {
    await v5.push('/a');
    await v5.push('/b');
    for (const delta of [-1.9, '-1', 0, undefined]) await v5.go(delta as number);
    expect(heard.slice(2)).to.eql(['POP /a', 'POP /shop/orders']);
  });

  it('refuses to push an address outside the app', () => {
    for (const to of ['//host.invalid/x', 'https://host.invalid', 'javascript:void 0', '\\\\x']) {
      expect(() => v5.push(to), to).to.throw('not an address in the app');
    }
  });

  it("renders React Router's links, external ones too", () => {
    const html = renderToString(
      <HistoryRouter history={v5}>
        <Link to="/a b">a</Link>
        <NavLink to="/shop">b</NavLink>
        <NavLink to="//host.invalid/x">c</NavLink>
        <Link to="mailto:orders@host.invalid">d</Link>
      </HistoryRouter>,
    );
    expect(html.match(/(?<=href=")[^"]*/g)).to.eql([
      '/app/a%20b',
      '/app/shop',
      '//host.invalid/x',
      'mailto:orders@host.invalid',
    ]);
    expect(html.match(/aria-current/g)).to.have.length(1);
  });

  it('hears of revalidate() only if it redirects', async () => {
    await history.revalidate();
    expect(heard).to.eql([]);
    history.guard(({to}) => to.ref === '/sign-in' || {redirect: '/sign-in'});
    await history.revalidate();
    expect(heard).to.eql(['REPLACE /sign-in']);
  });

  it('reports a failure, which callers of history 5 would not look for', async () => {
    expectConsole('error', 'cloneable');
    expect(await v5.push('/a', () => {})).to.include({status: 'failed'});
  });

  it('leaves the history working, and unblocked, after dispose()', async () => {
    v5.block(() => {});
    v5.dispose();
    expect(await history.push('/a')).to.eql({status: 'done'});
    expect(heard).to.eql([]);
  });

  describe('block', () => {
    it('tells every blocker at once, and blocks until the last is gone', () => {
      const told: V5Transition[] = [];
      const unblock = [v5.block(move => told.push(move)), v5.block(move => told.push(move))];
      v5.push('/a', 7);
      expect(told).to.have.length(2);
      expect(told[0]).to.nested.include({action: 'PUSH', 'location.state': 7});

      unblock[0]!();
      told[0]!.retry();
      expect([told.length, heard]).to.eql([3, []]);

      unblock[1]!();
      told[0]!.retry();
      expect([heard, v5.location.state]).to.eql([['PUSH /a'], 7]);
    });

    for (const [name, move, expected] of [
      ['a push', () => v5.push('/c'), 'PUSH /c'],
      ['a replace', () => v5.replace('/c'), 'REPLACE /c'],
      ['Back', () => v5.back(), 'POP /a'],
    ] as const) {
      it(`lets a blocker retry ${name} from inside its call`, async () => {
        await v5.push('/a');
        await v5.push('/b');
        const unblock = v5.block(({retry}) => {
          unblock();
          retry();
        });
        await move();
        expect(heard.slice(2)).to.eql([expected]);
      });
    }

    it('ends in redirect-loop if a blocker retries Back without unblocking', async () => {
      expectConsole('error', 'Redirect loop');
      await v5.push('/a');
      let told = 0;
      v5.block(({retry}) => ++told < 5000 && retry());
      await v5.back();
      await until(() => told, 1001);
      expect([history.ref, history.pending]).to.eql(['/a', undefined]);
    });

    it('lets revalidate() through', async () => {
      v5.block(() => {});
      expect(await history.revalidate()).to.eql({status: 'done'});
    });
  });
});
