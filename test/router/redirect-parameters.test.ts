import {expect} from 'chai';
import {enumParam, redirect} from 'snapback-router';
import {createRouter} from './setup.js';

describe("the first navigation's redirect", () => {
  function open(ref: string, $optional: boolean) {
    const {router, history} = createRouter(ref);
    const $children = {home: {$match: ''}, me: true, signIn: {$query: {returnTo: true}}} as const;
    const {locale: site} = router.$route({
      $query: {q: true},
      locale: {$match: enumParam(['de', 'fr']), $optional, $children},
    });
    return {router, site, settle: () => router.$settled().then(() => history.ref)};
  }

  for (const isOptional of [true, false]) {
    for (const by of ['$guard', '$load'] as const) {
      it(`from ${by} keeps ${isOptional ? 'an optional' : 'a required'} path parameter of the opened URL`, async () => {
        const {router, site, settle} = open('/de/me?q=private', isOptional);
        (site.me[by] as (callback: () => unknown) => unknown)(() =>
          redirect(router.$(site.signIn, {returnTo: 'me'})),
        );
        expect(await settle()).to.equal('/de/sign-in?returnTo=me');
      });
    }
  }

  it('drops an optional parameter that its guard keeps refusing', async () => {
    const {site, settle} = open('/fr/me', true);
    site.$guard(next => next.$params.locale !== 'fr' || site.home.$());
    expect(await settle()).to.equal('/');
  });
});
