// One process per library, so that none shares a heap or JIT state. Only one works at a time.
import {fork} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {bundle} from './bundle.mjs';
import {BENCH_DIR, scratchDir} from './project.mjs';

const REPLY_TIMEOUT_MS = 45_000;

export async function bundleToFile(lib, source) {
  const file = join(scratchDir(), `${lib}.mjs`);
  writeFileSync(file, await bundle(lib, source));
  return file;
}

export function spawnWorker(lib, {profile}) {
  const child = fork(join(BENCH_DIR, 'harness/worker.mjs'), {
    env: {...process.env, NODE_ENV: 'production'},
    execArgv: profile
      ? ['--cpu-prof', `--cpu-prof-dir=${profile}`, `--cpu-prof-name=${lib}.cpuprofile`]
      : [],
  });
  const kill = () => child.kill('SIGKILL');
  process.on('exit', kill);
  let pending;
  const exited = new Promise(resolve => child.on('exit', resolve)).then(code => {
    process.off('exit', kill);
    pending?.({error: `worker exited with code ${code}`});
  });
  child.on('message', reply => pending(reply));

  return {
    async ask(request) {
      const timer = setTimeout(
        () => pending({error: 'no answer; did a navigation never settle?'}),
        REPLY_TIMEOUT_MS,
      );
      const {result, error} = await new Promise(resolve => {
        pending = resolve;
        child.send(request);
      });
      clearTimeout(timer);
      if (error) throw new Error(`${lib}: ${error}`);
      return result;
    },
    close() {
      child.disconnect();
      return exited;
    },
  };
}

/**
 * Calls `measure(lib)` for each library in turn, starting one further along each round, so that
 * noise falls on all alike. Returns each library's list of results.
 */
export async function interleave(libs, measure, {rounds, seconds = 35}) {
  const samples = Object.fromEntries(libs.map(lib => [lib, []]));
  const began = performance.now();
  for (let round = 0; round < rounds; round++) {
    const spent = (performance.now() - began) / 1000;
    if (round >= 3 && spent + spent / round > seconds) break;
    for (let i = 0; i < libs.length; i++) {
      const lib = libs[(round + i) % libs.length];
      samples[lib].push(await measure(lib));
    }
  }
  return samples;
}
