import {expect} from 'chai';
import {openLayer} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {openMailbox} from './mailbox.js';
import {deferred, flush, stackOf} from './setup.js';
import {DONE, VETOED, errorsOf, failedWith, observe} from './shop.js';

async function open(...refs: [string, ...string[]]) {
  const app = await openMailbox(...refs);
  const {router, route, session} = app;
  await router.$setUser('ada');
  const signOut = (run = (): unknown => (session.user = undefined)) =>
    router.$signOut({run, remove: route.me, to: route.signIn});
  return {...app, signOut};
}

describe('$signOut', () => {
  it('keeps its question through a change of the query, on the page that it leads to', async () => {
    const {router, history} = await open('/help');
    router.$block(() => true);
    const outcome = router.$signOut({to: '/help'});
    await flush();
    await router.$replace('/help?q=a');
    router.$blocked?.proceed();
    expect([await outcome, stackOf(history)]).to.eql([DONE, '[/help]']);
  });

  it('gives way to an autosave that replaces the form while it asks', async () => {
    const {router, history, route} = await openMailbox('/me/0');
    route.me.$block(() => true);
    const outcome = router.$signOut({remove: route.me, to: route.signIn});
    await flush();
    expect(await route.me.id.$replace({id: 7})).to.eql({status: 'done'});
    expect([await outcome, stackOf(history)]).to.eql([{status: 'superseded'}, '[/me/7]']);
  });

  it('removes the private entries and those of its destination, behind and ahead', async () => {
    const {router, history, session, signOut} = await open('/help');
    session.user = undefined;
    await history.push('/me/9');
    session.user = 'ada';
    for (const ref of ['/me/1', '/me/2?q=x', '/me/3']) await history.push(ref);
    await router.$back();
    expect([await signOut(), stackOf(history)]).to.eql([DONE, '/help [/sign-in]']);
  });

  it('works when every page is private, and needs no option', async () => {
    const {router, route, history, session} = await open('/me/1', '/me/2');
    route.$guard(next => !!session.user || next.signIn.$matched || route.signIn);
    await router.$signOut({run: () => (session.user = undefined), remove: [route.me, route.help]});
    expect(stackOf(history)).to.equal('[/sign-in]');
    expect(await router.$signOut()).to.include({status: 'redirected'});
  });

  it("forgets the user's drafts and results, on public pages too", async () => {
    const {router, route, draft, loadMail, setUser, signOut} = await open('/help');
    const [banner, mail] = [loadMail({}, route), loadMail({cache: 60_000})];
    draft().set('Dear doctor');
    await route.me.$push();
    await signOut();
    const seen = observe(() => [banner.value, mail.value].join());
    await router.$back();
    await setUser('ada');
    expect(draft().get()).to.equal(undefined);
    await setUser('bob');
    await route.me.$push();
    expect([seen[0], seen.at(-1)]).to.eql(['Mail of undefined,', 'Mail of bob,Mail of bob']);
    expect(seen.join(' ')).not.to.include(',Mail of ada');
  });

  it('asks before it runs anything, and stops at a no', async () => {
    const {route, history, session, draft, signOut} = await open('/me/1');
    const blocker = route.me.$block(() => true);
    draft().set('Unsaved');
    const outcome = signOut();
    await flush();
    expect(blocker.blocked?.to.ref).to.equal('/sign-in');
    blocker.stay();
    expect([await outcome, session.user]).to.eql([VETOED, 'ada']);
    expect([stackOf(history), draft().get()]).to.eql(['[/me/1]', 'Unsaved']);
  });

  it('asks each blocker, leave hook and layer once, and no guard', async () => {
    const {router, route, history, session, setUser, signOut} = await open('/help', '/me/1');
    const log: string[] = [];
    const blocker = route.me.$block(() => true);
    route.me.$beforeLeave(() => void log.push('beforeLeave'));
    route.signIn.$guard(() => void log.push(`guard for ${session.user}`));
    openLayer(history, {canClose: () => !!log.push('canClose')});
    // As an app does whose reaction to its session tells the router.
    const outcome = signOut(() => setUser(undefined));
    await flush();
    blocker.proceed();
    expect([await outcome, stackOf(history)]).to.eql([DONE, '/help [/sign-in]']);
    expect(log.filter(line => line !== 'guard for undefined')).to.eql(['canClose', 'beforeLeave']);
    expect(router.$blocked).to.equal(undefined);
  });

  it('asks a form that would stay on show, since its draft goes', async () => {
    const {router, route} = await open('/help');
    const blocker = route.help.$block(() => true);
    const outcome = router.$signOut({to: '/help'});
    await flush();
    blocker.stay();
    expect(await outcome).to.eql(VETOED);
  });

  it('fails if run() throws, changes nothing, and asks again next time', async () => {
    const {router, route, history, draft, signOut} = await open('/me/1');
    const [error, errors] = [new Error('offline'), errorsOf(router)];
    draft().set('Unsaved');
    expect(await signOut(() => Promise.reject(error))).to.eql(failedWith(error));
    expect([errors, stackOf(history), draft().get()]).to.eql([[error], '[/me/1]', 'Unsaved']);
    route.me.$block(() => true);
    void route.help.$push();
    await flush();
    expect(router.$blocked?.transition.to.ref).to.equal('/help');
  });

  it('runs once for a double click, and removes what was opened while it ran', async () => {
    const {route, history, session, signOut} = await open('/help', '/me/1');
    const server = deferred();
    let runs = 0;
    const run = () => (runs++, server.promise.then(() => (session.user = undefined)));
    const outcomes = Promise.all([signOut(run), signOut(run)]);
    await flush();
    await route.me.id.$push({id: 2});
    server.resolve();
    expect([await outcomes, runs, stackOf(history)]).to.eql([[DONE, DONE], 1, '/help [/sign-in]']);
  });

  it('is not called off by a navigation or a revalidation that starts beside it', async () => {
    const {router, route, history, session, signOut} = await open('/help', '/me/1');
    const blocker = route.me.$block(() => true);
    const outcome = signOut();
    void route.me.id.$push({id: 2});
    await flush();
    await router.$revalidate();
    blocker.proceed();
    expect([await outcome, session.user]).to.eql([DONE, undefined]);
    expect(stackOf(history)).to.equal('/help [/sign-in]');
  });

  it('takes the private page away even if its destination is refused', async () => {
    const {router, route, signOut} = await open('/me/1');
    route.signIn.$guard(() => false);
    expect(await signOut()).to.eql(VETOED);
    await router.$settled();
    expect(route.me.$matched).to.equal(false);
  });

  it('removes the private entries even if its destination is refused, and asks once', async () => {
    const {router, route, history, signOut} = await open('/help', '/me/1', '/me/2');
    route.signIn.$guard(() => false);
    route.me.$block(() => true);
    const outcome = signOut();
    await flush();
    router.$blocked!.proceed();
    expect([await outcome, stackOf(history)]).to.eql([VETOED, '/help [/]']);
  });

  it('checks its options before it does anything', async () => {
    const {router} = await open('/me/1');
    expectError(() => router.$signOut({remove: '/me' as never}), 'invalid-argument');
    expectError(() => router.$signOut({run: Promise.resolve() as never}), 'invalid-argument');
    expectError(() => router.$signOut({to: 'https://elsewhere.example'}), 'invalid-ref');
  });
});
