import {expect} from 'chai';
import fc from 'fast-check';
import {
  MemoryHistory,
  RouteMatch,
  Router,
  enumParam,
  findShadowedRoutes,
  intParam,
  type RouteSchema,
  type RouteSchemaDict,
} from 'snapback-router';
import {createRouter, nameOf} from './setup.js';

const {SEGMENT, REST} = RouteMatch;

function shadowed($children: RouteSchemaDict): string[] {
  const root = createRouter().router.$route({$children} as {});
  return findShadowedRoutes(root).map(({route, by}) => `${nameOf(route)} by ${nameOf(by)}`);
}

describe('findShadowedRoutes', () => {
  it('returns the route, and the earlier sibling that takes its URL', () => {
    const route = createRouter().router.$route({id: {$match: SEGMENT}, new: true});
    const [found, ...others] = findShadowedRoutes(route);
    expect([found!.route === route.new, found!.by === route.id, others]).to.eql([true, true, []]);
  });

  const CASES: Record<string, [RouteSchemaDict, string[]]> = {
    'everything behind a catch-all': [
      {all: {$match: REST}, a: {$children: {b: true}}, id: {$match: /\d+/}},
      ['a by all', 'id by all'],
    ],
    'a segment that is declared twice': [
      {userList: true, list: {$match: 'user-list'}},
      ['list by userList'],
    ],
    'a fixed segment that a pattern takes': [
      {word: {$match: /[a-z]+/}, new: true},
      ['new by word'],
    ],
    'a fixed segment that a codec takes': [
      {tab: {$match: enumParam(['new'])}, new: true},
      ['new by tab'],
    ],
    'a typed segment behind any segment': [
      {a: {$match: SEGMENT}, id: {$match: intParam()}},
      ['id by a'],
    ],
    'a pattern that is declared twice': [{a: {$match: /\d+/}, b: {$match: /\d+/}}, ['b by a']],
    'routes at any depth': [
      {x: {$children: {id: {$match: SEGMENT}, new: true}}},
      ['x.new by x.id'],
    ],
    'a fixed route behind an optional parameter that has the same child': [
      {lang: {$match: /en|de/, $optional: true, $children: {about: true}}, about: true},
      ['about by lang'],
    ],
    'a parameter that the child of an optional one takes': [
      {
        a: {$match: /x/, $optional: true, $children: {b: {$match: SEGMENT}}},
        id: {$match: intParam()},
      },
      ['id by a'],
    ],
    'the home page behind an optional catch-all': [
      {all: {$match: REST, $optional: true}, home: {$match: ''}},
      ['home by all'],
    ],
    'nothing for an optional parameter that still matches by being absent': [
      {all: {$match: REST}, a: {$match: SEGMENT}, b: {$match: SEGMENT, $optional: true}},
      ['a by all'],
    ],
    'nothing in the right order': [{new: true, id: {$match: SEGMENT}, all: {$match: REST}}, []],
    'nothing that the codec rejects': [{id: {$match: intParam()}, new: true}, []],
    'nothing that a child keeps reachable': [
      {id: {$match: SEGMENT}, new: {$exact: true, $children: {draft: true}}},
      [],
    ],
    'nothing that backtracking reaches': [
      {id: {$match: SEGMENT, $children: {edit: true}}, new: true},
      [],
    ],
    'nothing for the home page behind a catch-all': [{all: {$match: REST}, home: {$match: ''}}, []],
  };

  for (const [name, [children, expected]] of Object.entries(CASES)) {
    it(`reports ${name}`, () => expect(shadowed(children)).to.eql(expected));
  }

  it('looks into a parallel group', () => {
    const sidebar = createRouter().router.$route('sidebar', {id: {$match: SEGMENT}, new: true});
    expect(findShadowedRoutes(sidebar).map(({route}) => nameOf(route))).to.eql(['sidebar.new']);
  });

  it('never reports a route that some URL reaches', () => {
    const match = fc.constantFrom<RouteSchema['$match']>(
      'a',
      'b',
      '1',
      'a/b',
      '',
      SEGMENT,
      REST,
      /\d+/,
      /[ab]/,
      /a(\/b)?/,
      /.+/,
      /[^/]+/,
      intParam(),
      enumParam(['a', '1']),
    );
    const children = (depth: number): fc.Arbitrary<RouteSchemaDict> =>
      fc
        .array(
          fc.record({
            $match: match,
            $optional: fc.boolean(),
            $exact: fc.boolean(),
            $children: depth
              ? fc.option(children(depth - 1), {nil: undefined, freq: 2})
              : fc.constant(undefined),
          }),
          {minLength: 1, maxLength: 3},
        )
        .map(list =>
          Object.fromEntries(
            list.map((child, i) => {
              const $optional = child.$optional && typeof child.$match !== 'string';
              return [`r${depth}${i}`, {...child, $optional}];
            }),
          ),
        );
    const paths = (length: number): string[] =>
      length
        ? [
            '',
            ...['a', 'b', '1', 'a%2Fb', ''].flatMap(word =>
              paths(length - 1).map(rest => `/${word}${rest}`),
            ),
          ]
        : [''];
    const refs = paths(4).filter(ref => /^\/(?!\/)/.test(ref));
    let reported = 0;

    const property = fc.property(children(2), $children => {
      const router = new Router(new MemoryHistory());
      const found = findShadowedRoutes(router.$route({$children} as {})).map(({route}) => route);
      reported += found.length;
      for (const ref of found.length ? refs : []) {
        for (let route = router.$resolve(ref)!.route; route; route = route.$parent) {
          if (found.includes(route)) expect.fail(`${ref} reaches ${nameOf(route)}`);
        }
      }
      router.$dispose();
    });
    fc.assert(property, {seed: 1, numRuns: 500});
    expect(reported).to.be.above(200);
  });
});
