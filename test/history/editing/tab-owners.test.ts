import {expect} from 'chai';
import {MemoryHistory, createTabs, insertEntries, removeEntries} from 'snapback-router/history';
import {stackOf} from '../../router/setup.js';

const ROOTS = {jobs: '/jobs', inbox: '/inbox', me: '/me'};

function open(initialRef: string) {
  const history = new MemoryHistory({initialRef});
  return {history, tabs: createTabs(history, ROOTS)};
}

describe('the tab of an entry', () => {
  it('is that of a deep link, also if its parents came before the tabs', async () => {
    const history = new MemoryHistory({initialRef: '/inbox/4'});
    await insertEntries(history, ['/jobs']);
    expect(createTabs(history, ROOTS).current).to.equal('inbox');
  });

  it("is the first only for a parent whose address is no other tab's", async () => {
    const {history, tabs} = open('/inbox/4');
    await insertEntries(history, ['/jobs', '/me/team']);
    await tabs.select('jobs');
    expect(stackOf(history)).to.equal('[/jobs]');
    await tabs.select('inbox');
    expect(stackOf(history)).to.equal('/jobs /me/team [/inbox/4]');
  });

  it('starts at a root, among entries that came before the tabs', async () => {
    const history = new MemoryHistory({initialRef: '/jobs'});
    for (const ref of ['/me/team', '/inbox', '/jobs/7']) await history.push(ref);
    const tabs = createTabs(history, ROOTS);
    expect([tabs.current, tabs.refOf('jobs')]).to.eql(['inbox', '/me/team']);
  });

  for (const [refs, name] of [
    [['/sign-in', '/inbox/4'], 'inbox'],
    [['/inbox/4', '/sign-in', '/inbox/4'], 'inbox'],
    [['/me/admin', '/jobs'], 'jobs'],
    [['/jobs', '/inbox/4'], 'jobs'],
  ] as const) {
    it(`is ${name} once the only entry has been ${refs.join(', then ')}`, async () => {
      const {history, tabs} = open(refs[0]);
      for (const ref of refs.slice(1)) await history.replace(ref);
      expect(tabs.current).to.equal(name);
    });
  }

  for (const [to, name] of [
    ['/inbox', 'inbox'],
    ['/sign-in', 'jobs'],
  ] as const) {
    it(`is ${name} for ${to}, when a removal leaves nothing else of the tab`, async () => {
      const {history, tabs} = open('/jobs');
      await tabs.select('inbox');
      await history.replace('/inbox/4');
      await removeEntries(history, ({ref}) => ref === '/inbox/4', {to});
      expect([stackOf(history), tabs.current]).to.eql([`/jobs [${to}]`, name]);
    });
  }

  it('comes back with a restore, and the tab is then no longer put away', async () => {
    const {history, tabs} = open('/jobs');
    await tabs.select('inbox');
    const {snapshot} = history;
    await history.push('/inbox/4');
    await tabs.select('me');
    await history.restore(snapshot);
    expect(tabs.current).to.equal('inbox');
    await history.back();
    expect(tabs.refOf('inbox')).to.equal('/inbox');
  });
});

describe('createTabs()', () => {
  it('gives the same tabs for the same roots, and none without a history', () => {
    const {history, tabs} = open('/jobs');
    expect(createTabs(history, {...ROOTS})).to.equal(tabs);
    expect(createTabs(undefined, ROOTS)).to.equal(undefined);
  });

  it('lets other roots take over, with the stacks of the tabs that stay', async () => {
    const {history, tabs} = open('/inbox/4');
    await tabs.select('jobs');
    const next = createTabs(history, {...ROOTS, stock: '/stock'});
    await next.select('stock');
    await history.push('/stock/7');
    expect([next.current, next.refOf('inbox')]).to.eql(['stock', '/inbox/4']);
  });
});
