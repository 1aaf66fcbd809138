import {expect} from 'chai';
import fc from 'fast-check';
import {
  MemoryHistory,
  RouteMatch,
  Router,
  RouterError,
  enumParam,
  findShadowedRoutes,
  intParam,
  type RouteSchema,
} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter, nameOf} from './setup.js';
import {observe} from './shop.js';

const {SEGMENT, REST} = RouteMatch;

async function openSite(ref: string) {
  const {router} = createRouter(ref);
  const route = router.$route({
    admin: true,
    locale: {
      $match: enumParam(['en', 'de']),
      $optional: true,
      $exact: true,
      $children: {
        about: true,
        posts: {$children: {page: {$match: intParam(), $optional: true}}},
        team: {$children: {members: true}},
        slug: {$match: SEGMENT},
      },
    },
  });
  await router.$settled();
  return {router, route, site: route.locale};
}

/** Routes `p0`, `p0.p1` and so on, each with the given options. */
function row(schemas: RouteSchema[], index = 0): RouteSchema {
  const schema = schemas[index];
  return schema ? {$children: {[`p${index}`]: {...schema, ...row(schemas, index + 1)}}} : {};
}

describe('an optional parameter', () => {
  const READINGS: Record<string, [string, object]> = {
    '/about': ['locale.about', {locale: undefined}],
    '/de/about': ['locale.about', {locale: 'de'}],
    '/': ['locale', {locale: undefined}],
    '/de': ['locale', {locale: 'de'}],
    '/de/': ['locale', {locale: 'de'}],
    '/fr': ['locale.slug', {locale: undefined, slug: 'fr'}],
    '/de/de': ['locale.slug', {locale: 'de', slug: 'de'}],
    '/posts': ['locale.posts.page', {locale: undefined, page: undefined}],
    '/en/posts/0': ['locale.posts.page', {locale: 'en', page: 0}],
  };
  for (const [ref, [name, params]] of Object.entries(READINGS)) {
    it(`reads ${ref} as ${name}`, async () => {
      const {$location} = (await openSite(ref)).router;
      expect([nameOf($location!.route), $location!.params]).to.eql([name, params]);
    });
  }

  it('does not skip text that it rejects', async () => {
    expect((await openSite('/fr/about')).router.$location!.route).to.equal(undefined);
  });

  it('gives its segment up if nothing matches behind it', () => {
    const {router} = createRouter();
    router.$route({team: {$match: SEGMENT, $optional: true, $children: {about: true}}});
    expect(router.$resolve('/about')!.params).to.eql({team: undefined});
    expect(router.$resolve('/about/about')!.params).to.eql({team: 'about'});
  });

  it('is inherited, and undefined leaves it out', async () => {
    const {site} = await openSite('/de/posts/2');
    expect([
      site.about.$ref(),
      site.about.$ref({locale: 'en'}),
      site.about.$ref({locale: undefined}),
      site.posts.page.$ref({page: undefined}),
      site.$ref({locale: undefined}),
    ]).to.eql(['/de/about', '/en/about', '/about', '/de/posts', '/']);
  });

  for (const ref of ['/posts', '/admin', '/no/such/page']) {
    it(`is absent where there is none to inherit: ${ref}`, async () => {
      expect((await openSite(ref)).site.about.$ref()).to.equal('/about');
    });
  }

  it('passes nothing on to a required parameter of its name while it is absent', async () => {
    const {router} = createRouter('/a');
    const route = router.$route({
      a: {$children: {id: {$match: SEGMENT, $optional: true}}},
      b: {$children: {id: {$match: SEGMENT}}},
    });
    await router.$settled();
    expectError(() => route.b.id.$ref(), 'missing-param', '"id"');
  });

  it('is neither required nor inherited under $strict', async () => {
    const {router} = createRouter('/7');
    const route = router.$route({$strict: true, id: {$match: intParam(), $optional: true}});
    await router.$settled();
    expect([route.id.$ref(), route.id.$ref({id: 8})]).to.eql(['/', '/8']);
  });

  it('refuses a value that it does not accept', async () => {
    const {site} = await openSite('/');
    for (const locale of ['fr', '', null]) {
      expectError(() => site.about.$ref({locale} as never), 'invalid-param', '"locale"');
    }
  });

  it('refuses a URL that would read back differently', async () => {
    const {site} = await openSite('/');
    expectError(() => site.slug.$push({slug: 'de'}), 'invalid-param', '"/de"');
    expectError(() => site.slug.$ref({slug: 'admin'}), 'invalid-param', 'route.locale.slug');
    expect(site.slug.$ref({locale: 'en', slug: 'de'})).to.equal('/en/de');
  });

  it('still builds the URL of a route that is no page', async () => {
    expect((await openSite('/de')).site.team.$ref()).to.equal('/de/team');
  });

  it('updates its route, its observers and its loaders as it comes and goes', async () => {
    const {site} = await openSite('/about');
    const events: string[] = [];
    site.about.$afterUpdate(() => void events.push('update'));
    site.about.$afterLeave(() => void events.push('leave'));
    site.about.$load(next => events.push(`load ${next.$params.locale}`));
    const links = observe(() => site.posts.$ref());
    const isAbsent = observe(() => site.$isActive({locale: undefined}));
    await site.about.$push({locale: 'de'});
    await site.about.$push({locale: undefined});
    expect(events).to.eql(['load undefined', 'load de', 'update', 'load undefined', 'update']);
    expect(links).to.eql(['/posts', '/de/posts', '/posts']);
    expect(isAbsent).to.eql([true, false, true]);
  });

  it('works in a parallel group', async () => {
    const {router} = await openSite('/about');
    const help = router.$route('help', {topic: {$match: REST, $optional: true}});
    await help.topic.$push();
    expect([router.$location!.ref, help.topic.$matched]).to.eql(['/about?_help=/', true]);
    await help.topic.$push({topic: 'a/b c'});
    expect(help.topic.$params).to.eql({topic: 'a/b c'});
  });

  it('has to be a parameter', () => {
    const {router} = createRouter();
    for (const a of [
      {$optional: true},
      {$match: 'a', $optional: true},
      {$match: SEGMENT, $optional: 1},
    ]) {
      expectError(() => router.$route({a} as {}), 'invalid-schema', 'route.a: $optional');
    }
    expectError(() => router.$route({$optional: true} as {}), 'invalid-schema', '$optional');
  });
});

