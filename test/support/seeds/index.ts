// What the seeded model tests share. `node scripts/test.js --seeds` makes their runs long.
import {Random} from './random.js';
import {attempt, print, shrink, type Program, type Run} from './shrink.js';

export {Random, type Program};

export interface SeededTest<TProgram> {
  /** How many seeds `npm test` runs. */
  seeds: number;
  /** How many seeds make one test. Karma gives up on a browser that reports nothing for 10 minutes. */
  batch?: number;
  /** How many shorter programs to try after a failure. */
  tries?: number;
  generate(random: Random): TProgram;
  /** Rejects if an invariant breaks. The message names the invariant, and has details after a colon. */
  run: Run<TProgram>;
}

/** Adds tests that run a random program for each seed, and shrink the first that fails. */
export function itHoldsForSeeds<TProgram extends Program>(
  title: string,
  {seeds, batch = 1000, tries, generate, run}: SeededTest<TProgram>,
): void {
  const [first, last] = rangeOf(process.env.SEEDS || String(seeds));
  for (let from = first; from <= last; from += batch) {
    const to = Math.min(from + batch - 1, last);
    it(`${title}, ${from === to ? `seed ${from}` : `seeds ${from} to ${to}`}`, async () => {
      for (let seed = from; seed <= to; seed++) {
        const failure = await attempt(run, generate(new Random(seed)));
        if (!failure) continue;
        const {program, error} = await shrink(run, failure, tries);
        const advice = `Run it again with --seeds ${seed}-${seed}. It shrinks to`;
        error.message = `Seed ${seed}: ${error.message}\n${advice} ${print(program)}`;
        throw error;
      }
    }).timeout(0);
  }
}

/** `'500'` is the seeds 1 to 500, and `'7-9'` those three. */
function rangeOf(text: string): [first: number, last: number] {
  const [, first = 1, last] = /^(?:(\d+)-)?(\d+)$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw new Error(`--seeds takes a count or a range, such as 500 or 7-9, not "${text}".`);
}
