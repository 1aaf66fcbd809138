import {expect} from 'chai';
import {NextRouteMatch, RouteMatch, RouteMatchShared, schema} from 'snapback-router';
import type {RootRouteSchema} from 'snapback-router';
import {createRouter, nameOf} from './setup.js';

const {SEGMENT, REST} = RouteMatch;

/** Expects each ref to be matched by the route of that name, or by none. */
function expectMatches(root: RootRouteSchema, expected: Record<string, string | undefined>): void {
  const {router} = createRouter();
  router.$route(root as {});
  const found = Object.keys(expected).map(ref => [ref, nameOf(router.$resolve(ref)!.route)]);
  expect(Object.fromEntries(found)).to.deep.equal(expected);
}

describe("a route's key", () => {
  const segments = {
    userSettings: 'user-settings',
    queryTest1: 'query-test-1',
    HTMLPage: 'html-page',
    oauth2Callback: 'oauth-2-callback',
    snake_case: 'snake-case',
    v2: 'v-2',
    i18n: 'i-18-n',
    userID: 'user-id',
    HTML5: 'html-5',
    café: 'café',
    '2fa': '2fa',
  };
  for (const [key, segment] of Object.entries(segments)) {
    it(`${key} builds and matches /${segment}`, async () => {
      const {router} = createRouter(`/${segment}`);
      const root = router.$route({$children: {[key]: true}});
      const route = Reflect.get(root, key) as RouteMatch;
      await router.$settled();
      expect(route.$exact).to.equal(true);
      expect(route.$ref()).to.equal(encodeURI(`/${segment}`));
    });
  }

  it('goes through segmentMatcher in every group, unless there is a $match', () => {
    const {router} = createRouter('/', {segmentMatcher: key => key.toUpperCase()});
    const route = router.$route({userList: true, fixed: {$match: 'as-is'}});
    const sidebar = router.$route('sidebar', {cart: true});
    expect(route.userList.$(sidebar.cart).$ref()).to.equal('/USERLIST?_sidebar=/CART');
    expect(route.fixed.$ref()).to.equal('/as-is');
    expect(router.$resolve('/USERLIST')!.route).to.equal(route.userList);
  });

  it('may be used at two depths', async () => {
    const {router} = createRouter('/list/list');
    const route = router.$route({list: {$children: {list: true}}});
    await router.$settled();
    expect(route.list.list.$exact).to.equal(true);
    expect(route.list.list.$ref()).to.equal('/list/list');
  });
});

describe('matching a path', () => {
  it('tries siblings in the order declared', () => {
    expectMatches(
      {$children: {first: true, id: {$match: SEGMENT}, last: true}},
      {'/first': 'first', '/other': 'id', '/last': 'id'},
    );
  });

  it('backtracks out of a branch that leads nowhere', () => {
    expectMatches(
      {
        $children: {
          users: {$children: {all: true}},
          name: {$match: SEGMENT, $children: {posts: true}},
          notFound: {$match: REST},
        },
      },
      {'/users/all': 'users.all', '/users/posts': 'name.posts', '/users/x': 'notFound'},
    );
  });

  it('compares whole segments, minds case and allows trailing slashes', () => {
    expectMatches(
      {$children: {a: true, both: {$match: 'b/c'}}},
      {
        '/a/': 'a',
        '/a//': 'a',
        '/A': undefined,
        '/ab': undefined,
        '/a/b': undefined,
        '/b/c': 'both',
        '/b/cd': undefined,
        '/b': undefined,
      },
    );
  });

  it('makes a parameter of a pattern, which may span slashes, and none of a string', async () => {
    const {router} = createRouter('/old/2024/05/edit');
    const route = router.$route({
      archive: {$match: 'old', $children: {month: {$match: /\d+\/\d+/, $children: {edit: true}}}},
    });
    await router.$settled();
    expect(route.archive.month.edit.$params).to.deep.equal({month: '2024/05'});
  });

  it('lets REST take the remainder as it is, but never nothing', () => {
    const {router} = createRouter();
    router.$route({docs: {$children: {path: {$match: REST}}}});
    expect(router.$resolve('/docs/a//b/')!.params).to.deep.equal({path: 'a//b/'});
    expect(router.$resolve('/docs/')!.route).to.equal(undefined);
  });

  it('matches a route with children by itself only with $exact, which a root has', () => {
    const $children = {x: true};
    expectMatches(
      {$children: {plain: {$children}, exact: {$exact: true, $children}, leaf: {$exact: false}}},
      {'/': 'root', '/plain': undefined, '/exact': 'exact', '/leaf': 'leaf'},
    );
    expectMatches({$exact: false, $children}, {'/': undefined, '/x': 'x'});
  });

  it("matches a child with $match: '' at its parent's URL", () => {
    expectMatches(
      {$children: {home: {$match: ''}, users: {$children: {index: {$match: ''}, add: true}}}},
      {'/': 'home', '/users': 'users.index', '/users/add': 'users.add'},
    );
  });
});

