import {expect} from 'chai';
import {observable} from 'mobx';
import {
  dateParam,
  enumParam,
  intParam,
  jsonParam,
  listParam,
  type Codec,
  type StandardSchema,
} from 'snapback-router';
import * as v from 'valibot';
import {z} from 'zod';
import {expectError, expectFailed} from '../support/errors.js';
import {createRouter} from './setup.js';
import {errorsOf, openShop} from './shop.js';

async function open(codec: Codec<any> | StandardSchema, ref = '/query') {
  const {router} = createRouter(ref);
  const route = router.$route({
    path: {$children: {value: {$match: codec as Codec<any>}}},
    query: {$query: {value: codec as Codec<any>}},
    list: {$query: {value: listParam(codec as Codec<any>)}},
  });
  await router.$settled();
  return {router, route};
}

class Secret {
  readonly #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  reveal(): string {
    return this.#text;
  }
}

describe('a value that a validator reads', () => {
  const KEPT: Record<string, [StandardSchema, unknown, string]> = {
    'a date, to the millisecond': [z.coerce.date(), new Date(1234), '1970-01-01T00:00:01.234Z'],
    'true, coerced': [z.coerce.boolean(), true, 'true'],
    'a bigint': [z.coerce.bigint(), 2n ** 64n, '18446744073709551616'],
    'a list that it splits': [z.string().transform(text => text.split(',')), ['a', 'b'], 'a,b'],
    'an instance': [z.string().transform(text => new URL(text)), new URL('a:b'), 'a:b'],
  };
  for (const [name, [validator, value, text]] of Object.entries(KEPT)) {
    it(`reads back equal: ${name}`, async () => {
      const {route} = await open(validator);
      expect(route.path.value.$ref({value})).to.equal(`/path/${encodeURIComponent(text)}`);
      await route.query.$push({value});
      expect(route.query.$params.value).to.eql(value);
      await route.list.$push({value: [value]});
      expect(route.list.$params.value).to.eql([value]);
    });
  }

  const REFUSED: Record<string, [StandardSchema, unknown]> = {
    'false, coerced': [z.coerce.boolean().default(true), false],
    'a number that it shifts': [z.coerce.number().transform(n => n - 1), 2],
    'a number that it rounds': [v.pipe(v.string(), v.transform(parseInt)), 1.5],
    'a number that it replaces': [z.coerce.number().max(9).catch(1), 10],
    'an invalid date': [z.coerce.date(), new Date(NaN)],
    'an item with the separator': [z.string().transform(text => text.split(',')), ['a,b']],
    'a set': [z.string().transform(text => new Set([text])), new Set(['a'])],
    'an instance with no text': [z.string().transform(text => new Secret(text)), new Secret('a')],
  };
  for (const [name, [validator, value]] of Object.entries(REFUSED)) {
    it(`is refused if it would change: ${name}`, async () => {
      const {route} = await open(validator);
      expectError(() => route.path.value.$push({value}), 'invalid-param', 'another codec');
      expectError(() => route.query.$push({value}), 'invalid-param', 'another codec');
      expectError(() => route.list.$push({value: [value]}), 'invalid-param');
    });
  }

  it('is written as given if it is a string, though the validator tidies it', async () => {
    const {route} = await open(z.string().trim());
    expect(route.query.$ref({value: 'a '})).to.equal('/query?value=a+');
  });

  it('is inherited and compared as its text stands, even if it could not be written', async () => {
    const {route} = await open(
      z.coerce.number().transform(n => n - 1),
      '/path/2',
    );
    const {value} = route.path;
    expect([value.$ref(), value.$isActive({value: 1}), value.$isActive({value: 2})]).to.eql([
      '/path/2',
      true,
      false,
    ]);
  });
});

describe('a codec that wraps another', () => {
  const slow = v.pipeAsync(
    v.string(),
    v.checkAsync(async () => true),
  );
  for (const [name, wrap] of Object.entries({listParam, jsonParam})) {
    it(`refuses an async validator, or a codec that was not called: ${name}`, () => {
      for (const inner of [slow, intParam, {parse: Number}]) {
        expectError(() => (wrap as any)(inner), 'invalid-schema', `${name}()`);
        expectError(() => (wrap as any)(inner, {default: []}), 'invalid-schema');
      }
    });
  }
});

