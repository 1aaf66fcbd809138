import {expect} from 'chai';
import {entryState, intParam, openLayer} from 'snapback-router';
import {createRouter, stackOf} from './setup.js';
import {DONE} from './shop.js';

async function open(ref: string) {
  const {router, history} = createRouter(ref);
  const route = router.$route({
    $query: {page: intParam({default: 1})},
    jobs: {$children: {id: {$match: intParam()}}},
    inbox: {$exact: 'all', $children: {all: true, sent: true}},
  });
  await router.$settled();
  entryState(history, 'draft').set('Dear all,');
  return {router, history, route, draft: () => entryState(history, 'draft').get()};
}

describe('a write to the routes on show, whose path is spelled otherwise', () => {
  type Routes = Awaited<ReturnType<typeof open>>['route'];
  const WRITES: Record<string, (route: Routes, page: number) => Promise<unknown>> = {
    '/jobs/007': ({jobs}, page) => jobs.id.$replace({...jobs.id.$params, page}),
    '/inbox': ({inbox}, page) => inbox.all.$replace({page}),
    '/inbox/all': ({inbox}, page) => inbox.$replace({page}),
  };
  for (const [path, write] of Object.entries(WRITES)) {
    it(`keeps the page, its state and its layers: ${path}`, async () => {
      const {router, history, route, draft} = await open(path);
      router.$block(() => true);
      openLayer(history, {canClose: () => false});
      expect([await write(route, 1), history.ref]).to.eql([DONE, path]);
      expect([await write(route, 2), history.ref]).to.eql([DONE, `${path}?page=2`]);
      expect(draft()).to.equal('Dear all,');
    });
  }

  it('asks no blocker about a push, and still goes to other parameters', async () => {
    const {router, history, route} = await open('/jobs/007');
    const blocker = router.$block(() => true);
    await route.jobs.id.$push({id: 7, page: 2});
    blocker.dispose();
    await route.jobs.id.$push({id: 8, page: 2});
    expect(stackOf(history)).to.equal('/jobs/007 /jobs/007?page=2 [/jobs/8?page=2]');
  });

  it('keeps the page through a redirect that mends the query', async () => {
    const {history, route, draft} = await open('/jobs/007');
    const {id} = route.jobs;
    id.$guard(({$params}) => $params.page <= 5 || id.$({id: $params.id, page: 5}));
    await id.$replace({page: 9});
    expect([history.ref, draft()]).to.eql(['/jobs/007?page=5', 'Dear all,']);
  });

  for (const how of ['returns', 'calls']) {
    it(`lets a guard tidy the address that ${how} a redirect`, async () => {
      const {router, history, route} = await open('/inbox');
      const {all} = route.inbox;
      route.inbox.$guard(next => !next.$exact || (how === 'returns' ? all : void all.$replace()));
      await router.$settled();
      expect(history.ref).to.equal('/inbox/all');
    });
  }
});
