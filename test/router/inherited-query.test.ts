import {expect} from 'chai';
import fc from 'fast-check';
import {RouteMatch, intParam} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';

async function open(ref: string) {
  const {router, history} = createRouter<'sidebar'>(ref);
  const route = router.$route({
    $query: {theme: true},
    project: {$match: RouteMatch.SEGMENT, $query: {page: intParam(), q: true}},
  });
  const sidebar = router.$route('sidebar', {help: {$query: {topic: true}}});
  await router.$settled();
  return {router, history, project: route.project, sidebar};
}

describe('{keepQuery: false}', () => {
  const START = '/a?_sidebar=/help&theme=dark&page=9&topic=x&utm=1#top';
  const keepQuery = false;

  it('builds a URL with only the query values given', async () => {
    const {project} = await open(START);
    expect(project.$ref({project: 'b'})).to.equal('/b?theme=dark&page=9');
    expect(project.$ref({project: 'b'}, {keepQuery})).to.equal('/b');
    expect(project.$href({q: 'z'}, {keepQuery})).to.equal('/a?q=z');
  });

  for (const method of ['$push', '$replace'] as const) {
    it(`keeps the open groups: ${method}`, async () => {
      const {project, history} = await open(START);
      await project[method]({project: 'b'}, {keepQuery});
      expect(history.ref).to.equal('/b?_sidebar=/help');
    });
  }

  it('works for a ref, where it drops undeclared keys too', async () => {
    const {router} = await open(START);
    expect(router.$('/b?q=z').$ref({keepQuery})).to.equal('/b?_sidebar=/help&q=z');
    await router.$push('?q=z', {keepQuery});
    expect(router.$location!.ref).to.equal('/a?_sidebar=/help&q=z#top');
  });

  it('preloads the URL that the navigation will go to', async () => {
    const {project} = await open(START);
    const loaded: unknown[] = [];
    project.$load(next => loaded.push(next.$params.page));
    await project.$preload({project: 'b'}, {keepQuery});
    await project.$push({project: 'b'}, {keepQuery});
    expect(loaded).to.eql([9, undefined]);
  });
});

describe('a ref that starts from $scratch()', () => {
  for (const ref of [
    '/f?name=caf%E9',
    '/f?flag',
    '/f?a=1&b=2&a=3',
    '/f?q=a%20b&&ids=1,2&page=007#a%2Fb',
    '/f/?x=1&_sidebar=%2Fhelp',
  ]) {
    it(`stays as written: ${ref}`, async () => {
      const {router, history} = await open('/a?_sidebar=/help&theme=dark');
      const builder = router.$scratch().$(router.$resolve(ref)!.ref);
      await builder.$replace();
      expect([history.ref, builder.$href()]).to.eql([ref, ref]);
    });
  }

  it('keeps the spelling of its query when something is added or closed', async () => {
    const {router, sidebar} = await open('/a');
    const from = (ref: string) => router.$scratch().$(ref);
    expect([
      from('/f?flag&n=%E9#a').$ref({hash: 'b'}),
      from('/f?flag&n=%E9').$(sidebar.help).$ref(),
      from('/f?flag&_sidebar=/help').$leave('sidebar').$ref(),
      from('?flag').$ref(),
    ]).to.eql(['/f?flag&n=%E9#b', '/f?_sidebar=/help&flag&n=%E9', '/f?flag', '?flag']);
  });

  it('still cannot lead out of the app', async () => {
    const {router} = await open('/a');
    for (const ref of ['//host/x', 'https://host', '/.//host']) {
      expectError(() => router.$scratch().$(ref).$href(), 'invalid-ref');
    }
  });
});

describe('a ref with a path', () => {
  const pair = fc.constantFrom(
    ...'q=1 q=2 Q=3 page=4 utm=a-b utm= x _sidebar=x q=%41 q=a+b'.split(' '),
  );
  const ref = fc
    .tuple(
      fc.constantFrom('/a', '/b', '/a/../b', '/é', '/a/nowhere'),
      fc.option(fc.array(pair, {maxLength: 3})),
      fc.constantFrom('', '', '#top'),
    )
    .map(([path, pairs, hash]) => path + (pairs ? `?${pairs.join('&')}` : '') + hash);

  it('builds the same URL alone as beside a part that changes nothing', async () => {
    const property = fc.asyncProperty(ref, ref, fc.boolean(), async (from, to, keepQuery) => {
      const alone = (await open(from)).router.$(to);
      expect(alone.$ref({keepQuery})).to.equal(alone.$leave('unknown' as never).$ref({keepQuery}));
    });
    await fc.assert(property, {seed: 1, numRuns: 500});
  });
});
