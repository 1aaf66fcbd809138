// Questions about a run and all that it builds on. Each test remembers its answers, so that a long
// chain of loaders is walked once. Make a new one for each pass.

import type {Resolved} from '../../url/resolve.js';
import type {LoadRun, RunTest} from './run.js';

type ChainTest = (run: LoadRun | undefined) => boolean;

/** Whether `test` holds for a run, and for all that it builds on, however indirectly. */
export function throughout(test: RunTest): ChainTest {
  let known: Map<LoadRun, boolean> | undefined;
  return first => {
    if (!first?.sources.size) return !!first && !!test(first);
    const answers = (known ??= new Map());
    // A chain may be longer than the call stack is deep.
    for (const stack = [first]; stack.length;) {
      const run = stack.at(-1)!;
      if (answers.has(run)) {
        for (const source of run.sources)
          if (answers.get(source) === false) answers.set(run, false);
        stack.pop();
      } else {
        answers.set(run, true).set(run, !!test(run));
        for (const source of run.sources) if (!answers.has(source)) stack.push(source);
      }
    }
    return answers.get(first)!;
  };
}

/** Whether a run, and what it shows meanwhile, is for the parameters of `resolved`. */
export function isFor(resolved: Resolved): ChainTest {
  const test = throughout(
    run => run.hasSameInput(resolved) && (!run.previous || test(run.previous)),
  );
  return test;
}

/** Whether a run is for `resolved`, and is neither outdated nor `unfit`. */
export function serves(resolved: Resolved, unfit?: RunTest): ChainTest {
  const isFit = throughout(run => run.version === run.loader.version && !unfit?.(run));
  const isForURL = isFor(resolved);
  return run => isFit(run) && isForURL(run);
}
