import {expect} from 'chai';
import {redirect, setUser as setHistoryUser} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {openMailbox, type Mailbox} from './mailbox.js';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, hang, observe, openShop, redirectedTo} from './shop.js';

/** Each leaves a result of Ada's behind, and ends on `/help`, or on the way from there. */
const KEEPERS: Record<string, (app: Mailbox) => Promise<unknown>> = {
  cached: ({route}) => route.me.id.$push({id: 1}).then(() => route.help.$push()),
  preloaded: async ({route}) => {
    await route.me.$push();
    await route.me.id.$preload({id: 1});
    await route.help.$push();
  },
  'on its way': async ({route}) => {
    void route.me.id.$push({id: 1});
    for (let count = 0; count < 10; count++) await Promise.resolve();
  },
};

describe('what was loaded for the last user', () => {
  for (const [name, keep] of Object.entries(KEEPERS)) {
    for (const call of ['$setUser', '$revalidate'] as const) {
      it(`is not shown to the next if it was ${name}, after ${call}()`, async () => {
        const app = await openMailbox('/help');
        const {router, route, session} = app;
        const mail = app.loadMail({cache: 60_000}, route.me.id as never);
        if (call === '$setUser') await router.$setUser('ada');
        await keep(app);
        const seen = observe(() => mail.value);
        session.user = 'bob';
        await router[call]('bob');
        await router.$settled();
        await route.me.id.$push({id: 1});
        expect(seen).to.eql([undefined, 'Mail of bob']);
      });
    }
  }

  it('is not shown by a deferred loader that had answered while its page was loading', async () => {
    const {router, route, session} = await openMailbox('/help');
    const gate = deferred();
    const mail = route.me.$load(() => (session.user === 'ada' ? 'Mail of ada' : hang()), {
      defer: true,
    });
    route.me.$load(() => gate.promise);
    const click = route.me.$push();
    await flush();
    session.user = 'bob';
    await router.$revalidate();
    gate.resolve();
    expect([await click, mail.value]).to.eql([DONE, undefined]);
  });

  it('is not cached when its page is refused', async () => {
    const {router, route, session, loadMail} = await openMailbox('/help');
    const mail = loadMail({cache: 60_000});
    await route.me.$push();
    for (session.user of [undefined, 'bob']) await router.$revalidate();
    expect(mail.value).to.equal('Mail of bob');
  });

  it('leaves the page within the call, and the loaders wait for the guards', async () => {
    const {route, setUser, loadMail} = await openMailbox('/me');
    const [mail, later] = [loadMail(), loadMail({defer: true})];
    await setUser('ada');
    const answer = deferred();
    let calls = 0;
    route.me.$load(() => calls++);
    route.me.$guard(() => answer.promise);
    const outcome = setUser('bob');
    const seen = observe(() => [mail.value, later.value].join());
    expect([mail.status, mail.hasValue]).to.eql(['pending', false]);
    await flush();
    expect(calls).to.equal(1);
    answer.resolve();
    expect([await outcome, mail.value, calls]).to.eql([DONE, 'Mail of bob', 2]);
    expect(seen.join()).not.to.include('ada');
  });
});

