import {expect} from 'chai';
import {
  MemoryHistory,
  entryState,
  eraseEntryState,
  forgetUser,
  openLayer,
  removeEntries,
  setUser,
} from 'snapback-router/history';
import {expectError} from '../../support/errors.js';
import {ONE_OF_EACH, describeEach, type App} from '../support/app.js';

const draftOf = (app: App) => entryState<string>(app.history, 'draft');

describeEach(ONE_OF_EACH, 'setUser()', (given, setup) => {
  /** In a tab, every step may be followed by a reload. */
  const reload = (app: App) => setup.open && app.reload();

  it('keeps the state for the same user, and through the end of a session', async () => {
    const app = await given('[/note]');
    draftOf(app).set('Dear doctor');
    for (const id of ['ada', 'ada', undefined, null, 'ada']) {
      expect(setUser(app.history, id)).to.equal(false);
      await reload(app);
      expect(draftOf(app).get()).to.equal('Dear doctor');
    }
  });

  for (const removed of ['/note', '/other']) {
    it(`has a displaced draft go only with its own page: ${removed}`, async () => {
      const app = await given('/a [/note]');
      setUser(app.history, 'ada');
      draftOf(app).set('Dear doctor');
      await app.history.replace('/sign-in', undefined, {displaces: true});
      await removeEntries(app.history, ({ref}) => ref === removed);
      await reload(app);
      await app.history.push('/note');
      expect(draftOf(app).get()).to.equal(removed === '/note' ? undefined : 'Dear doctor');
    });
  }

  it('returns a displaced draft to the page that a removal leads to', async () => {
    const app = await given('/a [/note]');
    setUser(app.history, 'ada');
    draftOf(app).set('Dear doctor');
    await app.history.replace('/sign-in', undefined, {displaces: true});
    await removeEntries(app.history, () => true, {to: '/note'});
    expect(draftOf(app).get()).to.equal('Dear doctor');
  });

  const changes: Record<string, (app: App) => unknown> = {
    'another user': app => expect(setUser(app.history, 'bob')).to.equal(true),
    'forgetUser()': app => forgetUser(app.history),
  };
  for (const [name, change] of Object.entries(changes)) {
    it(`leaves nothing of the last user after ${name}`, async () => {
      const app = await given('[/a]');
      setUser(app.history, 'ada');
      draftOf(app).set('Dear doctor');
      await app.history.push('/b');
      setUser(app.history, undefined);
      await reload(app);
      const adas = draftOf(app);
      const heard: unknown[] = [];
      adas.set('Dear nurse');
      adas.subscribe(() => heard.push(adas.get()));
      openLayer(app.history, {canClose: () => false, onClose: () => heard.push('closed')});

      change(app);
      expect(heard).to.eql([undefined, 'closed']);
      adas.set('A late autosave');
      expect(draftOf(app).get()).to.equal(undefined);
      if (setup.open)
        expect(app.window.sessionStorage.getItem('snapback-router')).not.to.match(/Dear|late/);
      await app.history.back();
      expect([app.history.ref, draftOf(app).get()]).to.eql(['/a', undefined]);
    });
  }

  for (const [next, expected] of [
    ['ada', 'Boiler leaks'],
    ['bob', undefined],
  ] as const) {
    it(`gives ${next} ${expected ? 'the' : 'no'} draft that a redirect took from ada`, async () => {
      const app = await given('[/note?id=1]');
      setUser(app.history, 'ada');
      draftOf(app).set('Boiler leaks');
      const remove = app.history.guard(({to}) => to.ref === '/in' || {redirect: '/in'});
      await app.history.revalidate();
      remove();
      expect(draftOf(app).get()).to.equal(undefined);
      await reload(app);
      setUser(app.history, next);
      await app.history.replace('/note?id=2');
      expect(draftOf(app).get()).to.equal(expected);
      await app.history.push('/note?id=3');
      expect(draftOf(app).get()).to.equal(undefined);
      await app.history.push('/note?id=1');
      expect(draftOf(app).get()).to.equal(expected);
    });
  }

  it('makes eraseEntryState() needless, which erases only while no user is named', async () => {
    const app = await given('[/me]');
    const drafts = [];
    for (const id of [undefined, 'ada']) {
      setUser(app.history, id);
      draftOf(app).set('Dear doctor');
      eraseEntryState(app.history, ({ref}) => ref === '/me');
      drafts.push(draftOf(app).get());
    }
    expect(drafts).to.eql([undefined, 'Dear doctor']);
  });
});

describe('setUser()', () => {
  it('refuses an id that is no string', () => {
    expectError(() => setUser(new MemoryHistory(), 7 as never), 'invalid-argument', 'string');
  });
});
