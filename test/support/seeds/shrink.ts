/** A step's name and its arguments, as plain data. It must make sense wherever it stands. */
export type Step = readonly [name: string, ...args: unknown[]];

export interface Program<TSetup = unknown, TStep extends Step = Step> {
  setup: TSetup;
  steps: readonly TStep[];
}

export interface Failure<TProgram> {
  program: TProgram;
  error: Error;
}

export type Run<TProgram> = (program: TProgram) => Promise<void>;

export function attempt<TProgram>(
  run: Run<TProgram>,
  program: TProgram,
): Promise<Failure<TProgram> | undefined> {
  return run(program).then(
    () => undefined,
    (error: Error) => ({program, error}),
  );
}

/** Two failures are of one kind if their messages agree up to the first colon. */
export function kindOf({error}: Failure<unknown>): string {
  return error.message.split(':', 1)[0]!;
}

/** Leaves out steps for as long as the program fails in the same way, and `tries` last. */
export async function shrink<TProgram extends Program>(
  run: Run<TProgram>,
  failure: Failure<TProgram>,
  tries = 2000,
): Promise<Failure<TProgram>> {
  for (let before = Infinity; failure.program.steps.length < before;) {
    before = failure.program.steps.length;
    for (let size = Math.ceil(before / 2); size; size = size > 2 ? Math.ceil(size / 2) : size - 1) {
      for (let end = failure.program.steps.length; end > 0 && tries-- > 0;) {
        const steps = failure.program.steps.filter((_, i) => i < end - size || i >= end);
        const shorter = await attempt(run, {...failure.program, steps});
        const isSame = shorter && kindOf(shorter) === kindOf(failure);
        if (isSame) failure = shorter;
        // A step and the wait after it may start at any place.
        end -= isSame || size > 2 ? size : 1;
      }
    }
  }
  return failure;
}

/** The program as source code, to paste into a test of its own. */
export function print({setup, steps}: Program): string {
  const lines = steps.map(step => `  ${JSON.stringify(step)},\n`);
  return `{setup: ${JSON.stringify(setup)}, steps: [\n${lines.join('')}]}`;
}
