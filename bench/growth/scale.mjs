// Times one navigation while the routes, observers, links or history entries grow tenfold.
import {pathToFileURL} from 'node:url';
import {format, median} from '../harness/report.mjs';
import {makeTargets, makeTree} from '../harness/tree.mjs';
import {check} from '../harness/verify.mjs';
import {installGlobals} from '../probes/render.mjs';

installGlobals();
const {lib, autorun, createElement, createRoot, scheduler, NavLink} = await import(
  pathToFileURL(process.argv[2])
);

const reactIdle = () =>
  new Promise(done => scheduler.unstable_scheduleCallback(scheduler.unstable_IdlePriority, done));

/** Navigations stay within the first 1,000 routes, so what changes is the same at every size. */
async function open(routes) {
  const tree = makeTree(routes);
  const next = makeTargets({nodes: tree.nodes.slice(0, 1000)}, 1);
  const app = await lib.start(
    lib.define(tree, () => {}),
    next().url,
  );
  return {app, tree, next};
}

/** Each builds an app with `size` of one thing, and may say how to wait for its view. */
const DIMENSIONS = {
  routes: size => open(size),

  async observers(size) {
    const {app, tree, next} = await open(10_000);
    for (const node of tree.nodes.slice(0, size)) {
      const {match} = app.handle(node);
      autorun(() => match.$matched);
    }
    return {app, next};
  },

  async links(size) {
    const {app, tree, next} = await open(10_000);
    const links = tree.nodes
      .slice(0, size)
      .map(node => ({...app.link({node}), params: paramsFor(node), exact: true}));
    // React walks the siblings of what renders again, so a flat list would measure that.
    const lists = Array.from({length: size / 100}, (_, i) =>
      createElement(
        'nav',
        null,
        ...links.slice(i * 100, i * 100 + 100).map(props => createElement(NavLink, props)),
      ),
    );
    const main = document.createElement('main');
    createRoot(main).render(createElement('div', null, ...lists));
    await reactIdle();
    check(main.querySelectorAll('a[href]').length === size, () => 'some links did not mount');
    return {app, next, settle: reactIdle};
  },

  async 'history entries'(size) {
    const {app, next} = await open(1000);
    for (let i = 0; i < size; i++) await app.navigate(next().path);
    return {app, next};
  },
};

function paramsFor({chain}) {
  return Object.fromEntries(chain.filter(step => step.isParam).map(({key}) => [key, 'x']));
}

/** Microseconds for each navigation. */
async function sample({app, next, settle}) {
  const paths = Array.from({length: settle ? 100 : 500}, () => next().path);
  const began = performance.now();
  for (const path of paths) {
    await app.navigate(path);
    if (settle) await settle();
  }
  const us = ((performance.now() - began) * 1000) / paths.length;
  await app.rewind(paths.length);
  return us;
}

console.log('median microseconds per navigation, with 1,000 and with 10,000 of each');
for (const [name, build] of Object.entries(DIMENSIONS)) {
  const apps = [await build(1000), await build(10_000)];
  const times = [[], []];
  for (let round = 0; round < 60; round++) {
    for (const [i, app] of apps.entries()) times[i].push(await sample(app));
  }
  // The first half warms up.
  const cells = times.map(list => format(median(list.slice(30))).padStart(8));
  console.log(name.padEnd(16) + cells.join(''));
}
process.exit();
