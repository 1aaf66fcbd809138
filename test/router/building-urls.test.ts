import {expect} from 'chai';
import {RouteMatch} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';

const {SEGMENT} = RouteMatch;
const SYMBOL = Symbol('id');

async function open(ref: string, prefix?: string) {
  const {router, history} = createRouter<'sidebar' | 'overlay'>(ref, {prefix});
  const route = router.$route({
    users: {$children: {id: {$match: SEGMENT, $exact: true, $children: {posts: true}}}},
    teams: {$children: {id: {$match: /\d+/}}},
    cards: {$children: {id: true}},
    any: {$query: {q: true, r: true, s: true}, $exact: true, $children: {below: true}},
    red: {$query: {q: 'red'}},
    alsoRed: {$query: {q: 'red'}},
    blue: {$query: {q: 'blue'}},
    symbol: {$query: {q: SYMBOL}},
    sameSymbol: {$query: {q: SYMBOL}},
    plain: true,
  });
  const sidebar = router.$route('sidebar', {
    chat: {$query: {thread: true, q: true}},
    user: {$children: {id: {$match: SEGMENT}}},
  });
  const overlay = router.$route('overlay', {$query: {theme: true}, help: true});
  await router.$settled();
  return {router, history, route, sidebar, overlay};
}

describe('a path parameter that is left out', () => {
  it('comes from the current match, even from another branch', async () => {
    const {route} = await open('/users/7');
    expect(route.users.id.posts.$ref()).to.equal('/users/7/posts');
    expect(route.teams.id.$ref()).to.equal('/teams/7');
    expect(route.teams.id.$ref({id: undefined})).to.equal('/teams/7');
    expect(route.teams.id.$ref({id: '8'})).to.equal('/teams/8');
  });

  it('comes from a fixed segment with the same key too', async () => {
    const {route} = await open('/cards/id');
    expect(route.users.id.$ref()).to.equal('/users/id');
  });

  it('never comes from another group', async () => {
    const {route} = await open('/plain?_sidebar=/user/7');
    expectError(() => route.users.id.$ref(), 'missing-param', 'Parameter "id" is required');
  });

  it("is refused if the target's pattern rejects it", async () => {
    const {route} = await open('/users/ann');
    expectError(() => route.teams.id.$ref(), 'invalid-param', '"ann"');
  });

  it('is reported ahead of an unknown key', async () => {
    const {route} = await open('/');
    expectError(() => route.users.id.$ref({di: '7'} as never), 'missing-param');
    expectError(() => route.users.id.$ref({id: '7', di: '7'} as never), 'unknown-param', '"di"');
  });

  it('is still known to the $next of a route that is being left', async () => {
    const {route} = await open('/users/7');
    const refs: string[] = [];
    route.users.id.$beforeLeave(() => void refs.push(route.users.id.$next.$ref()));
    await route.plain.$push();
    expect(refs).to.deep.equal(['/users/7']);
  });
});

