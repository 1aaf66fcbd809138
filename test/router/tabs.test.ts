import {expect} from 'chai';
import {createTabs, entryState, insertEntries, intParam} from 'snapback-router';
import {createRouter, deferred, flush, stackOf} from './setup.js';
import {DONE, VETOED, observe} from './shop.js';

async function open(ref: string) {
  const {router, history} = createRouter(ref);
  const list = (title: string) =>
    ({$exact: true, $metadata: {title}, $children: {id: {$match: intParam()}}}) as const;
  const route = router.$route({jobs: list('Jobs'), inbox: list('Inbox'), me: true, signIn: true});
  const tabs = createTabs(history, {jobs: '/jobs', inbox: '/inbox', me: '/me'});
  await router.$settled();
  return {router, history, route, tabs};
}

describe('tabs under the router', () => {
  it('keep their pages when an autosave replaces the form that a switch waits for', async () => {
    const {history, route, tabs} = await open('/inbox/4');
    entryState(history, 'note').set('Dear all');
    await tabs.select('jobs');
    await route.jobs.id.$push({id: 0});
    route.jobs.$block(() => true);
    void tabs.select('inbox');
    await flush();
    expect(await route.jobs.id.$replace({id: 7})).to.eql(DONE);
    expect([stackOf(history), tabs.refOf('inbox')]).to.eql(['/jobs [/jobs/7]', '/inbox/4']);
  });

  for (const name of ['a switch', 'Back', 'a removal', 'a removal that asks']) {
    it(`keep the draft of the page that ${name} waits for, when an autosave replaces the form`, async () => {
      const {router, history, route, tabs} = await open('/inbox/4');
      entryState(history, 'note').set('Dear all');
      if (name === 'a switch') await tabs.select('jobs');
      await route.jobs.id.$push({id: 0});
      const data = deferred();
      route.inbox.$load(() => data.promise);
      const blocker = route.jobs.$block(() => name === 'a removal that asks');
      if (name === 'a switch') void tabs.select('inbox');
      else void (name === 'Back' ? router.$back() : route.jobs.id.$removeEntries());
      await flush();
      const saved = history.replace('/jobs/7');
      await flush();
      blocker.proceed();
      data.resolve();
      expect([await saved, history.ref]).to.eql([DONE, '/jobs/7']);
      blocker.dispose();
      await (name === 'a switch' ? tabs.select('inbox') : router.$back());
      expect([history.ref, entryState(history, 'note').get()]).to.eql(['/inbox/4', 'Dear all']);
    });
  }

  it('end on the last of two pushes that follow select() at once', async () => {
    const {history, route, tabs} = await open('/jobs');
    void tabs.select('inbox');
    const outcomes = [route.inbox.id.$push({id: 4}), route.inbox.id.$push({id: 5})];
    expect(await Promise.all(outcomes)).to.eql([{status: 'superseded'}, DONE]);
    expect(stackOf(history)).to.equal('/jobs /inbox [/inbox/5]');
  });

  it('let a sign-out finish when the current tab is tapped at its root', async () => {
    const {router, history, route, tabs} = await open('/jobs');
    await route.me.$push();
    await router.$back();
    const gate = deferred();
    route.signIn.$load(() => gate.promise);
    const outcome = router.$signOut({remove: route.me, to: route.signIn});
    await flush();
    void tabs.select('jobs');
    gate.resolve();
    expect([await outcome, stackOf(history)]).to.eql([DONE, '/jobs [/sign-in]']);
  });

  it('are no switch to a blocker when a deep link gives way to the root of its own tab', async () => {
    const {router, history, route, tabs} = await open('/inbox/4');
    route.inbox.id.$block(transition => !transition?.tab);
    const outcome = tabs.select('inbox');
    await flush();
    router.$blocked?.stay();
    expect([await outcome, stackOf(history)]).to.eql([VETOED, '[/inbox/4]']);
  });

  it('take a push that follows select() at once into that tab', async () => {
    const {router, history, route, tabs} = await open('/jobs');
    const outcomes = [tabs.select('inbox'), route.inbox.id.$push({id: 4})];
    expect(await Promise.all(outcomes)).to.eql([DONE, DONE]);
    await router.$settled();
    expect([stackOf(history), tabs.current]).to.eql(['/jobs /inbox [/inbox/4]', 'inbox']);
    expect(route.inbox.id.$params.id).to.equal(4);
  });

  it('drop that push if the switch is refused', async () => {
    const {history, route, tabs} = await open('/jobs');
    route.inbox.$beforeEnter(() => false);
    const outcomes = [tabs.select('inbox'), route.me.$push()];
    expect([await Promise.all(outcomes), stackOf(history)]).to.eql([[VETOED, VETOED], '[/jobs]']);
  });

  it('let a later push take the place of a slow switch', async () => {
    const {history, route, tabs} = await open('/jobs');
    route.inbox.$load(() => new Promise(() => {}));
    void tabs.select('inbox');
    await flush();
    await route.jobs.id.$push({id: 7});
    expect([stackOf(history), tabs.current]).to.eql(['/jobs [/jobs/7]', 'jobs']);
  });

  it('ask blockers and guards about the page that they lead to, and load no other', async () => {
    const {router, route, tabs} = await open('/jobs');
    await tabs.select('inbox');
    await route.inbox.id.$push({id: 4});
    await tabs.select('me');
    const loads: string[] = [];
    route.inbox.id.$load(next => loads.push(`/inbox/${next.$params.id}`));
    route.jobs.$load(() => loads.push('/jobs'));

    route.me.$block(() => true);
    const refused = tabs.select('inbox');
    await flush();
    expect(router.$blocked?.transition).to.nested.include({tab: 'inbox', 'to.ref': '/inbox/4'});
    router.$blocked!.stay();
    expect([await refused, tabs.current]).to.eql([VETOED, 'me']);

    const allowed = tabs.select('inbox');
    await flush();
    router.$blocked!.proceed();
    expect([await allowed, route.inbox.id.$params.id, loads]).to.eql([DONE, 4, ['/inbox/4']]);
  });

  it('show no page that its guard has come to refuse, and give its draft back later', async () => {
    const {router, history, route, tabs} = await open('/inbox/4');
    let isSignedIn = true;
    route.inbox.$guard(() => isSignedIn || route.signIn);
    await router.$setUser('ada');
    entryState(history, 'reply').set('Dear all');
    await tabs.select('jobs');
    isSignedIn = false;
    expect(await tabs.select('inbox')).to.eql({status: 'redirected', ref: '/sign-in'});
    isSignedIn = true;
    await route.inbox.id.$replace({id: 4});
    expect([tabs.current, entryState(history, 'reply').get()]).to.eql(['inbox', 'Dear all']);
  });

  it('are reached by $signOut while they are put away', async () => {
    const {router, history, route, tabs} = await open('/inbox/4');
    await router.$setUser('ada');
    entryState(history, 'reply').set('Dear all');
    await tabs.select('me');
    await router.$signOut({remove: [route.inbox, route.me], to: route.signIn});
    expect([stackOf(history), tabs.current]).to.eql(['/jobs [/sign-in]', 'jobs']);
    await tabs.select('inbox');
    expect([history.ref, entryState(history, 'reply').get()]).to.eql(['/inbox', undefined]);
  });

  it('have $previous name a parent that was inserted, whose guard waits for a visit', async () => {
    const {router, history, route} = await open('/inbox/4');
    const titles = observe(() => router.$previous?.route?.$metadata.title);
    const asked: string[] = [];
    route.jobs.$guard((_next, {transition}) => (asked.push(transition.to.ref), false));
    expect(await insertEntries(history, ['/jobs', '/inbox'])).to.eql(DONE);
    expect([titles, asked]).to.eql([[undefined, 'Inbox'], []]);
    await router.$back();
    expect([await router.$back(), asked]).to.eql([VETOED, ['/jobs']]);
  });
});
