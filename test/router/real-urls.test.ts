import {expect} from 'chai';
import {MemoryHistory, RouteMatch, Router, intParam, listParam} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';

const {SEGMENT, REST} = RouteMatch;

function declare(router: Router) {
  const route = router.$route({
    files: {$children: {name: {$match: SEGMENT, $query: {name: true}}}},
    docs: {$children: {path: {$match: REST}}},
    digits: {$children: {id: {$match: /\d+/}}},
    a: {$query: {q: true, tag: true, page: intParam({default: 1})}},
    list: {$query: {tag: listParam()}},
  });
  const sidebar = router.$route('sidebar', {cart: true, item: {$match: SEGMENT}});
  const overlay = router.$route('overlay', {y: true});
  return {router, route, sidebar, overlay};
}

async function open(ref = '/', prefix?: string) {
  const {router, history} = createRouter(ref, {prefix});
  const app = declare(router);
  await router.$settled();
  return {...app, history};
}

/** What a route with this `$match` makes of each ref: its parameter, or `undefined`. */
function valuesFor($match: RegExp, ...refs: string[]): unknown[] {
  const {router} = createRouter();
  router.$route({value: {$match, $exact: true, $children: {below: true}}});
  return refs.map(ref => router.$resolve(ref)!.params.value);
}

describe('a path value', () => {
  it('is encoded, and reads back after Back and reload', async () => {
    const name = 'a b/c?d#e%f';
    const {router, route, history} = await open();
    await route.files.name.$push({name});
    expect(history.ref).to.equal('/files/a%20b%2Fc%3Fd%23e%25f');
    await route.a.$push();
    await router.$back();
    expect(route.files.name.$params.name).to.equal(name);
    expect((await open(history.ref)).route.files.name.$params.name).to.equal(name);
  });

  for (const [text, name] of Object.entries({
    '%2525': '%25',
    '100%': '100%',
    '%E0%A4%A': '%E0%A4%A',
    'a+b': 'a+b',
    'a/': 'a',
    'a#top': 'a',
    'a?': 'a',
    'a?name=b': 'a',
  })) {
    it(`of /files/${text} is ${name}, and a link to it leads to the same`, async () => {
      const {router, route} = await open(`/files/${text}`);
      expect(route.files.name.$params.name).to.equal(name);
      expect(router.$resolve(route.files.name.$ref())!.params.name).to.equal(name);
    });
  }

  it('keeps the slashes that its pattern spans', async () => {
    const {route} = await open();
    expect(route.docs.path.$ref({path: 'a b/c d'})).to.equal('/docs/a%20b/c%20d');
  });

  it('may be a number', async () => {
    const {route} = await open();
    expect(route.files.name.$ref({name: 456 as never})).to.equal('/files/456');
    expect(route.files.name.$ref({name: 0 as never})).to.equal('/files/0');
  });

  it('is refused if no URL could hold it, or its pattern rejects it', async () => {
    const {route} = await open('/files/current');
    for (const name of ['.', '..', '', null, '\ud800']) {
      expectError(() => route.files.name.$ref({name: name as string}), 'invalid-param', '"name"');
    }
    for (const path of ['a/../b', '/x', 'a/.']) {
      expectError(() => route.docs.path.$ref({path}), 'invalid-param', path);
    }
    expectError(() => route.digits.id.$push({id: '7x'}), 'invalid-param', 'route.digits.id');
  });
});

describe('$match', () => {
  it('as text matches however the URL spells it', () => {
    const {router} = createRouter();
    const route = router.$route({shop: {$match: 'café'}});
    for (const ref of ['/café', '/caf%C3%A9', '/caf%c3%a9']) {
      expect(router.$resolve(ref)!.route, ref).to.equal(route.shop);
    }
  });

  it('as a pattern sees decoded text, in which %2F splits no segment', () => {
    const values = valuesFor(/[a-zé]+/, '/caf%C3%A9', '/a%2Fbelow', '/a/below');
    expect(values).to.deep.equal(['café', undefined, 'a']);
    expect(valuesFor(SEGMENT, '/a%2fbelow')).to.deep.equal(['a/below']);
  });

  it('tries every alternative', () => {
    expect(valuesFor(/a|ab/, '/ab', '/a', '/abc')).to.deep.equal(['ab', 'a', undefined]);
  });

  it('takes anchors for the ends of its own text', () => {
    expect(valuesFor(/^\d+$/, '/7', '/7/below', '/7x')).to.deep.equal(['7', '7', undefined]);
    expect(valuesFor(/\$[$\d]+/, '/$7$')).to.deep.equal(['$7$']);
  });

  it('obeys flags, and keeps no state', () => {
    expect(valuesFor(/x/i, '/X')).to.deep.equal(['X']);
    expect(valuesFor(/x/g, '/x', '/x', '/x')).to.deep.equal(['x', 'x', 'x']);
    expect(valuesFor(/\p{L}+/u, '/жук')).to.deep.equal(['жук']);
  });
});

