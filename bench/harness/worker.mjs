// Child side of pool.mjs. The first request sets a probe up; each later one takes a sample from it.
import {pathToFileURL} from 'node:url';
import {makeTree} from './tree.mjs';

let probe;

async function setUp({name, file, routes, seed}) {
  const {installGlobals = () => (globalThis.self = globalThis), create} = await import(
    `../probes/${name}.mjs`
  );
  await installGlobals();
  probe = await create(await import(pathToFileURL(file)), makeTree(routes), seed);
  return probe.facts;
}

/** Mean milliseconds per operation over about `ms` of wall time, untimed checking included. */
async function sample(ms) {
  const end = performance.now() + ms;
  let count = 0;
  let total = 0;
  for (let size = 1; count === 0 || performance.now() < end;) {
    total += await probe.run(size);
    count += size;
    const affordable = Math.floor((end - performance.now()) / (total / count));
    size = Math.max(1, Math.min(probe.batch, affordable));
  }
  return total / count;
}

process.on('message', async request => {
  try {
    process.send({result: await (probe ? sample(request.ms) : setUp(request))});
  } catch (error) {
    if (process.env.BENCH_DEBUG) console.error(error);
    process.send({error: String(error?.message ?? JSON.stringify(error))});
  }
});
process.on('disconnect', () => process.exit());
