import {expect} from 'chai';
import fc from 'fast-check';
import {
  RouteMatch,
  booleanParam,
  dateParam,
  enumParam,
  intParam,
  listParam,
  numberParam,
  type Codec,
  type StandardSchema,
} from 'snapback-router';
import * as v from 'valibot';
import {z} from 'zod';
import {expectConsole} from '../support/console.js';
import {expectError} from '../support/errors.js';
import {createRouter, flush, nameOf, stackOf} from './setup.js';
import {observe} from './shop.js';

/** One codec as both the path parameter `/path/:value` and the query key `/query?value=`. */
function probe(codec: Codec<any> | StandardSchema) {
  const {router} = createRouter();
  const route = router.$route({
    path: {$children: {value: {$match: codec as Codec}}},
    query: {$query: {value: codec as Codec}},
  });
  const read = (ref: string): unknown => router.$resolve(ref)!.params.value;
  return {
    read,
    fromPath: (text: string) => read(`/path/${encodeURIComponent(text)}`),
    fromQuery: (text: string) => read(`/query?value=${encodeURIComponent(text)}`),
    toPath: (value: unknown) => route.path.value.$ref({value}),
    toQuery: (value: unknown) => route.query.$ref({value}),
  };
}

const day = (text: string): Date => new Date(`${text}T00:00:00Z`);

interface Row {
  codec: Codec<any> | StandardSchema;
  accepts: Record<string, unknown>;
  rejects: string[];
  unwritable: unknown[];
  values: fc.Arbitrary<unknown>;
}

const ROWS: Record<string, Row> = {
  intParam: {
    codec: intParam(),
    accepts: {'0': 0, '-0': 0, '-7': -7, '007': 7, '9007199254740991': 2 ** 53 - 1},
    rejects: ['abc', '1.5', '', ' ', '1 2', '+-1', '1e3', '0x10', '9007199254740992', '١'],
    unwritable: [1.5, NaN, Infinity, 2 ** 53, 'abc', true, null, {}, [1]],
    values: fc.maxSafeInteger(),
  },
  numberParam: {
    codec: numberParam(),
    accepts: {'0': 0, '-1.5': -1.5, '.5': 0.5, '1e5': 1e5, '1e+21': 1e21},
    rejects: ['abc', '', ' ', 'NaN', 'Infinity', '1e999', '0x10', '1,5', '1.2.3'],
    unwritable: [NaN, Infinity, 'abc', null, {}],
    values: fc.double({noNaN: true, noDefaultInfinity: true}).map(value => value + 0),
  },
  booleanParam: {
    codec: booleanParam(),
    accepts: {true: true, false: false},
    rejects: ['', '1', '0', 'truth', 'yes'],
    unwritable: [1, 'yes', null],
    values: fc.boolean(),
  },
  dateParam: {
    codec: dateParam(),
    accepts: {'2024-02-29': day('2024-02-29'), '0099-12-31': day('0099-12-31')},
    rejects: ['', '2023-02-29', '2024-13-01', '2024-1-0', '2024-1-123', '1/2/2024', 'today'],
    unwritable: [new Date(NaN), day('+010000-01-01'), '2024-01-01', 0, null],
    values: fc.integer({min: -700_000, max: 2_900_000}).map(days => new Date(days * 86_400_000)),
  },
  enumParam: {
    codec: enumParam(['open', 'a b/c', 10]),
    accepts: {open: 'open', 'a b/c': 'a b/c', '10': 10},
    rejects: ['', 'opened', 'closed', 'constructor', '010'],
    unwritable: ['closed', 11, null],
    values: fc.constantFrom('open', 'a b/c', 10),
  },
  'a zod number': {
    codec: z.coerce.number().int().positive(),
    accepts: {'7': 7},
    rejects: ['abc', '0', '1.5', ''],
    unwritable: [0, 1.5, 'abc', null],
    values: fc.integer({min: 1}),
  },
  'a zod uuid': {
    codec: z.uuid(),
    accepts: {'6ba7b810-9dad-41d1-80b4-00c04fd430c8': '6ba7b810-9dad-41d1-80b4-00c04fd430c8'},
    rejects: ['7', ''],
    unwritable: ['7', 7],
    values: fc.uuid({version: 4}),
  },
  'a zod boolean': {
    codec: z.stringbool(),
    accepts: {yes: true, false: false},
    rejects: ['maybe'],
    unwritable: ['maybe'],
    values: fc.boolean(),
  },
  'a valibot number': {
    codec: v.pipe(v.string(), v.digits(), v.transform(Number), v.maxValue(100)),
    accepts: {'0': 0, '100': 100},
    rejects: ['abc', '101', '-1', ''],
    unwritable: [101, -1, 'abc'],
    values: fc.nat(100),
  },
  'a valibot picklist': {
    codec: v.picklist(['asc', 'desc']),
    accepts: {asc: 'asc'},
    rejects: ['up', ''],
    unwritable: ['up'],
    values: fc.constantFrom('asc', 'desc'),
  },
};

