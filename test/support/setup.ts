// Loaded ahead of every test file, in Node and in browsers.
import {config} from 'chai';
import {takeConsoleError, watchConsole} from './console.js';

// Karma prints no diff, so the message has to show both values in full.
config.truncateThreshold = 0;

let place = 'before the first test';
watchConsole(() => place);

// Mocha lets these pass. As console output, they fail the test that caused them.
let lastRejected: Promise<unknown> | undefined;
function reportRejection(reason: unknown, promise: Promise<unknown>): void {
  // In Node, mocha emits each rejection a second time.
  if (promise !== lastRejected) console.error('Unhandled rejection:', reason);
  lastRejected = promise;
}
if (typeof process === 'object') process.on('unhandledRejection', reportRejection);
else addEventListener('unhandledrejection', event => reportRejection(event.reason, event.promise));

beforeEach(function failOnConsoleOutput() {
  const test = this.currentTest!;
  const run = test.run.bind(test);
  place = `in the setup of "${test.title}"`;

  // Throwing from `afterEach` instead would stop the whole run, and leave this test passed.
  test.run = done => {
    place = 'in this test';
    run((error?: unknown) => {
      const consoleError = takeConsoleError();
      place = `after "${test.fullTitle()}"`;
      done(error ?? consoleError);
    });
  };
});

after(function failOnLateConsoleOutput() {
  const error = takeConsoleError();
  if (error) throw error;
});
