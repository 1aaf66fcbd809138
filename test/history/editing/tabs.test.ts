import {expect} from 'chai';
import {
  MemoryHistory,
  createTabs,
  entryState,
  forgetUser,
  insertEntries,
  openLayer,
  removeEntries,
  setUser,
} from 'snapback-router/history';
import {expectError} from '../../support/errors.js';
import {until} from '../../support/wait.js';
import {DONE, ONE_OF_EACH, SUPERSEDED, VETOED, describeEach, type App} from '../support/app.js';

const ROOTS = {jobs: '/jobs', inbox: '/inbox', me: '/me'};
const tabsOf = (app: App) => createTabs(app.history, ROOTS);

describeEach(ONE_OF_EACH, 'tabs', (given, setup) => {
  it('take a push that follows select() at once into that tab', async () => {
    const app = await given('/jobs [/jobs/62]');
    const tabs = tabsOf(app);
    const outcomes = [tabs.select('inbox'), app.history.push('/inbox/4')];
    expect(await Promise.all(outcomes)).to.eql([DONE, DONE]);
    expect(app.history.snapshot.entries.map(({ref}) => ref).join(' ')).to.equal(
      '/jobs /jobs/62 /inbox /inbox/4',
    );
    expect([tabs.current, tabs.refOf('jobs')]).to.eql(['inbox', '/jobs/62']);
  });

  /** `/jobs /jobs/62 /inbox [/inbox/4]` */
  async function inInbox(): Promise<[App, ReturnType<typeof tabsOf>]> {
    const app = await given('/jobs [/jobs/62]');
    const tabs = tabsOf(app);
    await tabs.select('inbox');
    await app.history.push('/inbox/4', {opened: new Date(0), tags: new Set([1n])});
    entryState(app.history, 'reply').set('Dear all');
    app.heard = [];
    return [app, tabs];
  }

  it("stand on the first tab's stack, and come back as they were left", async () => {
    const [app, tabs] = await inInbox();
    await app.expect('/jobs /jobs/62 /inbox [/inbox/4]');
    for (const [name, stack] of [
      ['me', '/jobs /jobs/62 [/me]'],
      ['inbox', '/jobs /jobs/62 /inbox [/inbox/4]'],
      ['jobs', '/jobs [/jobs/62]'],
      ['jobs', '[/jobs] /jobs/62'],
    ] as const) {
      const ref = tabs.refOf(name);
      expect(await tabs.select(name)).to.eql(DONE);
      expect([tabs.current, app.history.ref]).to.eql([name, ref]);
      await app.expect(stack);
    }
    expect(app.heard.map(({to, tab}) => `${tab} ${to.ref}`)).to.eql([
      'me /me',
      'inbox /inbox/4',
      'jobs /jobs/62',
      'undefined /jobs',
    ]);
  });

  it('put a deep link into its tab, and Forward does not enter that once it is put away', async () => {
    const app = await given('[/inbox/4]');
    const tabs = tabsOf(app);
    expect(tabs.current).to.equal('inbox');
    await tabs.select('jobs');
    await app.expect('[/jobs]');
    await tabs.select('inbox');
    await app.expect('/jobs [/inbox/4]');
    await tabs.select('jobs');
    await app.travel(1);
    await app.expect('[/jobs]', setup.open ? '[/jobs] /jobs' : undefined);
  });

  it('keep an entry in the tab in which it was pushed', async () => {
    const [app, tabs] = await inInbox();
    await app.history.push('/jobs/7');
    expect(tabs.current).to.equal('inbox');
    await tabs.select('jobs');
    expect(tabs.refOf('inbox')).to.equal('/jobs/7');
  });

  it('bring back ids, data and state, also after a reload', async () => {
    const [app, tabs] = await inInbox();
    const {id, data} = app.history.entry;
    await tabs.select('me');
    if (setup.open) await app.reload();
    expect(tabsOf(app).current).to.equal('me');
    await tabsOf(app).select('inbox');
    expect(app.history.entry).to.deep.include({id, data});
    expect(entryState(app.history, 'reply').get()).to.equal('Dear all');
  });

  it('start at the root once Back has left them', async () => {
    const [app, tabs] = await inInbox();
    await app.goes(-2, '/jobs [/jobs/62] /inbox /inbox/4');
    expect(tabs.current).to.equal('jobs');
    await tabs.select('inbox');
    await app.expect('/jobs /jobs/62 [/inbox]');
  });

  it('ask the guards and layers about the page that they lead to', async () => {
    const [app, tabs] = await inInbox();
    const close = openLayer(app.history, {canClose: () => false});
    expect(await tabs.select('me')).to.eql(VETOED);
    await close();
    app.history.guard(({to}) => to.ref !== '/me');
    expect([await tabs.select('me'), tabs.current]).to.eql([VETOED, 'inbox']);
  });

  it('end on the last of quick taps', async () => {
    const [app, tabs] = await inInbox();
    app.history.guard(async () => {});
    const taps = (['me', 'jobs', 'inbox'] as const).map(tabs.select);
    expect(await Promise.all(taps)).to.eql([SUPERSEDED, SUPERSEDED, DONE]);
    await app.expect('/jobs /jobs/62 /inbox [/inbox/4]');
  });

  it('take a second tap on a tab that has yet to show for the same one', async () => {
    const [app, tabs] = await inInbox();
    await tabs.select('me');
    app.history.guard(() => ({prepare: async () => {}}));
    expect(await Promise.all([tabs.select('inbox'), tabs.select('inbox')])).to.eql([DONE, DONE]);
    await app.expect('/jobs /jobs/62 /inbox [/inbox/4]');
  });

  it('keep what the page notes on its entry while it is being left', async () => {
    const [app, tabs] = await inInbox();
    app.history.guard(({tab}) => (tab ? app.history.setData(`left for ${tab}`) : true));
    const leaving = tabs.select('jobs');
    // A real tab is still on its way.
    if (setup.open) await app.history.replace('/inbox/4?q=1', 'typed');
    await leaving;
    await tabs.select('inbox');
    expect(app.history.snapshot.entries.map(({ref, data}) => [ref, data])).to.deep.include.members([
      ['/jobs/62', 'left for inbox'],
      setup.open ? ['/inbox/4?q=1', 'typed'] : ['/inbox/4', 'left for jobs'],
    ]);
  });

  it('merge the twins that a removal brings together while they are put away', async () => {
    const [app, tabs] = await inInbox();
    await app.history.push('/inbox');
    entryState(app.history, 'search').set('boiler');
    await tabs.select('me');
    await removeEntries(app.history, ({ref}) => ref === '/inbox/4');
    await tabs.select('inbox');
    await app.expect('/jobs /jobs/62 [/inbox]');
    expect(entryState(app.history, 'search').get()).to.equal('boiler');
  });

  if (setup.navigationApi) {
    it('lose nothing when another script cancels a switch', async () => {
      const [app, tabs] = await inInbox();
      await tabs.select('me');
      const cancel = (event: Event) => event.preventDefault();
      app.window.navigation.addEventListener('navigate', cancel, {once: true});
      expect(await tabs.select('inbox')).to.eql(VETOED);
      await tabs.select('inbox');
      await app.expect('/jobs /jobs/62 /inbox [/inbox/4]');
    });
  }

  const erasures: Record<string, (app: App) => unknown> = {
    'a removal': app => removeEntries(app.history, ({ref}) => ref === '/inbox/4'),
    'another user': app => [setUser(app.history, 'ada'), setUser(app.history, 'bob')],
    'signing out': app => forgetUser(app.history),
  };
  for (const [name, erase] of Object.entries(erasures)) {
    it(`are reached by ${name} while they are put away`, async () => {
      const [app, before] = await inInbox();
      await before.select('me');
      if (setup.open) await app.reload();
      await erase(app);
      if (setup.open)
        expect(app.window.sessionStorage.getItem('snapback-router')).not.to.match(/Dear|inbox\/4/);
      await tabsOf(app).select('inbox');
      await app.expect('/jobs /jobs/62 [/inbox]');
    });
  }

  it('tell subscribers when the current tab or a ref changes', async () => {
    const [app, tabs] = await inInbox();
    const heard: string[] = [];
    tabs.subscribe(() => heard.push(`${tabs.current} ${tabs.refOf('inbox')}`));
    await app.history.push('/inbox/5');
    await tabs.select('me');
    await removeEntries(app.history, ({ref}) => ref === '/inbox/5');
    await until(() => heard, ['me /inbox/5', 'me /inbox/4']);
  });
});

