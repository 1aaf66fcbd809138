import {fileURLToPath} from 'node:url';
import {serveApp, type App, type ServedSpec} from '../support/app.js';
import {answer, edit} from '../support/steps.js';
import {describeAssumptions} from './assumptions.js';
import {DEVELOPMENT, PRODUCTION} from './commands.js';
import {describeDevtools} from './devtools.js';
import {describeDifferential} from './differential.js';
import {describeEditing} from './editing.js';
import {describeEarlyBack} from './hydration.js';
import {describeLeaving} from './leaving.js';
import {describeServer} from './server.js';
import {describeSlowPages} from './slow-pages.js';
import {describeUsers} from './users.js';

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

/** These add only an older Next to what is tested above, so they get one walk through the features. */
const OLDER_APPS: typeof APPS = {
  'Next 15 as a static export': {
    ...PRODUCTION,
    name: 'exported',
    packages: 'next-15',
    config: {output: 'export'},
    serve: [STATIC_SERVER],
  },
  'Next 15 under next dev': {...DEVELOPMENT, name: 'dev', packages: 'next-15'},
};

/** The development server compiles a page when it is first asked for. */
function compileAhead(app: App, ...pages: string[]): void {
  before(async function () {
    this.timeout(300_000);
    for (const page of pages) await (await fetch(`${app.origin}/${page}`)).text();
  });
}

for (const [title, spec] of Object.entries(APPS)) {
  describe(`${title}:`, () => {
    const app = serveApp({...spec, source: 'next'});
    if (!spec.build)
      compileAhead(app, 'form', 'list', 'other', 'live', 'moved', 'photo', 'a', 'account');
    describeAssumptions(app);
    describeLeaving(app);
    describeSlowPages(app);
    describeEditing(app);
    describeDevtools(app);
    if (spec.name !== 'exported') describeServer(app);
    if (spec.name !== 'exported') describeUsers(app);
    if (spec.name === 'plain') describeEarlyBack(app, 'home');
    if (spec.name === 'based') describeEarlyBack(app, 'other');
    if (spec.name === 'plain') describeDifferential(app, 'root');
    if (['exported', 'based'].includes(spec.name)) describeDifferential(app, 'base');
  });
}

for (const [title, spec] of Object.entries(OLDER_APPS)) {
  describe(`${title}:`, () => {
    const app = serveApp({...spec, source: 'next'});
    if (!spec.build) compileAhead(app, 'form', 'other');

    it('lets Back close a sheet, holds Back and a link, and keeps the draft', async () => {
      const tab = await edit(app);
      await tab.click('open');
      await tab.expect('/ /form [/form]');
      await tab.go(-1);
      await tab.has('sheet', false);
      await tab.go(-1);
      await answer(tab, 'stay', 'traverse');
      await tab.expect('/ [/form] /form');
      await tab.click('to-other');
      await answer(tab, 'leave', 'push /other');
      await tab.expect('/ /form [/other]');
      await tab.go(-1);
      await tab.until(tab.value('note'), 'Dear');
    });
  });
}
