import {join} from 'node:path';
import {CHROME, ensureBrowser} from '../lib/browsers.js';
import {runMocha} from '../lib/mocha.js';
import {ROOT} from '../lib/project.js';
import {installPeers} from '../lib/run.js';
import {testFiles} from '../lib/test-files.js';

/** Each folder of `test/other-hosts`, and the hosts that it has other versions of. */
const HOSTS_BY_FOLDER = {newest: ['react-router', 'angular'], oldest: ['vue-router']};

/**
 * The hosts are only bundled for the browser, so the Node that they ask for is not needed.
 * @param {import('../lib/test-files.js').Selection} selection
 * @returns {import('../lib/suite.js').Suite[]}
 */
export function otherHostSuites(selection) {
  const files = testFiles('e2e', 'node', selection).filter(file => file.endsWith('/hosts.test.ts'));
  return Object.entries(HOSTS_BY_FOLDER).map(([name, hosts]) => {
    async function run() {
      const folder = join(ROOT, 'test/other-hosts', name);
      await ensureBrowser(CHROME);
      installPeers(folder);
      const env = {HOSTS: hosts.join(), HOSTS_DIR: folder};
      return runMocha(files, selection, {timeout: 60_000, env});
    }
    return {title: `the adapters in Chrome, on other-hosts/${name}`, files, run};
  });
}