describe('enumParam', () => {
  it('refuses at once what is no list of values', () => {
    for (const values of [undefined, null, 'open', {open: 'open'}, new Set(['open'])]) {
      expectError(() => enumParam(values as never), 'invalid-schema', 'enumParam()');
    }
  });
});

describe('changing a value from $params', () => {
  it('runs the loader again when a stepped date is pushed', async () => {
    const {router, route} = await open(dateParam(), '/path/2024-01-01');
    const {value: day} = route.path;
    const agenda = day.$load(next => next.$params.value.getUTCDate());
    const {value} = day.$params;
    value.setUTCDate(2);
    await day.$push({value});
    expect([router.$location!.ref, agenda.value]).to.eql(['/path/2024-01-02', 2]);
  });

  it('affects no built URL and no comparison, and the value keeps its identity', async () => {
    const {router, route} = await open(dateParam(), '/path/2024-01-01');
    const {value: day} = route.path;
    const {value} = day.$params;
    value.setUTCDate(2);
    (router.$location!.params.value as Date).setUTCDate(3);
    expect(day.$params.value).to.equal(value);
    expect(day.$ref()).to.equal('/path/2024-01-01');
    expect(day.$isActive({value})).to.equal(false);
    expect(day.$isActive({value: new Date('2024-01-01')})).to.equal(true);
  });

  class Range {
    constructor(public end: number) {}
  }
  const range = {parse: (text: string) => new Range(+text), format: ({end}: Range) => `${end}`};
  const set = {
    parse: (text: string) => new Set(text.split('.')),
    format: (s: Set<string>) => [...s].join('.'),
  };
  const DEFAULTS: Record<
    string,
    [(value: any) => Codec<any> | StandardSchema, () => unknown, (value: any) => unknown]
  > = {
    'a date': [d => dateParam({default: d}), () => new Date(0), date => date.setUTCDate(9)],
    'a date with a time': [
      d => dateParam({default: d}),
      () => new Date(5),
      date => date.setUTCDate(9),
    ],
    'a date in a list': [
      d => listParam(dateParam(), {default: d}),
      () => [new Date(0)],
      ([date]) => date.setUTCDate(9),
    ],
    "a validator's date": [
      d => z.coerce.date().catch(d),
      () => new Date(5),
      date => date.setUTCDate(9),
    ],
    'a nested list': [d => jsonParam({default: d}), () => ({tags: []}), ({tags}) => tags.push('x')],
    'an empty set': [d => ({...set, default: d}), () => new Set(), tags => tags.add('x')],
    'an instance': [d => ({...range, default: d}), () => new Range(1), value => value.end++],
  };
  for (const [name, [codecWith, make, change]] of Object.entries(DEFAULTS)) {
    it(`affects no default, no other router and no later visit: ${name}`, async () => {
      const codec = codecWith(make());
      const {router, route} = await open(codec);
      const {value} = route.query.$params;
      change(value);
      expect((await open(codec)).route.query.$params.value).to.eql(make());
      expect(route.query.$ref({value: make()})).to.equal('/query');
      await route.query.$push({value});
      expect(router.$location!.search).to.contain('value=');
      await router.$back();
      expect(route.query.$params.value).to.eql(make());
    });
  }

  it('leaves a default that the codec looks up as the very same object', async () => {
    const sorts: Record<string, {name: string}> = {date: {name: 'date'}};
    const {route} = await open({
      parse: text => sorts[text],
      format: ({name}) => name,
      default: sorts.date,
    });
    expect(route.query.$params.value).to.equal(sorts.date);
  });
});

describe('data that cannot be copied', () => {
  const deep = (): object => Array.from({length: 100_000}).reduce<object>(next => ({next}), {});
  const throwing = (): object => ({
    get field() {
      throw new Error('No');
    },
  });
  for (const [name, make] of Object.entries({deep, throwing})) {
    it(`fails the navigation, and does not throw: ${name}`, async () => {
      const {router, route} = await openShop('/a');
      errorsOf(router);
      const data = {list: observable([1]), rest: make()};
      expectFailed(await route.b.$push({}, {data}), 'uncloneable-data');
      expect(router.$location!.ref).to.equal('/a');
    });
  }
});