describe('a query', () => {
  for (const [search, q] of Object.entries({
    'q=a+b': 'a b',
    'q=a%20b': 'a b',
    'q=a%2Bb': 'a+b',
    q: '',
    'q=': '',
    'q=a=b': 'a=b',
    'q=%': '%',
    '&&q=1': '1',
    'q=007': '007',
    'q=true': 'true',
    'q=1e5': '1e5',
    'q=1&q=2': '1',
  })) {
    it(`?${search} reads as "${q}"`, async () => {
      const {route} = await open(`/a?${search}`);
      expect(route.a.$params.q).to.equal(q);
    });
  }

  for (const [path, tag] of Object.entries({'/list': ['a', 'b'], '/a': 'a'})) {
    it(`with a repeated key reads as ${JSON.stringify(tag)} on ${path}, and stays whole`, async () => {
      const {router, sidebar, history} = await open(`${path}?tag=a&tag=b`);
      expect(router.$location!.params.tag).to.deep.equal(tag);
      await sidebar.cart.$push();
      expect(history.ref).to.equal(`${path}?_sidebar=/cart&tag=a&tag=b`);
    });
  }

  it('reads as the default where a codec rejects it', async () => {
    for (const text of ['abc', '1.5', '']) {
      expect((await open(`/a?page=${text}`)).route.a.$params.page, text).to.equal(1);
    }
  });

  it('has nothing special in __proto__, constructor or an unknown group', async () => {
    const search = '__proto__=x&constructor=x&_nogroup=/x';
    const {route, sidebar, history} = await open(`/a?${search}`);
    expect(route.a.$params).to.deep.equal({page: 1});
    await sidebar.cart.$push();
    expect(history.ref).to.equal(`/a?_sidebar=/cart&${search}`);
    expect(route.a.$ref()).to.equal('/a');
  });

  it('keeps undeclared keys and the fragment when a sidebar opens and closes', async () => {
    const {sidebar, history} = await open('/a?utm_source=x#top');
    await sidebar.cart.$push();
    expect(history.ref).to.equal('/a?_sidebar=/cart&utm_source=x#top');
    await sidebar.$push({}, {leave: true});
    expect(history.ref).to.equal('/a?utm_source=x#top');
  });

  it("cannot be added to by a sidebar's value", async () => {
    const {sidebar, overlay} = await open('/a');
    await sidebar.item.$push({item: 'x&_overlay=/y'});
    expect(sidebar.item.$params.item).to.equal('x&_overlay=/y');
    expect(overlay.$matched).to.equal(false);
  });
});

describe('where the app lives', () => {
  it('is the same however the prefix is written', async () => {
    for (const prefix of ['/app', '/app/', 'app']) {
      const {route, history} = await open('/', prefix);
      expect(route.a.$href(), prefix).to.equal('/app/a');
      const hrefs = ['/app', '/app/', '/app?x=1', '/application'];
      const refs = hrefs.map(href => history.getRefByHRef(href));
      expect(refs, prefix).to.deep.equal(['/', '/', '/?x=1', undefined]);
    }
  });

  for (const ref of [
    '//host/x',
    '/\\host',
    '/\t/host',
    '/.//host',
    'https://host',
    'javascript:void 0',
  ]) {
    it(`is not left by ${JSON.stringify(ref)}`, async () => {
      const {router} = await open();
      expectError(() => router.$push(ref), 'invalid-ref');
      expectError(() => router.$(ref).$href(), 'invalid-ref');
      expect(router.$resolve(ref)).to.equal(undefined);
      expect(router.$routing).to.equal(false);
    });
  }

  it('is not left by a link on a page that was opened at //x', async () => {
    const router = new Router(new MemoryHistory({initialRef: '//x'}));
    const route = router.$route({notFound: {$match: REST}});
    const sidebar = router.$route('sidebar', {cart: true});
    await router.$settled();
    const hrefs = [router.$href(), route.notFound.$href(), router.$(sidebar.cart).$href()];
    router.$dispose();
    expect(hrefs).to.deep.equal(['/x', '/x', '/x?_sidebar=/cart']);
  });
});
