// Usage: npm run bench [-- <workload> [flags]]. See bench/README.md.
import {spawnSync} from 'node:child_process';
import {join} from 'node:path';
import {ROOT} from './lib/project.js';
import {installPeers, main, npm} from './lib/run.js';

const BENCH = join(ROOT, 'bench');

/** What runs when no workload is named. A ratio is the best peer's figure divided by ours. */
const TARGETS = [
  'navigate --routes 100 --min-ratio 1',
  'navigate --routes 1000 --min-ratio 8',
  'navigate --routes 10000 --min-ratio 15',
  'start --routes 10000 --min-ratio 10',
  'href --min-ratio 0.7',
  'render --min-ratio 3',
  'limits',
  'types --min-ratio 1',
  'size --max-bytes 27000',
];

/** By exit code. */
const VERDICTS = ['met', 'MISSED', 'NOT MEASURED'];

await main(() => {
  installPeers(BENCH);
  if (!process.env.PROJECT_DIR) npm(['run', 'build']);

  const args = process.argv.slice(2);
  process.exitCode = args.length > 0 ? measure(args) : measureTargets();
});

/** @param {string[]} args */
function measure(args) {
  console.log();
  const program = /^(scale|limits|memory)$/.test(args[0] ?? '') ? 'growth.mjs' : 'run.mjs';
  const {status} = spawnSync(process.execPath, [join(BENCH, program), ...args], {
    stdio: 'inherit',
  });
  return status ?? 2;
}

function measureTargets() {
  const results = TARGETS.map(target => ({target, code: measure(target.split(' '))}));
  console.log();
  for (const {target, code} of results) console.log(`${target.padEnd(40)} ${VERDICTS[code]}`);
  return Math.max(...results.map(({code}) => code));
}
