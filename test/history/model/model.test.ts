import {itHoldsForSeeds} from '../../support/seeds/index.js';
import {runInPopup, runSimulated} from './platforms.js';
import {generate} from './program.js';

describe('the promises, over random programs', () => {
  if (typeof window === 'object') {
    // Presses that are milliseconds apart can make Firefox 153 load the document afresh.
    if (!navigator.userAgent.includes('Chrome')) return;
    itHoldsForSeeds('hold in a real tab', {
      seeds: 6,
      batch: 1,
      tries: 20,
      generate,
      run: runInPopup,
    });
  } else {
    itHoldsForSeeds('hold in a simulated tab', {seeds: 500, generate, run: runSimulated});
  }
});
