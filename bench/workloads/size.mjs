import {gzipSync} from 'node:zlib';
import {bundle} from '../harness/bundle.mjs';
import {printTable} from '../harness/report.mjs';

/** What the app has anyway, whichever router it picks. */
const external = ['react', 'react-dom', 'mobx', 'mobx-react', 'mobx-react-lite', 'vue'];

/** What a typical app imports: router, browser history, link and route components. */
const ROUTER = {
  'boring-router': {
    'boring-router': 'Router, RouteMatch',
    'boring-router-react': 'BrowserHistory, Link, NavLink, Route',
  },
  'react-router': {
    'react-router': 'createBrowserRouter, Link, NavLink, Outlet',
    'react-router/dom': 'RouterProvider',
  },
  tanstack: {
    '@tanstack/react-router':
      'createRouter, createRootRoute, createRoute, RouterProvider, Link, Outlet',
  },
  'vue-router': {'vue-router': 'createRouter, createWebHistory, RouterLink, RouterView'},
  router5: {
    router5: 'createRouter',
    'router5-plugin-browser': 'default as browserPlugin',
    'react-router5': 'RouterProvider, ConnectedLink, useRouteNode',
  },
  'mobx-state-router': {
    'mobx-state-router':
      'RouterStore, createRouterState, HistoryAdapter, browserHistory, RouterContext, RouterLink, RouterView',
  },
  wouter: {wouter: 'Router, Switch, Route, Link'},
  ours: {
    'snapback-router': 'Router, RouteMatch',
    'snapback-router/history': 'BrowserHistory',
    'snapback-router/react': 'Link, NavLink, Route',
  },
};

const HISTORY = {
  history: {history: 'createBrowserHistory'},
  '@tanstack/history': {'@tanstack/history': 'createBrowserHistory'},
  ours: {'snapback-router/history': 'BrowserHistory'},
};

async function measure(title, imports, libs) {
  const rows = [];
  for (const lib of libs) {
    const source = Object.entries(imports[lib]).map(
      ([from, names]) => `export {${names}} from '${from}';`,
    );
    const code = await bundle(lib, source.join('\n'), {minify: true, external});
    rows.push({lib, bytes: gzipSync(code, {level: 9}).length, minified: Buffer.byteLength(code)});
  }
  return {title: `${title}: bytes, minified and gzipped`, rows};
}

const peers = imports => Object.keys(imports).filter(lib => lib !== 'ours');

export const sizeHistory = {
  libs: peers(HISTORY),
  run: ({libs}) => measure('size of the browser history alone', HISTORY, libs),
};

export const size = {
  libs: peers(ROUTER),
  async run({libs}) {
    printTable(
      await sizeHistory.run({libs: [...sizeHistory.libs, ...libs.filter(lib => lib === 'ours')]}),
    );
    console.log();
    return measure('size of a typical import', ROUTER, libs);
  },
};
