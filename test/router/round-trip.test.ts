import {expect} from 'chai';
import fc from 'fast-check';
import {RouteMatch, type Router} from 'snapback-router';
import {expectError} from '../support/errors.js';
import {createRouter} from './setup.js';

const SETTINGS = {seed: 20_260_101, numRuns: 300};

/** Pieces that mean something in a URL, which random code points would seldom form. */
const SYNTAX = [
  ...'/ ? # & = + % . .. \\ %2F %25 %2e %E0 _sidebar= a é 😀 \u{10ffff}'.split(' '),
  ' ',
  '\t',
  '\n',
  '\0',
];
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...SYNTAX),
    fc.string({unit: 'binary', minLength: 1, maxLength: 1}),
  ),
});

function declare(router: Router) {
  const routes = {
    $query: {q: true},
    files: {$children: {name: {$match: RouteMatch.SEGMENT}}},
    docs: {$children: {path: {$match: RouteMatch.REST}}},
  } as const;
  return {route: router.$route(routes), sidebar: router.$route('sidebar', routes)};
}

type App = ReturnType<typeof declare>;

/** Expects any text that `write` navigates with to be what `read` finds, after a reload too. */
async function expectRoundTrip(
  write: (app: App, text: string) => Promise<unknown>,
  read: (app: App, router: Router) => unknown,
  isUnwritable: (text: string) => boolean = () => false,
): Promise<void> {
  const {router, history} = createRouter();
  const app = declare(router);
  await router.$settled();
  const property = fc.asyncProperty(anyText, async text => {
    if (isUnwritable(text)) return expectError(() => write(app, text), 'invalid-param');
    await write(app, text);
    expect(read(app, router)).to.equal(text);

    // The address bar parses the URL, and so does every link that builds on it.
    const {pathname, search, hash} = new URL(router.$('').$href(), 'https://app.example');
    expect(pathname + search + hash).to.equal(history.ref);
    const reloaded = createRouter(history.ref).router;
    const reloadedApp = declare(reloaded);
    await reloaded.$settled();
    expect(read(reloadedApp, reloaded)).to.equal(text);
  });
  await fc.assert(property, SETTINGS);
}

const collapses = (segment: string): boolean => segment === '.' || segment === '..';

describe('any well-formed string reads back equal', () => {
  for (const [key, where] of [
    ['route', 'the primary route'],
    ['sidebar', 'a parallel group'],
  ] as const) {
    it(`from a segment of ${where}`, () =>
      expectRoundTrip(
        (app, name) => app[key].files.name.$replace({name}),
        app => app[key].files.name.$params.name,
        name => !name || collapses(name),
      ));

    it(`from the rest of ${where}`, () =>
      expectRoundTrip(
        (app, path) => app[key].docs.path.$replace({path}),
        app => app[key].docs.path.$params.path,
        path => !path || path.startsWith('/') || path.split('/').some(collapses),
      ));

    it(`from the query of ${where}`, () =>
      expectRoundTrip(
        (app, q) => app[key].$replace({q}),
        app => app[key].$params.q,
      ));
  }

  it('from the fragment', () =>
    expectRoundTrip(
      (app, hash) => app.route.$replace({}, {hash}),
      (_app, router) => decodeURIComponent(router.$location!.hash.slice(1)),
    ));
});
