import {expect} from 'chai';
import fc from 'fast-check';
import {jsonParam, listParam, type Codec} from 'snapback-router';
import * as v from 'valibot';
import {z} from 'zod';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';
import {observe} from './shop.js';

function probe(codec: Codec<any>) {
  const {router} = createRouter();
  const route = router.$route({$query: {f: codec, page: true}});
  const read = (ref: string): unknown => router.$resolve(ref)!.params.f;
  const write = (f: unknown): string => route.$ref({f});
  return {route, read, write, parse: (text: string) => read(`/?f=${encodeURIComponent(text)}`)};
}

const nested = (depth: number): string => '['.repeat(depth) + ']'.repeat(depth);
const filter = z.object({tags: z.array(z.string()), since: z.coerce.date().optional()});

describe('jsonParam', () => {
  it('keeps a nested value in one query key', () => {
    const {write, read} = probe(jsonParam());
    expect(write({a: [1]})).to.equal('/?f=%7B%22a%22%3A%5B1%5D%7D');
    expect(read('/?f={"a":[1]}')).to.eql({a: [1]});
  });

  it('reads back any JSON value', () => {
    const {write, read} = probe(jsonParam());
    const property = fc.property(fc.json({stringUnit: 'binary'}), text => {
      fc.pre(!text.includes('__proto__'));
      expect(read(write(JSON.parse(text)))).to.eql(JSON.parse(text));
    });
    fc.assert(property, {seed: 1, numRuns: 300, examples: [['null'], ['"\\ud800"']]});
  });

  it('reads malformed and very deep text as the default', () => {
    const {parse} = probe(jsonParam({default: {all: true}}));
    for (const text of ['', '{', "{'a':1}", 'undefined', '[1e999]', nested(101), nested(100_000)]) {
      expect(parse(text)).to.eql({all: true});
    }
    expect(JSON.stringify(parse(nested(100)))).to.equal(nested(100));
  });

  it('refuses a value that JSON would change', () => {
    const {write} = probe(jsonParam());
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const values = [{at: new Date()}, [NaN], [undefined], new Set([1]), {f() {}}, 1n, cyclic];
    for (const value of [...values, JSON.parse(nested(101))]) {
      expectError(() => write(value), 'invalid-param', '"f"');
    }
  });

  it('takes a field that is undefined for an absent one', () => {
    const {write, read} = probe(jsonParam());
    expect(read(write({a: 1, b: undefined}))).to.eql({a: 1});
  });

  it('drops __proto__, so that merging a value changes no prototype', () => {
    const value: any = probe(jsonParam()).parse('{"__proto__":{"admin":1},"a":{"__proto__":{}}}');
    expect(JSON.stringify(value)).to.equal('{"a":{}}');
    expect(Object.assign({}, value).admin).to.equal(undefined);
  });

  it('leaves the default out of URLs, whatever the order of its keys', () => {
    const {write} = probe(jsonParam(undefined, {default: {a: 1, b: {}}}));
    expect(write({b: {}, a: 1})).to.equal('/');
    expect(write({a: 1, b: []})).to.contain('?f=');
  });

  it('hands the parsed value to a validator, in both directions', () => {
    const {write, read, parse} = probe(jsonParam(filter, {default: {tags: []}}));
    const value = {tags: ['a&b'], since: new Date(1234)};
    expect(read(write(value))).to.eql(value);
    expect(parse('{"tags":[1]}')).to.eql({tags: []});
    expectError(() => write({tags: [1]}), 'invalid-param');
  });

  it("takes the validator's own default", () => {
    const {read, write} = probe(jsonParam(v.optional(v.object({n: v.number()}), {n: 1})));
    expect([read('/'), write({n: 1})]).to.eql([{n: 1}, '/']);
  });

  it("shares no object with the validator's fallbacks, nor with another router", () => {
    const validators = [
      z.object({tags: z.array(z.string()).catch([])}),
      v.object({tags: v.fallback(v.array(v.string()), [])}),
    ];
    for (const validator of validators) {
      const codec = jsonParam(validator);
      (probe(codec).parse('{"tags":7}') as {tags: string[]}).tags.push('changed');
      expect(probe(codec).parse('{"tags":7}')).to.eql({tags: []});
    }
  });

  it('keeps the class of a date that the validator makes', () => {
    class Day extends Date {}
    const {parse} = probe(jsonParam(z.object({day: z.number().transform(ms => new Day(ms))})));
    expect((parse('{"day":0}') as {day: Day}).day).to.be.instanceOf(Day);
  });

  it('can be the item of a list', () => {
    const {write, read} = probe(listParam(jsonParam(filter)));
    expect(read(write([{tags: []}, {tags: ['a']}]))).to.eql([{tags: []}, {tags: ['a']}]);
  });

  it('keeps its value, the same object, while other keys change', async () => {
    const {route} = probe(jsonParam(filter));
    await route.$push({f: {tags: ['a']}});
    const seen = observe(() => route.$params.f);
    await route.$push({page: '2'});
    expect([...new Set(seen)]).to.eql([{tags: ['a']}]);
  });
});
