import {launchChromium} from '../../../gauntlet/browsers/chromium.mjs';
import type {Driver} from '../../../gauntlet/browsers/index.mjs';
import {Tab} from '../../../gauntlet/lib/tab.mjs';
import {compare, type Subject} from '../../e2e/differential/compare.js';
import {generateProgram, type Step} from '../../e2e/differential/program.js';
import {itHoldsForSeeds} from '../../support/seeds/index.js';
import type {App} from '../support/app.js';

/** Alone, Next stays on the wrong page when Back leads to an entry that an anchor has made. */
const allows = ([name]: Step): boolean => name !== 'fragment';

/** A long run: node scripts/test.js --in frameworks next.test --grep "every step" --seeds 50 */
export function describeDifferential(app: App, mode: 'root' | 'base'): void {
  describe('alone and on the engine', () => {
    let browser: Driver;
    let subjects: [Subject, Subject];

    async function createSubject(alone: boolean): Promise<Subject> {
      const page = await (await browser.newWindow()).newPage({navigationApi: true});
      const tab = new Tab(page, app.origin, 20_000);
      await tab.beforeScripts(`window.ALONE = ${alone}`);
      return {tab};
    }

    before(async () => {
      browser = await launchChromium();
      subjects = [await createSubject(true), await createSubject(false)];
    });
    after(() => browser?.close());

    itHoldsForSeeds('does the same at every step', {
      seeds: 4,
      batch: 1,
      tries: 0,
      generate: random => generateProgram(random, {allows, modes: [mode]}),
      run: program => compare(program, ...subjects),
    });
  });
}
