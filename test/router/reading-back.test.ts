import {expect} from 'chai';
import fc from 'fast-check';
import {observable} from 'mobx';
import {intParam, listParam, type Codec, type StandardSchema} from 'snapback-router';
import * as v from 'valibot';
import {z} from 'zod';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';

function probe(codec: Codec<any> | StandardSchema) {
  const {router} = createRouter();
  const route = router.$route({
    $query: {key: codec as Codec<any>},
    $children: {key: {$match: codec as Codec<any>}},
  });
  const read = (ref: string): any => router.$resolve(ref)!.params.key;
  const write = (key: unknown): string => route.$ref({key});
  return {router, route, read, write};
}

describe('a list in the query', () => {
  const LISTS = {
    listParam: listParam(),
    'listParam with a default': listParam({default: ['open']}),
    zod: z.array(z.string()),
    'zod with a default': z.array(z.string()).default(['open']),
    'zod with a fallback': z.array(z.string()).catch(['open']),
    valibot: v.optional(v.array(v.string()), []),
  };
  for (const [name, codec] of Object.entries(LISTS)) {
    it(`has all the values of its key, and reads back even if empty: ${name}`, () => {
      const {read, write} = probe(codec);
      expect([read('/?key=a'), read('/?key=a&key=b')]).to.eql([['a'], ['a', 'b']]);
      const lists = fc.array(fc.constantFrom('', 'open', 'a,b', ' '), {maxLength: 3});
      const roundTrip = (list: string[]) => void expect(read(write(list))).to.eql(list);
      fc.assert(fc.property(lists, roundTrip), {seed: 1, examples: [[[]], [['']]]});
    });
  }

  it('stays empty while other values change', async () => {
    const {router, route} = probe(listParam(intParam(), {default: [1]}));
    await route.$push({key: []});
    await route.$push({}, {hash: 'top'});
    expect([router.$location!.ref, route.$params.key]).to.eql(['/?key=#top', []]);
  });

  it('has its items typed, tidied or refused by a validator', () => {
    const numbers = probe(z.array(z.coerce.number()));
    expect(numbers.read(numbers.write([1, 0]))).to.eql([1, 0]);
    const words = probe(z.array(z.string().trim().min(1)).catch(['all']));
    expect(words.read(words.write(['a ', 'b']))).to.eql(['a', 'b']);
    expectError(() => words.write([' ']), 'invalid-param');
  });

  it("is refused if an app's own codec would lose it to the default", () => {
    const {write} = probe({parse: (_, texts) => texts, format: list => list, default: ['open']});
    expectError(() => write([]), 'invalid-param');
  });

  it('is refused in a path, which has room for one item', () => {
    expectError(() => probe(listParam()).route.key.$ref({key: ['a', 'b']}), 'invalid-param');
  });
});

describe('a validator', () => {
  it('may tidy a string, but not change it at every write', () => {
    const tidy = probe(z.string().trim().toLowerCase());
    expect(tidy.read(tidy.write('Red '))).to.equal('red');
    const {write, route} = probe(z.string().transform(text => `#${text}`));
    expectError(() => write('#red'), 'invalid-param');
    expectError(() => route.key.$ref({key: '#red'}), 'invalid-param');
  });

  it('of text gets the first value of a repeated key', () => {
    for (const validator of [z.string(), z.coerce.string(), z.string().catch('b')]) {
      expect(probe(validator).read('/?key=a&key=b')).to.equal('a');
    }
  });

  it('of a text or a list gets what the key has', () => {
    const {read} = probe(z.union([z.string(), z.array(z.string())]).default('a'));
    expect(['/?key=a', '/?key=b', '/?key=a&key=b'].map(read)).to.eql(['a', 'b', ['a', 'b']]);
  });

  it('shares no object between reads', () => {
    const sort = {by: ['date'], seen: new Map([['date', [1]]]), self: {}};
    sort.self = sort;
    const {read} = probe(z.string().transform(() => sort));
    for (const ref of ['/date', '/?key=date']) {
      const first = read(ref);
      first.by.push('total');
      first.seen.get('date').push(2);
      expect([read(ref).by, read(ref).seen.get('date')]).to.eql([['date'], [1]]);
      expect(first.self).to.equal(first);
    }
  });
});

describe('$extension', () => {
  it('is copied for each router, but for getters, observables and instances', () => {
    let visits = 0;
    const [store, url] = [observable({name: 'Shop'}), new URL('a:b')];
    const $extension = {
      notices: [] as string[],
      cart: {items: new Set<string>()},
      store,
      url,
      get visits() {
        return visits;
      },
    };
    const [ada, bob] = [1, 2].map(() => createRouter().router.$route({$extension}));
    ada!.notices.push('For Ada');
    ada!.cart.items.add('lamp');
    visits++;
    expect([ada!.notices, bob!.notices, bob!.cart.items.size]).to.eql([['For Ada'], [], 0]);
    expect(bob).to.include({store, url, visits: 1});
  });
});
