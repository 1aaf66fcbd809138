import {writeFileSync} from 'node:fs';
import Mocha from 'mocha';

/** Prints as one of mocha's own reporters, and leaves the counts in a file for the parent process. */
export default class CountingReporter {
  /**
   * @param {Mocha.Runner} runner
   * @param {{reporterOption: {style: 'Dot' | 'Spec', output: string}}} options
   */
  constructor(runner, {reporterOption: {style, output}}) {
    const {stats} = new Mocha.reporters[style](runner);
    runner.once('end', () => {
      writeFileSync(output, JSON.stringify({passed: stats.passes, failed: stats.failures}));
    });
  }
}