describe('many optional parameters in a row', () => {
  it('are each tried once at each segment', () => {
    let tries = 0;
    const counting = {parse: (text: string) => (tries++, text), format: String};
    const {router} = createRouter();
    const optional = Array<RouteSchema>(20).fill({$match: counting, $optional: true});
    router.$route(row([...optional, {$match: 'end'}]) as {});
    expect(router.$resolve('/x'.repeat(10))!.route).to.equal(undefined);
    expect(tries).to.be.at.most(20 * 10);
  });

  it('are no trouble for findShadowedRoutes', () => {
    const optional = Array<RouteSchema>(60).fill({$match: SEGMENT, $optional: true});
    const [a, b] = ['a', 'b'].map(end => ({$match: '', ...row([...optional, {$match: end}])}));
    const route = createRouter().router.$route({a, b, again: a} as {});
    expect(findShadowedRoutes(route).map(found => nameOf(found.route))).to.eql(['again']);
  });

  it('read back as they were given, or are refused', () => {
    const part = fc.oneof(
      fc.record({
        $match: fc.constantFrom<RouteSchema['$match']>(
          SEGMENT,
          REST,
          /[ab]/,
          enumParam(['a', '1']),
        ),
        value: fc.constantFrom(undefined, 'a', 'b', '1', 'a/b'),
        $optional: fc.constant(true),
      }),
      fc.record({$match: fc.constant(SEGMENT), value: fc.constantFrom('a', 'é %')}),
      fc.record({$match: fc.constantFrom('', 'a', 'x/y')}),
    );
    const counts = {built: 0, refused: 0};
    const property = fc.property(fc.array(part, {minLength: 1, maxLength: 5}), parts => {
      fc.pre(parts.some(other => '$optional' in other));
      const router = new Router(new MemoryHistory());
      const schemas = parts.map(({value, ...schema}: RouteSchema & {value?: unknown}) => schema);
      let route: any = router.$route(row(schemas) as {});
      const params: Record<string, unknown> = {};
      parts.forEach((other, index) => {
        route = route[`p${index}`];
        if ('value' in other) params[`p${index}`] = other.value;
      });
      try {
        const place = router.$resolve(route.$ref(params))!;
        expect([nameOf(place.route), place.params]).to.eql([nameOf(route), params]);
        counts.built++;
      } catch (error) {
        if (!(error instanceof RouterError && error.code === 'invalid-param')) throw error;
        counts.refused++;
      }
      router.$dispose();
    });
    fc.assert(property, {seed: 1, numRuns: 1000});
    expect(counts.built).to.be.above(300);
    expect(counts.refused).to.be.above(100);
  });
});

describe('$isPage', () => {
  it('tells whether the URL of a route matches by itself', () => {
    const route = createRouter().router.$route({
      leaf: true,
      exact: {$exact: true, $children: {a: true}},
      implied: {$exact: 'a', $children: {a: true}},
      indexed: {$children: {index: {$match: ''}}},
      paged: {$children: {page: {$match: intParam(), $optional: true}}},
      folder: {$children: {a: true, id: {$match: REST}}},
    });
    for (const page of [
      route,
      route.leaf,
      route.exact,
      route.implied,
      route.indexed,
      route.paged,
    ]) {
      expect(page.$isPage, page.$name).to.equal(true);
    }
    expect([route.folder.$isPage, route.folder.$next.$isPage]).to.eql([false, false]);
  });
});
