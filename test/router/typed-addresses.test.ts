import {expect} from 'chai';
import fc from 'fast-check';
import {
  RouteMatch,
  booleanParam,
  dateParam,
  entryState,
  enumParam,
  intParam,
  isSamePage,
  numberParam,
  type Codec,
} from 'snapback-router';
import {createRouter, nameOf} from './setup.js';

describe('a value as people type it', () => {
  const day = new Date('2024-01-05');
  const READINGS: [Codec<any>, unknown, string[]][] = [
    [intParam(), 7, ['+7', '%2B7', '7+', '%C2%A07%0A', '007', '7.0', '７']],
    [intParam(), undefined, ['1,500', '1.000', '1+500', '10²']],
    [numberParam(), -0.25, ['−0.25', '－０．２５']],
    [numberParam(), 1500, ['+1500.0+', '1.5E3', '%2B1500']],
    [booleanParam(), true, ['True', 'TRUE', '+true+']],
    [booleanParam({default: true}), false, ['False']],
    [enumParam(['date', 'café']), 'date', ['Date', 'DATE+']],
    [enumParam(['date', 'café']), 'café', ['CAF%C3%89', 'cafe%CC%81']],
    [enumParam(['mb', 'Mb']), 'Mb', ['Mb']],
    [enumParam(['mb', 'Mb']), undefined, ['MB']],
    [
      dateParam(),
      day,
      ['2024-1-5', '2024/01/05', '2024.1.5', '+2024-01-05+', '2024-01-05+9:30+PM'],
    ],
    [dateParam(), day, ['2024-01-05T23:30:00.000Z', '2024-01-05t00:30+02:00']],
    [dateParam(), undefined, ['5/1/2024', '24-1-5', '2024-2-30', '2024-01-05Tea']],
  ];
  for (const [codec, value, texts] of READINGS) {
    it(`is read as ${JSON.stringify(value)}: ${texts.join(' ')}`, () => {
      const {router} = createRouter();
      router.$route({$query: {key: codec}});
      for (const text of texts) {
        expect(router.$resolve(`/?key=${text}`)!.params.key, text).to.eql(value);
      }
    });
  }
});

describe('a path as people paste it', () => {
  function open() {
    const {router} = createRouter();
    const route = router.$route({
      cafe: {$match: 'café', $children: {id: {$match: intParam()}}},
      creme: {$match: 'cre\u0300me/bru\u0302le\u0301e'},
      words: {$children: {word: {$match: /[a-zé]+/}}},
      files: {$children: {name: {$match: RouteMatch.SEGMENT}}},
      docs: {$children: {path: {$match: RouteMatch.REST}}},
      missing: {$match: RouteMatch.REST},
    });
    const find = (ref: string) => {
      const place = router.$resolve(ref)!;
      return [nameOf(place.route), ...Object.values(place.params)];
    };
    return {route, find};
  }

  for (const [ref, ...found] of [
    ['/cafe%CC%81/7', 'cafe.id', 7],
    ['/caf%C3%A9//7//', 'cafe.id', 7],
    ['/crème//brûlée', 'creme'],
    ['/words/e%CC%81te%CC%81', 'words.word', 'été'],
    ['/docs//a/b', 'docs.path', 'a/b'],
    ['/docs/https://a.test/', 'docs.path', 'https://a.test/'],
    ['/files/e%CC%81', 'files.name', 'e\u0301'],
  ] as const) {
    it(`finds its page: ${ref}`, () => void expect(open().find(ref)).to.eql(found));
  }

  for (const name of ['100%', 'caf%E9', '50%%20off', '%E9%2Fa']) {
    it(`stays the same page as its query changes, with a malformed escape: ${name}`, async () => {
      const {router, history} = createRouter(`/${name}`);
      const route = router.$route({name: {$match: RouteMatch.SEGMENT, $query: {q: true}}});
      await router.$settled();
      entryState(history, 'draft').set('Dear all,');
      await route.name.$replace({q: 'a'});
      expect(entryState(history, 'draft').get()).to.equal('Dear all,');
    });
  }

  it('finds one route for all the spellings of a page', () => {
    const {find} = open();
    const segment = fc.constantFrom('café', 'crème', 'brûlée', 'words', 'files', 'docs', '7');
    const spelling = fc.tuple(fc.constantFrom('NFC', 'NFD'), fc.constantFrom('', '/', '//'));
    const property = fc.property(
      fc.array(fc.tuple(segment, spelling), {minLength: 1, maxLength: 3}),
      parts => {
        const plain = parts.map(([text]) => `/${text}`).join('');
        const other = parts.map(([text, [form, end]]) => `/${text.normalize(form)}${end}`).join('');
        expect([isSamePage(plain, other), find(other)[0]]).to.eql([true, find(plain)[0]]);
      },
    );
    fc.assert(property, {seed: 1, numRuns: 500});
  });
});
