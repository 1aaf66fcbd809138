// Suites that run side by side would wait on each other's package manager.
import {CHROME, FIREFOX, ensureBrowser} from './lib/browsers.js';
import {main} from './lib/run.js';

await main(async () => {
  for (const browser of [CHROME, FIREFOX]) console.log(`Using ${await ensureBrowser(browser)}`);
});