describeEach(ONE_OF_EACH, 'insertEntries()', (given, setup) => {
  it('puts pages behind the current one, which stays with its id and layers', async () => {
    const app = await given('[/jobs/7/parts]');
    const {entry} = app.history;
    const questions = app.hold();
    let isOpen = true;
    openLayer(app.history, {onClose: () => (isOpen = false)});
    expect(await insertEntries(app.history, ['/jobs', '/jobs/7'])).to.eql(DONE);
    const stack = '/jobs /jobs/7 [/jobs/7/parts]';
    await app.expect(stack, setup.open ? '/jobs /jobs/7 /jobs/7/parts [/jobs/7/parts]' : stack);
    expect([app.history.entry, isOpen, questions]).to.eql([entry, true, []]);
  });

  it('ends no move, and keeps the entries ahead', async () => {
    const app = await given('/a [/c] /d');
    const questions = app.hold();
    const back = app.history.back();
    await insertEntries(app.history, ['/b']);
    questions[0]!.answer();
    expect(await back).to.eql(DONE);
    await app.expect('[/a] /b /c /d');
  });

  it("puts a deep link's parents into their tabs", async () => {
    const app = await given('[/inbox/4]');
    const tabs = tabsOf(app);
    await insertEntries(app.history, ['/jobs', '/inbox']);
    await tabs.select('me');
    await app.expect('/jobs [/me]');
    await tabs.select('inbox');
    await app.expect('/jobs /inbox [/inbox/4]');
  });
});

describe('tabs and inserted entries', () => {
  it('give a deep link to the longest root, or else to the first tab', () => {
    const roots = {home: '/', docs: '/docs', api: '/docs/api/'};
    const refs = ['/docs/api/x', '/docs?q=1', '/docsy', '/'];
    const tabs = refs.map(initialRef => createTabs(new MemoryHistory({initialRef}), roots).current);
    expect(tabs).to.eql(['api', 'docs', 'home', 'home']);
  });

  it('refuse bad input, and change nothing', () => {
    const history = new MemoryHistory();
    expectError(() => createTabs(history, {}), 'invalid-argument', 'root');
    expectError(() => createTabs(history, {jobs: 'jobs'}), 'invalid-ref', '"jobs"');
    expectError(() => createTabs(history, ROOTS).select('Me' as never), 'invalid-argument', '"me"');
    expectError(() => insertEntries(history, '/a' as never), 'invalid-argument', 'array');
    expectError(() => insertEntries(history, Array(50).fill('/a')), 'invalid-argument', '49');
    expectError(() => insertEntries(history, ['/a', 'b']), 'invalid-ref', '"b"');
    expect(history.length).to.equal(1);
  });
});
