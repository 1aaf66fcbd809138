import {expect} from 'chai';
import {expectError} from '../../support/errors.js';
import {ONE_OF_EACH, baseOf, describeEach, type App} from '../support/app.js';

describeEach(ONE_OF_EACH, 'a mask', (given, setup) => {
  const expectTab = (app: App, stack: string, tab: string) =>
    app.expect(stack, setup.open ? tab : stack);

  it('is the address, while the app is on the ref, also after Back and Forward', async () => {
    const app = await given('[/all]');
    await app.history.push('/all?photo=7', 1, {mask: '/photos/7'});
    expect(app.history.url).to.equal(`${baseOf(setup)}/photos/7`);
    await app.travel(-1);
    await app.travel(1);
    await expectTab(app, '/all [/all?photo=7]', '/all [/photos/7]');
    const [plain, masked] = app.history.snapshot.entries;
    expect(plain).to.have.keys('id', 'ref', 'data');
    expect(masked).to.include({ref: '/all?photo=7', mask: '/photos/7', data: 1});
  });

  it('stays only through a replace of the fragment', async () => {
    const {history} = await given('[/all]');
    const masks = [];
    for (const [ref, options] of [
      ['/all?1', {mask: '/one'}],
      ['/all?1#top', {}],
      ['/all?2', {}],
      ['/all?3', {mask: '/three'}],
      ['/all?3', {mask: null}],
      ['/all?4', {mask: '/four'}],
      ['/other', {}],
    ] as const) {
      await history.replace(ref, undefined, options);
      masks.push(history.snapshot.entries[0]!.mask);
    }
    expect(masks).to.eql(['/one', '/one', undefined, '/three', undefined, '/four', undefined]);
  });

  it('is dropped by a redirect that keeps the path', async () => {
    const app = await given('[/all]');
    await app.history.push('/all?photo=7', undefined, {mask: '/photos/7'});
    app.history.guard(({to}) => to.ref !== '/all?photo=7' || {redirect: '/all?gone'});
    await app.history.revalidate();
    await expectTab(app, '/all [/all?gone]', '/all [/all?gone]');
  });

  it('is dropped by a redirect, restored with a snapshot, and must be a ref', async () => {
    const app = await given('[/all]');
    const {history} = app;
    history.guard(({to}) => to.ref !== '/private' || {redirect: '/sign-in'});
    await history.push('/b', undefined, {mask: '/shown'});
    const saved = JSON.stringify(history.snapshot);
    await history.back();
    await history.push('/private', undefined, {mask: '/shown'});
    await app.expect('/all [/sign-in]');
    await history.restore(JSON.parse(saved));
    await expectTab(app, '/all [/b]', '/all [/shown]');
    expectError(() => history.push('/c', undefined, {mask: '//host'}), 'invalid-ref');
  });

  if (!setup.open) return;

  it('becomes the ref of a document that loads on it, and of no other entry', async () => {
    const app = await given('[/all]');
    for (const id of [7, 8]) await app.history.push(`/all?${id}`, id, {mask: `/photos/${id}`});
    await app.reload();
    await app.expect('/all /all?7 [/photos/8]', '/all /photos/7 [/photos/8]');
    await app.goes(-1, '/all [/all?7] /photos/8', '/all [/photos/7] /photos/8');
    await app.goes(1, '/all /all?7 [/photos/8]', '/all /photos/7 [/photos/8]');
  });
});