for (const [name, {codec, accepts, rejects, unwritable, values}] of Object.entries(ROWS)) {
  describe(`${name} as a codec`, () => {
    it('reads typed values from the path and the query', () => {
      const {fromPath, fromQuery} = probe(codec);
      for (const [text, value] of Object.entries(accepts)) {
        expect([fromPath(text), fromQuery(text)], text).to.eql([value, value]);
      }
    });

    it('lets no rejected text through', () => {
      const {fromPath, fromQuery} = probe(codec);
      for (const text of rejects) {
        expect([fromPath(text), fromQuery(text)], text).to.eql([undefined, undefined]);
      }
    });

    it('refuses to write a value that would not read back', () => {
      const {toPath, toQuery} = probe(codec);
      for (const value of unwritable) {
        expectError(() => toPath(value), 'invalid-param', 'path.value');
        expectError(() => toQuery(value), 'invalid-param', '"value"');
      }
    });

    it('reads back whatever it writes', () => {
      const {read, toPath, toQuery} = probe(codec);
      const roundTrip = (value: unknown): void => {
        expect([read(toPath(value)), read(toQuery(value))]).to.eql([value, value]);
      };
      fc.assert(fc.property(values, roundTrip), {seed: 1});
    });
  });
}

describe("a codec's default", () => {
  const DEFAULTS: Record<string, [Codec<any> | StandardSchema, unknown, unknown, string]> = {
    intParam: [intParam({default: 1}), 1, 0, '0'],
    numberParam: [numberParam({default: 0}), 0, 0.5, '0.5'],
    booleanParam: [booleanParam({default: true}), true, false, 'false'],
    dateParam: [
      dateParam({default: day('2020-01-01')}),
      day('2020-01-01'),
      day('2021-02-03'),
      '2021-02-03',
    ],
    enumParam: [enumParam(['asc', 'desc'], {default: 'asc'}), 'asc', 'desc', 'desc'],
    listParam: [listParam(intParam(), {default: [1, 2]}), [1, 2], [2], '2'],
    zod: [z.coerce.number().positive().default(1), 1, 2, '2'],
    valibot: [v.optional(v.picklist(['asc', 'desc']), 'asc'), 'asc', 'desc', 'desc'],
  };

  for (const [name, [codec, fallback, other, text]] of Object.entries(DEFAULTS)) {
    it(`stands for absent and rejected text, and is left out of URLs: ${name}`, () => {
      const {read, fromQuery, toQuery} = probe(codec);
      expect([read('/query'), fromQuery('?!')]).to.eql([fallback, fallback]);
      expect([toQuery(fallback), toQuery(other)]).to.eql(['/query', `/query?value=${text}`]);
      expect(fromQuery(text)).to.eql(other);
    });
  }

  for (const search of ['?page=abc', '?page=1.5', '?page=']) {
    it(`is what ${search} reads as, and the URL stays as it is`, async () => {
      const {router, history} = createRouter(`/orders${search}`);
      const route = router.$route({orders: {$query: {page: intParam({default: 1})}}});
      await router.$settled();
      expect(route.orders.$params).to.eql({page: 1});
      expect(stackOf(history)).to.equal(`[/orders${search}]`);
    });
  }

  it('removes a value that would otherwise survive', async () => {
    const {router} = createRouter('/orders?page=3');
    const route = router.$route({orders: {$query: {page: intParam({default: 1})}}});
    await router.$settled();
    expect([route.orders.$ref(), route.orders.$ref({page: 1})]).to.eql([
      '/orders?page=3',
      '/orders',
    ]);
  });

  it('is written in a path, and makes no rejected segment match', () => {
    const {toPath, fromPath} = probe(intParam({default: 1}));
    expect([toPath(1), fromPath('abc')]).to.eql(['/path/1', undefined]);
  });

  it('is not made up for a validator that coerces to a string', () => {
    expect(probe(z.coerce.string()).read('/query')).to.equal(undefined);
  });
});

