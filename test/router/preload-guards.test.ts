import {expect} from 'chai';
import {intParam, notFound, redirect} from 'snapback-router';
import {createRouter, deferred, flush, stackOf} from './setup.js';
import {errorsOf} from './shop.js';

async function open(ref: string, guard: (preload: boolean) => unknown, preload = false) {
  const {router, history} = createRouter(ref);
  const route = router.$route({
    help: true,
    tenant: {$children: {id: {$match: intParam(), $exact: true, $children: {report: true}}}},
  });
  const {id} = route.tenant;
  const log: string[] = [];
  id.$guard((_next, context) => guard(context.preload) as boolean, {preload});
  route.tenant.$load(() => log.push('above'), {deps: () => null});
  id.report.$load(next => log.push(`report ${next.$params.id}`));
  id.report.$load(() => log.push('code'), {code: true, deps: () => null});
  await router.$settled();
  log.length = 0;
  return {router, route, history, log, report: id.report};
}

describe('a preload below a guard', () => {
  it('fetches the code and the data above, and does not ask the guard', async () => {
    const {report, log} = await open('/help', () => log.push('guard'));
    await report.$preload({id: 1});
    expect(log).to.have.members(['code', 'above']);
    await report.$push({id: 1});
    expect(log.slice(2)).to.eql(['guard', 'report 1']);
  });

  it('runs the loaders if the guard has allowed the page on show, with the same parameters', async () => {
    const {report, log} = await open('/tenant/1', () => true);
    await report.$preload({id: 2});
    await report.$preload({id: 1});
    expect(log).to.eql(['code', 'report 1']);
  });

  it('runs none while the page is being judged again, or was refused and has stayed', async () => {
    let isAllowed = true;
    const {router, report, log} = await open('/tenant/1', () => isAllowed);
    const blocker = router.$block(() => true);
    isAllowed = false;
    void router.$revalidate();
    await report.$preload().then(flush);
    blocker.stay();
    await router.$settled();
    await report.$preload();
    expect(log).to.eql(['code']);
  });

  it('leaves to the visit a loader above that builds on one below', async () => {
    const {route, report} = await open('/help', () => true);
    const rows = report.$load(() => 3);
    const count = route.tenant.$load((_next, {get}) => get(rows).catch(() => 0));
    await report.$preload({id: 1});
    await report.$push({id: 1});
    expect(count.value).to.equal(3);
  });
});

describe('a guard with {preload: true}', () => {
  it('is asked about a preload, and is told so', async () => {
    const {report, log} = await open('/help', async preload => log.push(`guard ${preload}`), true);
    await report.$preload({id: 1});
    await report.$push({id: 1});
    expect(log).to.eql(['code', 'guard true', 'above', 'report 1', 'guard false']);
  });

  const REFUSALS = {
    false: () => false,
    null: () => null,
    'a ref': () => '/help?denied',
    'redirect()': () => Promise.reject(redirect('/help?denied')),
    'notFound()': notFound,
    'an error': () => Promise.reject(new Error('offline')),
  };
  for (const [name, refuse] of Object.entries(REFUSALS)) {
    it(`only ends the preload with ${name}`, async () => {
      const {router, history, report, log} = await open('/help', refuse, true);
      const errors = errorsOf(router);
      await report.$preload({id: 1});
      expect([log, errors, stackOf(history)]).to.eql([['code'], [], '[/help]']);
    });
  }

  it('does not speak for a guard that it adds', async () => {
    let addGuard = (): void => {};
    const {route, report, log} = await open('/help', () => addGuard(), true);
    addGuard = () => void route.tenant.id.$guard(() => false);
    await report.$preload({id: 1});
    expect(log).to.have.members(['code', 'above']);
  });

  it('says yes in vain if there has been a revalidation meanwhile', async () => {
    const answer = deferred<boolean>();
    const {router, report, log} = await open('/help', () => answer.promise, true);
    const preloading = report.$preload({id: 1});
    await router.$revalidate();
    answer.resolve(true);
    await preloading;
    expect(log).to.eql(['code']);
  });
});