describe('a string $exact', () => {
  async function open(ref: string) {
    const {router} = createRouter(ref);
    const route = router.$route({
      users: {$exact: 'user-list', $children: {userList: {$query: {page: true}}}},
      issues: {$exact: 'all/open', $children: {all: {$children: {state: {$match: SEGMENT}}}}},
      pulls: {$children: {state: {$match: SEGMENT}}},
    });
    await router.$settled();
    return route;
  }

  it('makes parent and child exact, while $rest is what the URL names', async () => {
    const route = await open('/users');
    expect([route.users.$exact, route.users.userList.$exact]).to.deep.equal([true, true]);
    expect(route.$rest).to.equal(route.users);
    expect(route.users.userList.$rest).to.equal(route.users.userList);
  });

  it('leaves the parent inexact when the URL names the child', async () => {
    const route = await open('/users/user-list');
    expect([route.users.$exact, route.users.userList.$exact]).to.deep.equal([false, true]);
    expect(route.$rest).to.equal(route.users.userList);
  });

  it('may span levels and fill a parameter, which no other branch inherits', async () => {
    const route = await open('/issues');
    expect(route.issues.all.$exact).to.equal(false);
    expect(route.issues.all.state.$params).to.deep.equal({state: 'open'});
    expect(route.issues.all.state.$ref()).to.equal('/issues/all/open');
    expect(() => route.pulls.state.$ref()).to.throw('Parameter "state" is required');
  });

  it('leaves a trailing slash in the value of the parameter above it', async () => {
    const {router} = createRouter('/a/b/');
    const route = router.$route({path: {$match: REST, $exact: 'view', $children: {view: true}}});
    await router.$settled();
    await router.$push('#top');
    expect(route.path.view.$params).to.deep.equal({path: 'a/b/'});
  });

  it('gives the child its query', async () => {
    const route = await open('/users?page=2');
    expect(route.users.userList.$params).to.deep.equal({page: '2'});
  });
});

describe('a route', () => {
  const users = schema({
    $query: {sort: true},
    $metadata: {title: 'Users', private: true},
    $children: {userId: {$match: SEGMENT, $query: {tab: true}, $metadata: {title: 'User'}}},
  });

  async function open(ref: string) {
    const {router} = createRouter(ref);
    const route = router.$route({$metadata: {app: 'shop'}, $children: {users, about: true}});
    await router.$settled();
    return {router, route};
  }

  it('knows its key, parent, group and router', async () => {
    const {router, route} = await open('/');
    expect(route.users.userId)
      .to.be.instanceOf(RouteMatch)
      .and.include({$name: 'userId', $parent: route.users, $group: undefined, $router: router});
    expect(route).to.include({$name: '', $parent: undefined});
    expect(route.users.userId.$next)
      .to.be.instanceOf(NextRouteMatch)
      .and.instanceOf(RouteMatchShared)
      .and.include({$name: 'userId', $parent: route.users.$next});
  });

  it("has its metadata over its ancestors'", async () => {
    const {route} = await open('/');
    expect(route.users.userId.$metadata).to.deep.equal({app: 'shop', title: 'User', private: true});
    expect(route.about.$metadata).to.deep.equal({app: 'shop'});
  });

  it('is matched above the deepest route, and exact only there', async () => {
    const {route} = await open('/users/7');
    const states = [route, route.users, route.users.userId, route.about].map(
      ({$matched, $exact, $rest}) => [$matched, $exact, nameOf($rest)],
    );
    expect(states).to.deep.equal([
      [true, false, 'users.userId'],
      [true, false, 'users.userId'],
      [true, true, 'users.userId'],
      [false, false, 'about'],
    ]);
  });

  it('sees the query keys that it or an ancestor declares', async () => {
    const {route} = await open('/users/7?tab=a&sort=b&other=c');
    expect(route.users.userId.$params).to.deep.equal({userId: '7', tab: 'a', sort: 'b'});
    expect(route.users.$params).to.deep.equal({sort: 'b'});
    expect(route.$params).to.deep.equal({});
  });

  it('has its path parameters as undefined, and no undeclared key, while unmatched', async () => {
    const {route} = await open('/about?sort=b');
    expect(route.users.userId.$params).to.deep.equal({userId: undefined});
  });

  it('is unmatched, even the root, on a page that is not found', async () => {
    const {route} = await open('/users/7/nowhere');
    expect([route.$matched, route.users.$matched]).to.deep.equal([false, false]);
  });
});
