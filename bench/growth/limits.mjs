// Times each operation on large input at two sizes. Ten times the size may take 15 times as long.
import {pathToFileURL} from 'node:url';
import {format} from '../harness/report.mjs';
import {check} from '../harness/verify.mjs';

const {MemoryHistory, RouteMatch, Router, entryState, jsonParam, listParam, removeEntries} =
  await import(pathToFileURL(process.argv[2]));

const MAX_GROWTH = 15;
const WARM_UP_ROUNDS = 10;
const ROUNDS = 30;

const times = (count, make) => Array.from({length: count}, (_, index) => make(index));

async function open(schema) {
  const router = new Router(new MemoryHistory());
  const route = router.$route(schema);
  await router.$settled();
  return {router, route};
}

async function writeAndRead(codec, list) {
  const {router, route} = await open({$query: {key: codec}});
  return () => router.$resolve(route.$ref({key: list})).params.key.length === list.length;
}

/** A row of optional segments ahead of `end`. One match is too quick to time, so it makes several. */
async function matchOptional(count, path, repeats) {
  let tree = {end: true};
  for (let index = 0; index < count; index++) {
    tree = {[`p${index}`]: {$match: RouteMatch.SEGMENT, $optional: true, $children: tree}};
  }
  const {router} = await open(tree);
  const isFound = path.endsWith('/end');
  router.$resolve(path);
  return () => times(repeats, () => !!router.$resolve(path).route === isFound).every(Boolean);
}

/** Each loader asks its neighbour, `step` places away, and adds one. */
async function loadChain(count, step) {
  const {router, route} = await open({page: {$query: {q: true}}});
  const handles = times(count, index =>
    route.page.$load(async (_next, {get}) => {
      const source = handles[index + step];
      return (source ? await get(source) : 0) + 1;
    }),
  );
  return async () => {
    await route.page.$push();
    // A navigation that keeps the results has to check each of them.
    await router.$push('#top');
    return handles.at(step > 0 ? 0 : -1).value === count;
  };
}

/**
 * The smaller size of each operation, and how to set it up. That returns the work to time, which
 * tells whether its result is right.
 */
const OPERATIONS = {
  'entry state, by its keys': [
    1000,
    size => {
      const state = entryState(new MemoryHistory(), 'draft');
      const value = times(size, index => ({['key'.repeat(30)]: index}));
      return () => (state.set(value), state.get().length === size);
    },
  ],
  'removeEntries, by entries': [
    500,
    async size => {
      const history = new MemoryHistory();
      for (let index = 0; index < size; index++) await history.push(`/${index % 2}/${index}`);
      return async () => {
        await removeEntries(history, ({ref}) => ref.startsWith('/1/'));
        return history.length === size / 2 + 1;
      };
    },
  ],
  'jsonParam, by items': [
    500,
    size =>
      writeAndRead(
        jsonParam(),
        times(size, id => ({id})),
      ),
  ],
  'listParam, by items': [500, size => writeAndRead(listParam(), times(size, String))],
  'optional segments, found': [9, size => matchOptional(size, `${'/x'.repeat(size / 3)}/end`, 50)],
  'optional segments, not found': [9, size => matchOptional(size, '/x'.repeat(size), 50)],
  '20 of those, by URL length': [10_000, size => matchOptional(20, '/x'.repeat(size), 5)],
  'a chain of get, backwards': [50, size => loadChain(size, -1)],
  'a chain of get, forwards': [50, size => loadChain(size, 1)],
};

/** In CPU time: on a busy machine, the longer of two jobs is interrupted more often. */
async function sample(name, setUp, size) {
  const work = await setUp(size);
  const began = process.cpuUsage();
  const isRight = await work();
  const {user, system} = process.cpuUsage(began);
  check(isRight, () => `${name} gave a wrong result`);
  return (user + system) / 1000;
}

/** The compiler and the collector only ever add time, so the lower quartile is the steadiest. */
function lowerQuartile(samples) {
  return samples.toSorted((a, b) => a - b)[samples.length >> 2];
}

const printRow = (name, cells) =>
  console.log(name.padEnd(30) + cells.map(cell => String(cell).padStart(9)).join(''));

printRow('milliseconds of CPU time', ['size', 'at 1x', 'at 10x', 'growth']);
for (const [name, [size, setUp]] of Object.entries(OPERATIONS)) {
  const samples = [[], []];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    samples[0].push(await sample(name, setUp, size));
    samples[1].push(await sample(name, setUp, size * 10));
  }
  const [small, large] = samples.map(list => lowerQuartile(list.slice(WARM_UP_ROUNDS)));
  const growth = large / small;
  printRow(name, [size, format(small), format(large), `${growth.toFixed(1)}x`]);
  if (growth > MAX_GROWTH) process.exitCode = 3;
}
console.log(`at most ${MAX_GROWTH}x: ${process.exitCode ? 'FAIL' : 'PASS'}`);
