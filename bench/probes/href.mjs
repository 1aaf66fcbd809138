import {makeTargets} from '../harness/tree.mjs';
import {checkHref} from '../harness/verify.mjs';

export async function create(lib, tree, seed) {
  const next = makeTargets(tree, seed);
  const app = await lib.start(
    lib.define(tree, () => {}),
    next().url,
  );
  const withParams = makeTargets(
    {nodes: tree.nodes.filter(node => node.pattern.includes(':'))},
    seed,
  );
  const probe = {run, batch: 500, sink: 0};

  function run(size) {
    const targets = Array.from({length: size}, withParams);
    const links = targets.map(target => app.link(target));
    const hrefs = new Array(size);

    const began = performance.now();
    for (let i = 0; i < size; i++) {
      hrefs[i] = app.href(links[i]);
      probe.sink ^= hrefs[i].charCodeAt(1); // Makes V8 flatten the string, as handing it to the DOM would.
    }
    const ms = performance.now() - began;

    targets.forEach((target, i) => checkHref(target, hrefs[i]));
    return ms;
  }

  return probe;
}
