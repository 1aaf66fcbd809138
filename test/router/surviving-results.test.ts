import {expect} from 'chai';
import {offline, shown} from './loading.js';
import {openMailbox} from './mailbox.js';
import {flush} from './setup.js';
import {observe} from './shop.js';

describe('with no user named, the result of a route that stays matched', () => {
  for (const defer of [false, true]) {
    it(`goes with the page that a guard refuses${defer ? ', if it is deferred' : ''}`, async () => {
      const {router, route, session, loadMail} = await openMailbox('/me');
      const banner = loadMail({defer, cache: 60_000}, route);
      await banner.reload();
      const seen = observe(() => `${router.$location!.pathname} ${banner.value}`);
      for (session.user of [undefined, 'bob']) await router.$revalidate().then(flush);
      expect(seen.filter(line => line.includes('ada'))).to.eql(['/me Mail of ada']);
      expect(seen.at(-1)).to.equal('/me Mail of bob');
    });
  }

  it('goes when a later link is refused, with no gap that would unmount a form', async () => {
    const {router, route, session, loadMail} = await openMailbox('/help');
    route.signIn.$beforeEnter(() => false);
    const banner = loadMail({}, route);
    await banner.reload();
    const seen = observe(() => banner.value);
    session.user = undefined;
    await router.$revalidate();
    await route.me.$push().then(flush).then(flush);
    expect(seen).to.eql(['Mail of ada', 'Mail of undefined']);
  });

  it('stays while no guard refuses', async () => {
    const {router, route} = await openMailbox('/me');
    let calls = 0;
    await route.$load(async () => ++calls).reload();
    await router.$revalidate();
    await route.help.$push();
    expect(calls).to.equal(2);
  });
});

describe('what was loaded before the first $setUser', () => {
  for (const defer of [false, true]) {
    it(`stays if loading it again fails${defer ? ', deferred' : ''}, and the next visit tries again`, async () => {
      const {route, setUser} = await openMailbox('/me');
      let answer = (): Promise<string> => Promise.resolve('first');
      const mail = route.me.$load(() => flush().then(answer), {defer});
      await mail.reload();
      const seen = observe(() => mail.hasValue && mail.status !== 'failed');
      answer = () => Promise.reject(offline);
      await setUser('ada').then(flush).then(flush);
      expect([shown(mail), mail.error]).to.eql(['ready first', offline]);
      answer = () => Promise.resolve('second');
      await route.me.$replace().then(flush).then(flush);
      expect([shown(mail), mail.error, new Set(seen)]).to.eql([
        'ready second',
        undefined,
        new Set([true]),
      ]);
    });
  }
});
