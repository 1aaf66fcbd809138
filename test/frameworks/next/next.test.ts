import {fileURLToPath} from 'node:url';
import {serveApp, type ServedSpec} from '../support/app.js';
import {describeAssumptions} from './assumptions.js';
import {DEVELOPMENT, PRODUCTION} from './commands.js';
import {describeDifferential} from './differential.js';
import {describeEditing} from './editing.js';
import {describeLeaving} from './leaving.js';
import {describeServer} from './server.js';

const STATIC_SERVER = fileURLToPath(new URL('../support/static-server.js', import.meta.url));

const UNDER_BASE_WITH_SLASHES = {
  config: {basePath: '/app', trailingSlash: true},
  hrefOf: (ref: string) => `/app${ref.replace(/\/?(?=[?#]|$)/, '/')}`,
};

// Builds are slow, so each has several options. StrictMode is on in all, and acts in development.
const APPS: Record<string, Omit<ServedSpec, 'source'>> = {
  'Next 16': {...PRODUCTION, name: 'plain', packages: 'next-16'},
  'Next 16 with cacheComponents, basePath and trailingSlash': {
    ...PRODUCTION,
    ...UNDER_BASE_WITH_SLASHES,
    name: 'cached',
    packages: 'next-16',
    config: {...UNDER_BASE_WITH_SLASHES.config, cacheComponents: true},
  },
  'Next 16 as a static export with basePath, which hydrates late': {
    ...PRODUCTION,
    name: 'exported',
    packages: 'next-16',
    config: {output: 'export', basePath: '/app', env: {LATE: 'yes'}},
    hrefOf: ref => `/app${ref.replace(/^\/(?=[?#]|$)/, '')}`,
    serve: [STATIC_SERVER],
  },
  'Next 16 under next dev': {
    ...DEVELOPMENT,
    name: 'dev',
    packages: 'next-16',
  },
  'Next 15 with basePath and trailingSlash': {
    ...PRODUCTION,
    ...UNDER_BASE_WITH_SLASHES,
    name: 'based',
    packages: 'next-15',
  },
};

for (const [title, spec] of Object.entries(APPS)) {
  describe(`${title}:`, () => {
    const app = serveApp({...spec, source: 'next'});
    // The development server compiles a page when it is first asked for.
    before(async function () {
      this.timeout(300_000);
      if (spec.build) return;
      for (const page of ['form', 'list', 'other', 'live', 'moved', 'photo', 'a']) {
        await (await fetch(`${app.origin}/${page}`)).text();
      }
    });
    describeAssumptions(app);
    describeLeaving(app);
    describeEditing(app);
    if (spec.name !== 'exported') describeServer(app);
    if (spec.name === 'plain') describeDifferential(app, 'root');
    if (['exported', 'based'].includes(spec.name)) describeDifferential(app, 'base');
  });
}
