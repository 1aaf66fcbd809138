import {expect} from 'chai';
import {RouteMatch, Router, type Router as AnyRouter} from 'snapback-router';
import * as v from 'valibot';
import {expectError} from '../support/errors.js';
import {createRouter, nameOf} from './setup.js';

/** Declares a schema as JavaScript could, unchecked by types. */
const declare = (schema: unknown, router: AnyRouter = createRouter().router): RouteMatch =>
  router.$route(schema as {});

/** A schema whose deepest route is `levels` below the root. */
function nested(levels: number): object {
  return levels ? {$children: {a: nested(levels - 1)}} : {};
}

describe('a schema', () => {
  it('takes keys without $ as children at the root, beside options and $children', () => {
    const {router} = createRouter();
    const route = router.$route({$query: {lang: true}, account: true, $children: {about: true}});
    expect(route.account.$ref({lang: 'fr'})).to.equal('/account?lang=fr');
    expect(router.$resolve('/about')!.route).to.equal(route.about);
  });

  it('tries the children of a flat root in the order written', () => {
    const {router} = createRouter();
    router.$route({about: true, rest: {$match: RouteMatch.REST}, late: true});
    const found = ['/about', '/late'].map(ref => nameOf(router.$resolve(ref)!.route));
    expect(found).to.eql(['about', 'rest']);
  });

  it('may be flat for a parallel group too', () => {
    const {router} = createRouter();
    expect(router.$route('sidebar', {cart: true}).cart.$ref()).to.equal('?_sidebar=/cart');
  });

  it('knows SEGMENT and REST as fragment and rest', () => {
    expect(RouteMatch.fragment).to.equal(RouteMatch.SEGMENT);
    expect(RouteMatch.rest).to.equal(RouteMatch.REST);
  });

  it('has no route for a child that is false', () => {
    const {router} = createRouter();
    const route = router.$route({beta: false, a: {$children: {b: false, c: true}}});
    expect(['beta' in route, 'b' in route.a, 'c' in route.a]).to.eql([false, false, true]);
    expect([router.$resolve('/beta')!.route, router.$resolve('/a/b')!.route]).to.eql([
      undefined,
      undefined,
    ]);
  });

  it('may use one object at two places, and may be frozen', () => {
    const item = Object.freeze({$children: Object.freeze({edit: true})});
    const route = createRouter().router.$route(Object.freeze({users: item, teams: item}));
    expect([route.users.edit.$ref(), route.teams.edit.$ref()]).to.eql([
      '/users/edit',
      '/teams/edit',
    ]);
  });

  it('may be 100 levels deep, but no deeper', () => {
    const {router} = createRouter();
    declare(nested(100), router);
    expect(router.$resolve('/a'.repeat(100))!.route!.$name).to.equal('a');
    expectError(() => declare(nested(101)), 'invalid-schema', '100');
  });
});

describe('a mistake in a schema', () => {
  const cyclic = {$children: {} as Record<string, unknown>};
  cyclic.$children.left = cyclic.$children.right = cyclic;

  // Each is the schema of `shop.item`, with a word that the message must hold.
  const MISTAKES: Record<string, [unknown, string]> = {
    'a misspelt option': [{$matches: /x/}, '$matches'],
    'a child outside $children': [{edit: true}, 'edit'],
    'an option inside $children': [{$children: {$exact: true}}, '$exact'],
    '$strict below the root': [{$strict: true}, '$strict'],
    'an $exact text that no child matches': [{$exact: 'lists', $children: {list: true}}, 'lists'],
    'an $exact text without children': [{$exact: 'list'}, 'list'],
    'a child named as an extension': [{$children: {user: true}, $extension: {user: 1}}, '"user"'],
    'a cycle': [cyclic, 'cyclic'],
    'a $match that is a number': [{$match: 7}, '$match'],
    'a $match that is half a codec': [{$match: {parse: Number}}, '$match'],
    'a $match that is a dot segment': [{$match: '..'}, '$match'],
    'a query key that is a function': [{$query: {page: Number}}, 'page'],
    '$children that are a list': [{$children: ['a']}, '$children'],
    'a route that is null': [null, 'object'],
    'a route that is a pattern': [/x/, 'object'],
    'an async validator': [{$query: {q: v.pipeAsync(v.string())}}, 'sync'],
  };

  for (const [name, [item, word]] of Object.entries(MISTAKES)) {
    it(`throws at once and names the route: ${name}`, () => {
      const call = (): unknown => declare({shop: {$children: {item}}});
      expectError(call, 'invalid-schema', 'shop.item');
      expectError(call, 'invalid-schema', word);
    });
  }

  it('is found at the root too, and names the group', () => {
    const {router} = createRouter();
    expectError(() => declare({$chidren: {}}), 'invalid-schema', '$chidren');
    expectError(() => declare({a: true, $children: {a: true}}), 'invalid-schema', '"a"');
    expectError(() => declare(undefined), 'invalid-schema');
    expectError(() => router.$route('side', {a: 1} as {}), 'invalid-schema', 'side.a');
  });

  it('leaves the router as it was', async () => {
    const {router} = createRouter('/a');
    const route = router.$route({a: true});
    expectError(() => router.$route('side', {a: 1} as {}), 'invalid-schema');
    expectError(() => declare({a: 1}, router), 'invalid-schema');
    await router.$settled();
    expect([route.a.$matched, router.$groups]).to.eql([true, []]);
  });
});

describe('a router without a history', () => {
  it('says what to pass', () => {
    expectError(() => new Router(undefined as never), 'invalid-argument', 'BrowserHistory');
  });
});
