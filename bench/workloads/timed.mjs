// start, navigate, href and render. What each one times is in probes/.
import {bundleToFile, interleave, spawnWorker} from '../harness/pool.mjs';
import {median, noise} from '../harness/report.mjs';

const ROUTERS = [
  'boring-router',
  'react-router',
  'tanstack',
  'vue-router',
  'router5',
  'mobx-state-router',
];

const coreSource = lib => `export * from './libs/${lib}.mjs';`;
const viewSource = lib => `
  export * as lib from './libs/${lib}.mjs';
  export {view} from './views/${lib}.mjs';
  export {createRoot} from 'react-dom/client';
  export * as scheduler from 'scheduler';`;

async function bundleAll(libs, source) {
  const files = {};
  for (const lib of libs) files[lib] = await bundleToFile(lib, source(lib));
  return files;
}

/** Warms each library up, then samples them in turn. Times are milliseconds per operation. */
async function steadyState(name, source, options) {
  const {libs, routes} = options;
  const files = await bundleAll(libs, source);
  const workers = {};
  const facts = {};
  for (const lib of libs) {
    workers[lib] = spawnWorker(lib, options);
    facts[lib] = await workers[lib].ask({name, file: files[lib], routes, seed: 1});
    await workers[lib].ask({ms: 1000});
  }
  const times = await interleave(libs, lib => workers[lib].ask({ms: 200}), {
    rounds: 13,
    seconds: 22,
  });
  for (const lib of libs) await workers[lib].close();
  return libs.map(lib => ({lib, times: times[lib], ...facts[lib]}));
}

const microseconds = (name, what) => ({
  libs: [...ROUTERS, 'floor'],
  async run(options) {
    const results = await steadyState(name, coreSource, options);
    const rows = results.map(({lib, times}) => ({lib, us: median(times) * 1000, ...noise(times)}));
    return {title: `${name}, ${options.routes} routes: median microseconds per ${what}`, rows};
  },
});

export const navigate = microseconds('navigate', 'settled navigation');
export const href = microseconds('href', 'link');

export const render = {
  libs: [...ROUTERS.filter(lib => lib !== 'vue-router'), 'wouter', 'floor'],
  async run(options) {
    const results = await steadyState('render', viewSource, options);
    const rows = results.map(({lib, times, renders, mountMs}) => ({
      lib,
      ms: median(times),
      renders,
      'cold-mount-ms': mountMs,
      ...noise(times),
    }));
    return {
      title: `render, ${options.routes} routes, 1000 links: median ms and link renders per navigation`,
      rows,
    };
  },
};

export const start = {
  libs: [...ROUTERS, 'floor'],
  async run(options) {
    const {libs, routes} = options;
    const files = await bundleAll(libs, coreSource);
    const seeds = Object.fromEntries(libs.map(lib => [lib, 0]));
    async function coldStart(lib) {
      const worker = spawnWorker(lib, options);
      const {ms} = await worker.ask({
        name: 'start',
        file: files[lib],
        routes,
        seed: ++seeds[lib] * 7919,
      });
      await worker.close();
      return ms;
    }
    const times = await interleave(libs, coldStart, {rounds: 15});
    const rows = libs.map(lib => ({lib, ms: median(times[lib]), ...noise(times[lib])}));
    return {
      title: `start, ${routes} routes: median ms to build and settle, in a new process each time`,
      rows,
    };
  },
};
