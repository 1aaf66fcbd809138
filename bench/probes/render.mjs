import {JSDOM} from 'jsdom';
import {makePicker, makeRandom, makeTarget} from '../harness/tree.mjs';
import {check, checkHref} from '../harness/verify.mjs';

const LINKS = 1000;

export function installGlobals() {
  const {window} = new JSDOM('<main></main>', {url: 'http://localhost/'});
  const scrollTo = (window.scrollTo = () => {});
  Object.assign(globalThis, {window, self: window, document: window.document, scrollTo});
  for (const key of ['navigator', 'location', 'history', 'sessionStorage', 'HTMLElement'])
    globalThis[key] ??= window[key];
}

/** React 19 stores new props on an <a> each time its component commits a render. Counts those stores. */
async function countRenders(anchors, work) {
  const key = Object.keys(anchors[0]).find(name => name.startsWith('__reactProps$'));
  check(key, () => 'cannot count renders on this version of React');
  let renders = 0;
  for (const anchor of anchors) {
    let props = anchor[key];
    Object.defineProperty(anchor, key, {
      get: () => props,
      set: next => {
        renders++;
        props = next;
      },
    });
  }
  await work();
  for (const anchor of anchors)
    Object.defineProperty(anchor, key, {value: anchor[key], writable: true});
  return renders;
}

// URLs have no query here: some routers carry it over into other links, which would be unequal work.
export async function create({lib, view, createRoot, scheduler}, tree, seed) {
  const pick = makeRandom(seed);
  const unlinked = [...tree.nodes];
  const linked = Array.from({length: Math.min(LINKS, unlinked.length)}, () =>
    makeTarget(unlinked.splice(pick(unlinked.length), 1)[0], pick, false),
  );
  const links = Array.from({length: LINKS}, (_, i) => linked[i % linked.length]);
  const nextLink = makePicker(linked, pick);
  const reactIdle = () =>
    new Promise(done => scheduler.unstable_scheduleCallback(scheduler.unstable_IdlePriority, done));

  const {app, element} = await view(lib, tree, links, linked[0].url);
  const began = performance.now();
  createRoot(document.querySelector('main')).render(element);
  await reactIdle();
  const mountMs = performance.now() - began;
  const anchors = [...document.querySelectorAll('a')];
  check(anchors.length === LINKS, () => `${anchors.length} links mounted`);

  function checkLinks(target) {
    anchors.forEach((anchor, i) => {
      checkHref(links[i], anchor.getAttribute('href'));
      // Routers differ on whether a link to the same route with other params is active.
      if (links[i].node === target.node && links[i].url !== target.url) return;
      const active = /\bactive\b/.test(anchor.className);
      check(
        active === (links[i].url === target.url),
        () => `at ${target.url}, ${links[i].url} has active=${active}`,
      );
    });
  }

  /** Half the visits follow a link; the rest go to a linked route with new params. */
  async function run(size, linksOnly = false) {
    let ms = 0;
    for (let i = 0; i < size; i++) {
      const target = linksOnly || pick(2) ? nextLink() : makeTarget(nextLink().node, pick, false);
      const began = performance.now();
      await app.navigate(target.url);
      await reactIdle();
      ms += performance.now() - began;
      checkLinks(target);
    }
    return ms;
  }

  checkLinks(linked[0]);
  const counted = 5;
  const renders = (await countRenders(anchors, () => run(counted, true))) / counted;
  return {run, batch: 1, facts: {renders, mountMs}};
}
