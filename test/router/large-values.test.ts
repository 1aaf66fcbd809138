import {expect} from 'chai';
import fc from 'fast-check';
import {
  RouteMatch,
  entryState,
  jsonParam,
  listParam,
  type Codec,
  type RouteSchema,
} from 'snapback-router';
import {z} from 'zod';
import {expectError} from '../support/errors.js';
import {createRouter, nameOf} from './setup.js';

describe('a value that no URL can hold', () => {
  const text = 'é'.repeat(1000);
  for (const [name, codec, item] of [
    ['jsonParam, by its strings', jsonParam(), text],
    ['jsonParam, by its keys', jsonParam(), {[text]: 1}],
    ['listParam', listParam(), text],
    ['a validator', z.array(z.string()), text],
  ] as const) {
    it(`is refused before its gigabyte of text is made: ${name}`, () => {
      const route = createRouter().router.$route({$query: {key: codec as Codec}});
      expectError(() => route.$ref({key: Array(1e6).fill(item)}), 'invalid-param', '2 MB');
    });
  }

  it('is refused before the keys of a typed array are listed', () => {
    const route = createRouter().router.$route({$query: {key: jsonParam()}});
    expectError(() => route.$ref({key: new Uint8Array(2e8)}), 'invalid-param', '2 MB');
  });

  it('is refused with each of its shared arrays read once, also as entry state', () => {
    const {router, history} = createRouter();
    const route = router.$route({$query: {key: jsonParam()}});
    let reads = 0;
    let key: unknown = {
      get leaf() {
        return ++reads;
      },
    };
    for (let depth = 0; depth < 1000; depth++) key = [key, key];
    expectError(() => route.$ref({key}), 'invalid-param', '2 MB');
    expectError(() => entryState(history, 'key').set(key), 'invalid-argument', '2 million');
    expect(reads).to.equal(2);
  });

  it('is refused if it is one long word', () => {
    const route = createRouter().router.$route({
      id: {$match: RouteMatch.SEGMENT, $query: {q: true}},
    });
    const word = 'a'.repeat(2 ** 21);
    expectError(() => route.id.$ref({id: word}), 'invalid-param', '2 MB');
    expectError(() => route.id.$ref({id: 'a', q: word}), 'invalid-param', '2 MB');
  });
});

describe('a row of optional parameters', () => {
  function open(matchers: RouteSchema['$match'][]) {
    const {router} = createRouter();
    const tree = matchers.reduceRight<Record<string, RouteSchema | boolean>>(
      ($children, $match, index) => ({[`p${index}`]: {$match, $optional: true, $children}}),
      {end: true},
    );
    router.$route({$children: tree});
    return router;
  }

  it('is matched against a URL of a million segments', () => {
    const router = open(Array(20).fill(RouteMatch.SEGMENT));
    expect(router.$resolve('/x'.repeat(1e6))!.route).to.equal(undefined);
  });

  it('reads each segment about once, even if the path is not found', () => {
    let reads = 0;
    const router = open(Array(90).fill({parse: (text: string) => (reads++, text), format: String}));
    expect(router.$resolve('/x'.repeat(45))!.route).to.equal(undefined);
    expect(reads).to.equal(45);
  });

  it('finds a route that is mounted in its middle', () => {
    const router = open(Array(3).fill(/x/));
    router.$resolve('/end')!.route!.$parent!.$parent!.$mount({late: true});
    expect(nameOf(router.$resolve('/late')!.route)).to.equal('p0.p1.late');
  });

  it('matches alike whether or not its parameters share a pattern', () => {
    const sources = fc.array(fc.constantFrom('[^/]+', 'a', 'a|a/b'), {minLength: 1, maxLength: 5});
    const segments = fc.array(fc.constantFrom('a', 'b', 'end'), {maxLength: 5});
    const property = fc.property(sources, segments, (row, path) => {
      const shared = new Map(row.map(source => [source, new RegExp(source)]));
      const [one, other] = [
        row.map(source => shared.get(source)),
        row.map(source => new RegExp(source)),
      ].map(matchers => open(matchers).$resolve(`/${[...path, 'end'].join('/')}`)!);
      expect([nameOf(one!.route), one!.params]).to.eql([nameOf(other!.route), other!.params]);
    });
    fc.assert(property, {seed: 1, numRuns: 300});
  });
});
