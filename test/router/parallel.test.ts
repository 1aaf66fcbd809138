import {expect} from 'chai';
import {RouteMatch} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';

function create(ref = '/') {
  const {router, history} = createRouter<'sidebar' | 'overlay'>(ref);
  const route = router.$route({
    a: {$exact: true, $children: {inner: {$exact: true, $children: {leaf: true}}}},
    b: true,
  });
  const sidebar = router.$route('sidebar', {
    cart: {$exact: true, $children: {item: {$match: RouteMatch.SEGMENT}}},
    help: true,
  });
  const overlay = router.$route('overlay', {dialog: true});

  /** The groups that are matched once the history is at `target`. */
  async function groupsAt(target: string): Promise<unknown[]> {
    await history.push(target);
    return [sidebar, overlay].filter(root => root.$matched).map(root => root.$group);
  }
  return {router, history, route, sidebar, overlay, groupsAt};
}

async function open(ref: string) {
  const app = create(ref);
  await app.router.$settled();
  return app;
}

const BOTH = '_sidebar=/help&_overlay=/dialog';

describe('a parallel group', () => {
  it('is matched beside the primary route', async () => {
    const {router, route, sidebar, overlay} = await open('/a?_sidebar=/cart/7');
    expect(route.a.$exact).to.equal(true);
    expect(sidebar.cart.item).to.deep.include({$params: {item: '7'}, $group: 'sidebar'});
    expect(overlay.$matched).to.equal(false);
    expect(router.$groups).to.deep.equal(['sidebar', 'overlay']);
  });

  it('is closed by a path that it does not know, which is not carried on', async () => {
    const {route, sidebar, history} = await open('/a?_sidebar=/nowhere');
    expect([route.a.$matched, sidebar.$matched]).to.deep.equal([true, false]);
    await route.b.$push();
    expect(history.ref).to.equal('/b');
  });

  it("is all that its routes' $ref names", async () => {
    const {route, sidebar} = await open(`/a?${BOTH}`);
    expect(sidebar.cart.$ref()).to.equal('?_sidebar=/cart');
    expect(sidebar.$ref()).to.equal('?_sidebar=/');
    expect(route.b.$ref()).to.equal('/b');
  });

  it("stays open through another group's $push", async () => {
    const {route, sidebar, history} = await open(`/a?${BOTH}`);
    await route.b.$push();
    await sidebar.cart.$push();
    expect(history.ref).to.equal('/b?_sidebar=/cart&_overlay=/dialog');
  });

  it('is all that changes for a ref that starts with ?', async () => {
    const {router, sidebar, history} = await open(`/a?${BOTH}`);
    await router.$push(sidebar.cart.$ref());
    expect(history.ref).to.equal('/a?_sidebar=/cart&_overlay=/dialog');
  });

  it('opens beside a page that is not found, which stays', async () => {
    const {sidebar, history} = await open('/nowhere');
    await sidebar.help.$push();
    expect(history.ref).to.equal('/nowhere?_sidebar=/help');
    expect(sidebar.help.$matched).to.equal(true);
  });

  it('is closed by leave', async () => {
    const {route, sidebar, history} = await open(`/a?${BOTH}`);
    await sidebar.cart.$replace({}, {leave: true});
    expect(history.ref).to.equal('/a?_overlay=/dialog');
    expectError(() => route.b.$push({}, {leave: true}), 'invalid-argument', 'primary');
  });

  it('is closed by leaves, as a name or in a list that is not changed', async () => {
    const {route, sidebar, history} = await open(`/a?${BOTH}`);
    await route.b.$push({}, {leaves: 'overlay'});
    expect(history.ref).to.equal('/b?_sidebar=/help');
    await history.back();
    const leaves = ['overlay' as const];
    await sidebar.$push({}, {leave: true, leaves});
    expect(history.ref).to.equal('/a');
    expect(leaves).to.deep.equal(['overlay']);
  });
});

describe('$parallel', () => {
  it('lets only the listed groups open beside a route and its descendants', async () => {
    const {route, groupsAt} = create();
    route.a.$parallel({groups: ['sidebar']});
    expect(await groupsAt(`/a?${BOTH}`)).to.deep.equal(['sidebar']);
    expect(await groupsAt(`/a/inner/leaf?${BOTH}`)).to.deep.equal(['sidebar']);
    expect(await groupsAt(`/b?${BOTH}`)).to.deep.equal(['sidebar', 'overlay']);
  });

  it('lets the listed routes open, and their descendants', async () => {
    const {route, sidebar, groupsAt} = create();
    route.a.$parallel({matches: [sidebar.cart]});
    expect(await groupsAt('/a?_sidebar=/cart')).to.deep.equal(['sidebar']);
    expect(await groupsAt('/a?_sidebar=/cart/7')).to.deep.equal(['sidebar']);
    expect(await groupsAt(`/a?${BOTH}`)).to.deep.equal([]);
  });

  it('leaves a group that it shuts out, and drops it from the next URL', async () => {
    const {route, sidebar, history} = await open('/b?_sidebar=/help');
    let left = 0;
    route.a.$parallel({});
    sidebar.help.$afterLeave(() => left++);
    await route.a.$push();
    expect(left).to.equal(1);
    await route.b.$push();
    expect(history.ref).to.equal('/b');
  });

  it("may narrow a parent's list", async () => {
    const {route, sidebar, groupsAt} = create();
    route.a.$parallel({groups: ['sidebar', 'overlay']});
    route.a.inner.$parallel({matches: [sidebar.help]});
    expect(await groupsAt(`/a?${BOTH}`)).to.deep.equal(['sidebar', 'overlay']);
    expect(await groupsAt(`/a/inner/leaf?${BOTH}`)).to.deep.equal(['sidebar']);
  });

  it("may not widen a parent's list", () => {
    const {route, sidebar} = create();
    route.a.$parallel({matches: [sidebar.cart]});
    const {inner} = route.a;
    expectError(() => inner.$parallel({groups: ['sidebar']}), 'invalid-schema', 'subset');
    expectError(() => inner.$parallel({matches: [sidebar.help]}), 'invalid-schema', 'a.inner');
  });

  it('is for primary routes, parents first', () => {
    const {route, sidebar} = create();
    route.a.inner.$parallel({});
    expectError(() => sidebar.cart.$parallel({}), 'invalid-schema', 'primary');
    expectError(() => route.a.$parallel({}), 'invalid-schema', 'parents first');
    expectError(() => route.a.inner.$parallel({}), 'invalid-schema', 'once');
  });

  it('may be set anew on a route without children', async () => {
    const {route, groupsAt} = create();
    route.b.$parallel({groups: ['sidebar']});
    route.b.$parallel({groups: ['overlay']});
    expect(await groupsAt(`/b?${BOTH}`)).to.deep.equal(['overlay']);
  });
});
