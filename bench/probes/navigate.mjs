import {makeTargets} from '../harness/tree.mjs';
import {check, checkMatch} from '../harness/verify.mjs';

export async function create(lib, tree, seed) {
  const next = makeTargets(tree, seed);
  let guarded = 0;
  const app = await lib.start(
    lib.define(tree, () => {
      guarded++;
    }),
    next().url,
  );

  async function run(size) {
    await app.navigate(next().url);
    const targets = Array.from({length: size}, next);
    const handles = targets.map(target => app.handle(target.node));
    const seen = new Array(size);
    guarded = 0;

    const began = performance.now();
    for (let i = 0; i < size; i++) {
      await app.navigate(targets[i].url);
      seen[i] = app.read(handles[i]); // Timed, or a router could put its work off until the first read.
    }
    const ms = performance.now() - began;

    targets.forEach((target, i) => checkMatch(target, seen[i]));
    check(guarded === size, () => `the guard ran ${guarded} times in ${size} navigations`);
    // Some memory histories copy the whole stack on a push. Browsers keep it short, so do the same.
    await app.rewind(size + 1);
    return ms;
  }

  return {run, batch: 100};
}