describe('a typed segment', () => {
  it('leaves text that it rejects to the next sibling', () => {
    const {router} = createRouter();
    router.$route({
      id: {$match: intParam()},
      day: {$match: dateParam()},
      slug: {$match: RouteMatch.SEGMENT},
    });
    const found = ['/7', '/2024-01-31', '/2024-02-31'].map(ref => router.$resolve(ref)!.route);
    expect(found.map(nameOf)).to.eql(['id', 'day', 'slug']);
  });

  it('is inherited with its type, and never from text that it rejects', async () => {
    const {router} = createRouter('/users/7');
    const route = router.$route({
      users: {$children: {id: {$match: RouteMatch.SEGMENT}}},
      orders: {$children: {id: {$match: intParam()}}},
    });
    await router.$settled();
    await route.orders.id.$push();
    expect(route.orders.id.$params.id).to.equal(7);
    await route.users.id.$push({id: 'me'});
    expectError(() => route.orders.id.$push(), 'invalid-param', 'orders.id');
  });

  it('writes a date as its day in UTC', () => {
    expect(probe(dateParam()).toPath(new Date('2024-03-01T23:30:00-02:00'))).to.equal(
      '/path/2024-03-02',
    );
  });
});

describe('listParam', () => {
  it('reads repeated keys, and an absent one as an empty list', () => {
    const {read} = probe(listParam());
    expect(read('/query?value=a&x=1&value=b,c&value=')).to.eql(['a', 'b,c', '']);
    expect(read('/query')).to.eql([]);
  });

  it('writes repeated keys, and none for an empty list', () => {
    const {toQuery} = probe(listParam());
    expect([toQuery(['a', 'b c']), toQuery([])]).to.eql(['/query?value=a&value=b+c', '/query']);
  });

  it('reads back any list of strings', () => {
    const {read, toQuery} = probe(listParam());
    const roundTrip = (list: string[]): void => void expect(read(toQuery(list))).to.eql(list);
    fc.assert(fc.property(fc.array(fc.string({unit: 'binary'})), roundTrip), {seed: 1});
  });

  for (const [name, item] of Object.entries({codec: intParam(), validator: z.coerce.number()})) {
    it(`types its items with a ${name}, and passes on none that is rejected`, () => {
      const {read, toQuery} = probe(listParam(item));
      expect(read('/query?value=1&value=x&value=0')).to.eql([1, 0]);
      for (const value of [[1, 'x'], [null], 1, 'x']) {
        expectError(() => toQuery(value), 'invalid-param');
      }
    });
  }

  it('keeps every value when a sidebar opens, as does a key without it', async () => {
    const {router} = createRouter('/a?tag=a&tag=b&one=a&one=b');
    const route = router.$route({a: {$query: {tag: listParam(), one: true}}});
    const sidebar = router.$route('sidebar', {cart: true});
    await router.$settled();
    await sidebar.cart.$push();
    expect(router.$location!.search).to.equal('?_sidebar=/cart&tag=a&tag=b&one=a&one=b');
    expect(route.a.$params).to.eql({tag: ['a', 'b'], one: 'a'});
  });
});

describe('a codec as the id of a query key', () => {
  for (const [name, make] of Object.entries({intParam, zod: () => z.coerce.number()})) {
    it(`keeps the value between routes that share it, or take any: ${name}`, async () => {
      const page = make();
      const {router} = createRouter('/a?page=2');
      const route = router.$route({
        a: {$query: {page}},
        same: {$query: {page}},
        other: {$query: {page: make()}},
        any: {$query: {page: true}},
      });
      await router.$settled();
      expect([route.same.$ref(), route.other.$ref(), route.any.$ref()]).to.eql([
        '/same?page=2',
        '/other',
        '/any?page=2',
      ]);
    });
  }
});

describe('a validator that throws', () => {
  const json = (text: string): unknown => JSON.parse(text);
  for (const [name, validator] of Object.entries({
    zod: z.string().transform(json),
    'zod, before it checks the type': z.preprocess(json, z.array(z.number())),
    valibot: v.pipe(v.string(), v.transform(json)),
  })) {
    it(`rejects that text, and nothing is reported: ${name}`, async () => {
      const {read, fromPath, fromQuery} = probe(validator);
      expect([fromPath('[1]'), fromQuery('[1]')]).to.eql([[1], [1]]);
      for (const value of [fromPath('{'), fromQuery('{'), read('/query')]) {
        expect(value).to.equal(undefined);
      }
      await flush();
    });
  }
});

describe('a validator that is async only for text', () => {
  it('rejects the text, and says why', async () => {
    const {fromQuery} = probe(z.string().refine(async () => true));
    expectConsole('error', 'async');
    expect(fromQuery('a')).to.equal(undefined);
    await flush();
  });
});