describe('$setUser', () => {
  for (const what of ['a revalidation', 'a click that is called off']) {
    it(`takes a refused form from the next user unasked, though ${what} comes between`, async () => {
      const {router, route, history, session, setUser} = await openMailbox('/me');
      route.me.$guard(() => flush().then(() => session.user === 'ada' || route.help));
      await setUser('ada');
      route.me.$block(() => true);
      if (what !== 'a revalidation') void route.signIn.$push();
      void setUser('bob');
      await flush();
      if (what === 'a revalidation') void router.$revalidate();
      for (let count = 0; count < 5; count++) await flush().then(() => router.$blocked?.stay());
      expect(stackOf(history)).to.equal('[/help]');
    });
  }

  it('asks the next user about their own form', async () => {
    const {router, route, history, setUser} = await openMailbox('/me');
    for (const user of ['ada', 'bob']) await setUser(user);
    route.me.$block(() => true);
    void setUser(undefined);
    await flush();
    router.$blocked!.stay();
    await router.$settled();
    expect(stackOf(history)).to.equal('[/me]');
  });

  it('runs no loader again for the same user, even after the session has ended', async () => {
    const {route, setUser} = await openMailbox('/help');
    await setUser('ada');
    let calls = 0;
    const data = route.help.$load(async () => ++calls);
    for (const user of ['ada', undefined, 'ada']) expect(await setUser(user)).to.eql(DONE);
    expect([calls, data.value]).to.eql([1, 1]);
  });

  it('loads again what was loaded for nobody, which stays on show meanwhile', async () => {
    const {route, session, setUser, loadMail} = await openMailbox('/help');
    session.user = undefined;
    const mail = loadMail({defer: true}, route);
    await flush();
    const seen = observe(() => mail.value);
    await setUser('ada');
    await flush();
    expect(seen).to.eql(['Mail of undefined', 'Mail of ada']);
  });

  for (const style of ['calls', 'awaits']) {
    it(`lets a navigation arrive whose guard ${style} it each time`, async () => {
      const {router, route} = await openMailbox('/help');
      await router.$setUser('bob');
      route.$guard(async () => {
        const outcome = router.$setUser('ada');
        if (style === 'awaits') await outcome;
        await flush();
      });
      expect(await route.me.$push()).to.eql(DONE);
      await router.$settled();
      expect(route.me.$matched).to.equal(true);
    });
  }

  it('lets a loader say that the session has ended, and the guard then redirects', async () => {
    const {route, setUser} = await openMailbox('/');
    await setUser('ada');
    let calls = 0;
    const findNoSession = () => flush().then(() => (calls++, setUser(undefined)));
    route.me.$load(findNoSession);
    route.help.$load(findNoSession);
    expect(await route.me.$push()).to.eql(redirectedTo('/sign-in?returnTo=%2Fme'));
    expect([await route.help.$push(), calls]).to.eql([DONE, 2]);
  });

  it('takes the results away although the history has heard of the user first', async () => {
    const {history, setUser, loadMail} = await openMailbox('/me');
    await setUser('ada');
    const mail = loadMail();
    await mail.reload();
    setHistoryUser(history, 'bob');
    await setUser('bob');
    expect(mail.value).to.equal('Mail of bob');
  });

  it("does not let the next user keep the last one's form on a refused page", async () => {
    const {router, route, session, setUser} = await openMailbox('/me/1');
    route.me.id.$guard(() => session.user === 'ada' || route.help);
    await setUser('ada');
    router.$block(() => true);
    expect(await setUser('bob')).to.eql(redirectedTo('/help'));
    await flush();
    void route.me.$push();
    await flush();
    expect(router.$blocked?.transition.to.ref).to.equal('/me');
  });

  it('takes only a string', async () => {
    const {router} = await openShop();
    expectError(() => router.$setUser(7 as never), 'invalid-argument');
  });
});

