import {expect} from 'chai';
import {listParam} from 'snapback-router';
import {createRouter} from './setup.js';
import {errorsOf, openShop} from './shop.js';

describe('values that are easy to get wrong', () => {
  it('a default list may be changed by whoever reads it', async () => {
    const schema = {$query: {tag: listParam()}};
    const [one, two] = [createRouter().router, createRouter().router];
    const route = one.$route(schema);
    await one.$settled();
    const tags = route.$params.tag;
    tags.push('x');
    expect(route.$ref({tag: tags})).to.equal('/?tag=x');
    expect(two.$route(schema).$params.tag).to.eql([]);
  });

  it('an absent query key that is named like a member of Object is undefined', () => {
    const {router} = createRouter();
    router.$route({a: {$query: {valueOf: true as const}}} as {});
    expect(router.$resolve('/a')!.params['valueOf']).to.equal(undefined);
    expect(router.$resolve('/a?valueOf=1')!.params).to.eql({valueOf: '1'});
  });

  it('null for the parameters is the same as none', async () => {
    const {route} = await openShop('/a');
    expect([route.a.$ref(null as never), route.a.$isActive(null as never)]).to.eql(['/a', true]);
  });

  for (const pattern of [/a|a\/b/, /.+?/]) {
    it(`${pattern} covers two segments, though it would rather stop after one`, () => {
      const {router} = createRouter();
      const route = router.$route({path: {$match: pattern}});
      expect(route.path.$ref({path: 'a/b'})).to.equal('/a/b');
      expect(router.$resolve('/a/b')!.params).to.eql({path: 'a/b'});
    });
  }

  it('an async onComplete that rejects is reported', async () => {
    const {route, router} = await openShop('/a');
    const [error, errors] = [new Error('late'), errorsOf(router)];
    await route.b.$push({}, {onComplete: () => Promise.reject(error)});
    await route.c.$push();
    expect(errors).to.eql([error]);
  });
});
