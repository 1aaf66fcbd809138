// Exit code: 0 done, 1 `ours` fell short of --min-ratio or --max-bytes, 2 could not measure.
import {parseArgs} from 'node:util';
import {projectDir} from './harness/project.mjs';
import {bestPeer, format, printTable} from './harness/report.mjs';
import {size, sizeHistory} from './workloads/size.mjs';
import {href, navigate, render, start} from './workloads/timed.mjs';
import {types} from './workloads/types.mjs';

const WORKLOADS = {start, navigate, href, render, size, 'size-history': sizeHistory, types};
const FLAGS = ['routes', 'libs', 'metric', 'min-ratio', 'max-bytes', 'tsc', 'profile'];
const USAGE =
  `usage: npm run bench -- <${Object.keys(WORKLOADS).join('|')}> [--routes N] [--libs a,b] ` +
  '[--metric COLUMN] [--min-ratio X] [--max-bytes N] [--tsc 6|7] [--profile DIR]';

function readOptions() {
  const options = Object.fromEntries(FLAGS.map(flag => [flag, {type: 'string'}]));
  const {values, positionals} = parseArgs({options, allowPositionals: true});
  const [name] = positionals;
  if (positionals.length !== 1 || !Object.hasOwn(WORKLOADS, name)) throw new Error(USAGE);
  const workload = WORKLOADS[name];

  function positive(flag) {
    if (values[flag] === undefined) return undefined;
    if (!(Number(values[flag]) > 0)) throw new Error(`--${flag} must be a positive number`);
    return Number(values[flag]);
  }
  const routes = positive('routes') ?? 1000;
  const minRatio = positive('min-ratio');
  const maxBytes = positive('max-bytes');
  const gated = Boolean(minRatio || maxBytes);
  if (!Number.isInteger(routes) || routes < 10)
    throw new Error('--routes must be a whole number, 10 or more');
  if (maxBytes && !name.startsWith('size'))
    throw new Error('--max-bytes is only for size and size-history');

  const known = [...workload.libs, 'ours'];
  const libs = [...new Set(values.libs?.split(',') ?? known)];
  const unknown = libs.find(lib => !known.includes(lib));
  if (unknown !== undefined)
    throw new Error(`${name} has no library "${unknown}"; choose from ${known.join(', ')}`);
  if (gated && !libs.includes('ours'))
    throw new Error('--min-ratio and --max-bytes need ours in --libs');
  if (libs.includes('ours')) projectDir();
  if (minRatio && libs.every(lib => lib === 'ours' || lib === 'floor'))
    throw new Error('--min-ratio needs a peer in --libs');

  return {
    workload,
    libs,
    routes,
    minRatio,
    maxBytes,
    metric: values.metric,
    tsc: values.tsc ?? '7',
    profile: values.profile,
  };
}

/** Prints the last line and returns whether `ours` passed. A ratio above 1 means that ours is better. */
function judge(rows, metric, {minRatio, maxBytes}) {
  const ours = rows.find(row => row.lib === 'ours');
  if (!ours) return true;
  const peer = bestPeer(rows, metric);
  const ratio = peer && peer[metric] / ours[metric];
  const gates = [
    minRatio && {ok: ratio >= minRatio, text: `min ratio ${minRatio}`},
    maxBytes && {ok: ours.bytes <= maxBytes, text: `max bytes ${maxBytes}`},
  ].filter(Boolean);
  const parts = [
    `ours ${format(ours[metric])} ${metric}`,
    peer &&
      `best peer ${peer.lib} ${format(peer[metric])} ${metric}; ratio ${ratio.toFixed(2)} (peer/ours)`,
    ...gates.map(({ok, text}) => `${text}: ${ok ? 'PASS' : 'FAIL'}`),
  ];
  console.log(parts.filter(Boolean).join('; '));
  return gates.every(gate => gate.ok);
}

try {
  const options = readOptions();
  const table = await options.workload.run(options);
  const metrics = Object.keys(table.rows[0]).filter(
    key => typeof table.rows[0][key] === 'number' && key !== 'samples',
  );
  const metric = options.metric ?? metrics[0];
  if (!metrics.includes(metric)) throw new Error(`--metric must be one of ${metrics.join(', ')}`);
  printTable(table, metric);
  process.exitCode = judge(table.rows, metric, options) ? 0 : 1;
} catch (error) {
  console.error(error.message.split('\n')[0]);
  process.exit(2);
}