describe('a draft', () => {
  for (const how of ['$revalidate', '$back'] as const) {
    for (const [user, text] of [
      ['ada', 'Boiler leaks'],
      ['bob', undefined],
    ]) {
      it(`whose session ${how}() finds expired is ${text ? 'back for' : 'gone for'} ${user}`, async () => {
        const {router, route, history, session, draft, setUser} = await openMailbox('/me/1');
        await setUser('ada');
        draft().set('Boiler leaks');
        if (how === '$back') await route.help.$push();
        session.user = undefined;
        await router[how]();
        expect([route.signIn.$matched, draft().get()]).to.eql([true, undefined]);
        expect(await setUser(user)).to.eql(redirectedTo('/me/1'));
        expect([history.ref, draft().get()]).to.eql(['/me/1', text]);
      });
    }
  }

  it('is back on its page under another query, unless one for that very query waits', async () => {
    const {route, draft, setUser} = await openMailbox('/help');
    const write = async (q: string, text: string): Promise<void> => {
      await route.me.id.$push({id: 1, q});
      draft().set(text);
    };
    await setUser('ada');
    await write('old', 'First');
    await write('new', 'Second');
    await setUser(undefined);
    await route.$router.$back();
    await route.help.$push();
    await setUser('ada');
    await route.me.id.$push({id: 1, q: 'old'});
    await route.$router.$revalidate();
    expect(draft().get()).to.equal('First');
    await route.me.id.$push({id: 2});
    expect(draft().get()).to.equal(undefined);
    await route.me.id.$push({id: 1, q: undefined});
    expect(draft().get()).to.equal('Second');
  });

  it("that a loader's redirect has displaced is back when its user returns", async () => {
    const {route, history, session, draft, setUser} = await openMailbox('/me/1');
    await setUser('ada');
    const signIn = redirect(route.signIn.$({returnTo: '/me/1'}));
    const mail = route.me.$load(() => session.user ?? signIn);
    draft().set('Dear doctor');
    session.user = undefined;
    await mail.reload();
    expect(route.signIn.$matched).to.equal(true);
    await setUser('ada');
    expect([history.ref, draft().get()]).to.eql(['/me/1', 'Dear doctor']);
  });

  it('that a veto has displaced is back when its user returns', async () => {
    const {router, route, session, draft, setUser} = await openMailbox('/help');
    route.help.$guard(() => !!session.user);
    await setUser('ada');
    draft().set('Boiler leaks');
    await setUser(undefined);
    await router.$settled();
    await setUser('ada');
    await route.help.$push();
    expect(draft().get()).to.equal('Boiler leaks');
  });

  describe('with no user named', () => {
    async function openDrafts() {
      const app = await openMailbox('/help');
      for (const ref of ['/me/1', '/me/2']) {
        app.draft().set(`At ${app.history.ref}`);
        await app.history.push(ref);
      }
      async function readBehind(): Promise<unknown[]> {
        app.session.user = 'bob';
        await app.router.$revalidate();
        await app.router.$back();
        const first = app.draft().get();
        await app.router.$back();
        return [first, app.draft().get()];
      }
      return {...app, readBehind};
    }

    it('is erased at and below the route that refuses, and nowhere else', async () => {
      const {router, session, readBehind} = await openDrafts();
      session.user = undefined;
      await router.$revalidate();
      expect(await readBehind()).to.eql([undefined, 'At /help']);
    });

    it('is erased if the guard redirects by a call, after an await', async () => {
      const {router, route, readBehind} = await openDrafts();
      const remove = route.me.$guard(() => flush().then(() => route.$replace()));
      await router.$settled();
      remove();
      expect(await readBehind()).to.eql([undefined, 'At /help']);
    });

    it('is erased if a click takes the place of the revalidation, and is refused', async () => {
      const {router, route, session, readBehind} = await openDrafts();
      session.user = undefined;
      void router.$revalidate();
      await route.me.id.$replace({id: 3});
      expect(await readBehind()).to.eql([undefined, 'At /help']);
    });

    for (const [how, text] of [
      ['refuses', undefined],
      ['allows', 'At /me/1'],
    ]) {
      it(`is ${text ? 'kept' : 'erased'} if the guard, first asked by a later link, ${how} that`, async () => {
        const {router, route, session, readBehind} = await openDrafts();
        await route.$replace();
        await router.$revalidate();
        if (text) await route.me.$replace();
        session.user = undefined;
        await route.me.id.$replace({id: 3});
        expect(await readBehind()).to.eql([text, 'At /help']);
      });
    }

    it('stays if the guard only mends the query', async () => {
      const {router, route, history, readBehind} = await openDrafts();
      const remove = route.me.$guard(next => !!next.$params.q || '?q=all');
      await router.$settled();
      remove();
      expect(stackOf(history)).to.equal('/help /me/1 [/me/2?q=all]');
      expect(await readBehind()).to.eql(['At /me/1', 'At /help']);
    });

    it('stays for as long as the user will not leave its page', async () => {
      const {router, route, session, draft} = await openDrafts();
      const blocker = route.me.$block(() => true);
      draft().set('Unsaved');
      session.user = undefined;
      void router.$revalidate();
      await flush();
      blocker.stay();
      await router.$settled();
      expect([route.me.$matched, draft().get()]).to.eql([true, 'Unsaved']);
    });
  });
});