describe("an app's own codec", () => {
  const point: Codec<{x: number; y: number}> = {
    parse: text => z.object({x: z.number(), y: z.number()}).parse(JSON.parse(text)),
    format: value => JSON.stringify(value),
    default: {x: 0, y: 0},
  };

  class Version {
    constructor(readonly text: string) {}
  }
  const version: Codec<Version> = {parse: text => new Version(text), format: ({text}) => text};

  it('is a plain object, which may reject text by throwing', () => {
    const {read, fromPath, fromQuery, toPath, toQuery} = probe(point);
    const value = {x: 1, y: -2};
    expect([read(toPath(value)), read(toQuery(value))]).to.eql([value, value]);
    expect([fromPath('{'), fromQuery('{')]).to.eql([undefined, {x: 0, y: 0}]);
    expect(toQuery({x: 0, y: 0})).to.equal('/query');
    expectError(() => toQuery({x: 1}), 'invalid-param');
  });

  it('may be a class with methods that use this', () => {
    class Prefixed {
      readonly prefix = 'v';
      parse(text: string): string | undefined {
        return text.startsWith(this.prefix) ? text.slice(1) : undefined;
      }
      format(value: string): string {
        return this.prefix + value;
      }
    }
    const {toPath, fromPath} = probe(new Prefixed());
    expect([toPath('2'), fromPath('v2'), fromPath('2')]).to.eql(['/path/v2', '2', undefined]);
  });

  it('may return instances of a class, which change only with their text', async () => {
    const {router} = createRouter('/1.0');
    const route = router.$route({version: {$match: version}});
    const runs: string[] = [];
    route.version.$load(next => runs.push(next.$params.version.text));
    await router.$settled();
    const seen = observe(() => route.version.$params.version.text);
    const blocker = route.version.$block(() => true);
    const asked = observe(() => blocker.blocked && (blocker.proceed(), blocker.blocked));
    await router.$push('#top');
    expect({runs, seen, asked}).to.eql({runs: ['1.0'], seen: ['1.0'], asked: [undefined]});
    expect(route.version.$isActive({version: new Version('1.0')})).to.equal(true);
    expect(route.version.$isActive({version: new Version('2.0')})).to.equal(false);
  });

  it('may have an instance as its default, which is left out of URLs', async () => {
    const {router} = createRouter('/a?v=1.0');
    const route = router.$route({a: {$query: {v: {...version, default: new Version('1.0')}}}});
    await router.$settled();
    const refs = ['1.0', '2.0'].map(text => route.a.$ref({v: new Version(text)}));
    expect([route.a.$ref(), ...refs]).to.eql(['/a', '/a', '/a?v=2.0']);
  });
});

describe('a value that is an object', () => {
  async function open(ref: string) {
    const {router} = createRouter(ref);
    const set: Codec<Set<string>> = {
      parse: text => new Set(text.split('.')),
      format: value => [...value].join('.'),
    };
    const since = dateParam({default: day('2020-01-01')});
    const route = router.$route({
      day: {$match: dateParam(), $query: {page: intParam(), tag: listParam(), since, set}},
    });
    await router.$settled();
    return route.day;
  }

  for (const query of ['', '?tag=a&since=2021-01-01&set=a.b']) {
    it(`stays the same while other values change: /2024-01-31${query}`, async () => {
      const route = await open(`/2024-01-31${query}`);
      const before = route.$params;
      expect(route.$params).to.equal(before);
      await route.$push({page: 2});
      expect(route.$params).to.include({...before, page: 2});
    });
  }

  it('stays the same when other text means the same', async () => {
    const route = await open('/2024-01-31?since=2020-01-01');
    const seen = observe(() => route.$params);
    await route.$push();
    expect([route.$router.$location!.ref, seen.length]).to.eql(['/2024-01-31', 1]);
  });

  it('is new when it changes, even if the app changed the old one to build the URL', async () => {
    const route = await open('/2024-01-31?tag=a');
    const seen = observe(() => route.$params.tag.join());
    const {tag} = route.$params;
    tag.push('b');
    await route.$push({tag});
    expect(seen).to.eql(['a', 'a,b']);
  });
});

describe('$strict', () => {
  async function open() {
    const {router} = createRouter('/orders/7?page=2');
    const route = router.$route({
      $strict: true,
      orders: {
        $query: {page: intParam()},
        $children: {id: {$match: intParam(), $exact: true, $children: {edit: true}}},
      },
    });
    await router.$settled();
    return route;
  }

  it('takes no path parameter from the current URL', async () => {
    const route = await open();
    // @ts-expect-error `id` is required.
    expectError(() => route.orders.id.edit.$push({}), 'missing-param', '"id"');
    // @ts-expect-error `id` is required.
    expectError(() => route.orders.id.$href({page: 3}), 'missing-param', 'orders.id');
  });

  it('still keeps query values, and the page when only the query changes', async () => {
    const route = await open();
    expect(route.orders.id.edit.$ref({id: 8})).to.equal('/orders/8/edit?page=2');
    await route.$router.$push('?page=3');
    expect(route.$router.$location!.ref).to.equal('/orders/7?page=3');
  });
});