describe('a query key', () => {
  it('survives where the target or an ancestor declares it', async () => {
    const {route} = await open('/any?q=1');
    expect(route.any.below.$ref()).to.equal('/any/below?q=1');
    expect(route.plain.$ref()).to.equal('/plain');
  });

  it('survives between equal ids, and between true and any id', async () => {
    for (const [from, expected] of Object.entries({
      red: ['red', 'alsoRed', 'any'],
      symbol: ['symbol', 'sameSymbol', 'any'],
      any: ['red', 'alsoRed', 'blue', 'symbol', 'sameSymbol', 'any'],
      plain: [],
    })) {
      const {route} = await open(`/${from}?q=1`);
      const {red, alsoRed, blue, symbol, sameSymbol, any} = route;
      const keeping = [red, alsoRed, blue, symbol, sameSymbol, any].filter(target =>
        target.$ref().endsWith('?q=1'),
      );
      expect(keeping.map(target => target.$name)).to.deep.equal(expected);
    }
  });

  it("is removed by undefined, and stays as ''", async () => {
    const {route} = await open('/any?q=1&r=');
    expect(route.any.$ref({q: undefined})).to.equal('/any?r=');
    expect(route.any.$ref({q: ''})).to.equal('/any?q=&r=');
  });

  it('stays with a route that is left open in another group', async () => {
    const {route, history} = await open('/any?_sidebar=/chat&thread=9&r=1');
    await route.plain.$push();
    expect(history.ref).to.equal('/plain?_sidebar=/chat&thread=9');
  });

  it('takes the given value, or is removed, though another group would keep it', async () => {
    const {router, route} = await open('/any?_sidebar=/chat&q=1');
    expect(router.$(route.any, {q: '2'}).$ref()).to.equal('/any?_sidebar=/chat&q=2');
    expect(router.$(route.any, {q: undefined}).$ref()).to.equal('/any?_sidebar=/chat');
  });

  it("of a group's root is known while that group is closed", async () => {
    const {overlay} = await open('/plain?theme=dark');
    expect(overlay.$params).to.deep.equal({theme: 'dark'});
    expect(overlay.help.$ref()).to.equal('?_overlay=/help&theme=dark');
  });
});

describe('a string ref', () => {
  it('keeps every declared key, whatever the ids, and no other', async () => {
    const {router, history} = await open('/red?q=1&other=2');
    await router.$push('/blue');
    expect(history.ref).to.equal('/blue?q=1');
    expect(router.$('/plain').$ref()).to.equal('/plain?q=1');
  });

  it('keeps no key for a group that is not open', async () => {
    const {router, route} = await open('/red?q=1');
    expect(router.$scratch().$('/blue').$ref()).to.equal('/blue');
    expect(router.$(route.plain).$('?_sidebar=/chat').$ref()).to.equal('/plain?_sidebar=/chat');
  });

  it('applies the values of a bare query', async () => {
    const {router, history} = await open('/any?q=1&r=1');
    await router.$push('?q=2');
    expect(history.ref).to.equal('/any?q=2&r=1');
  });
});

describe('the query of a built URL', () => {
  it('has open groups as registered, then new ones', async () => {
    const both = await open('/plain?_overlay=/help&_sidebar=/chat');
    expect(both.router.$ref()).to.equal('/plain?_sidebar=/chat&_overlay=/help');
    const {router, sidebar} = await open('/plain?_overlay=/help');
    expect(router.$(sidebar.chat).$ref()).to.equal('/plain?_overlay=/help&_sidebar=/chat');
  });

  it('has surviving keys in URL order, then new keys in argument order', async () => {
    const {route} = await open('/any?r=1&q=1');
    expect(route.any.$ref({s: '2', q: '2'})).to.equal('/any?r=1&q=2&s=2');
    const fresh = await open('/');
    expect(fresh.route.any.$ref({s: '1', q: '2', r: '3'})).to.equal('/any?s=1&q=2&r=3');
  });

  it("has all of one group's keys ahead of the next group's", async () => {
    const {router, route} = await open('/any?thread=9&_sidebar=/chat&r=1');
    const ref = router.$(route.any, {s: '2'}).$ref();
    expect(ref).to.equal('/any?_sidebar=/chat&r=1&s=2&thread=9');
  });

  it('writes a space as +', async () => {
    const {route} = await open('/');
    expect(route.any.$ref({q: 'a b&c+d'})).to.equal('/any?q=a+b%26c%2Bd');
  });
});

describe('$href', () => {
  it('is $ref under the prefix', async () => {
    const {router, route, sidebar} = await open('/any?q=1', '/app');
    expect(router.$ref()).to.equal('/any?q=1');
    expect(router.$href()).to.equal('/app/any?q=1');
    expect(route.users.id.$href({id: '7'})).to.equal('/app/users/7');
    expect(route.plain.$(sidebar.chat).$href()).to.equal('/app/plain?_sidebar=/chat&q=1');
  });
});
