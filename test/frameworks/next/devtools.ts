import type {App} from '../support/app.js';
import {openWithDevtools, seesInDevtools} from '../support/devtools.js';
import {answer} from '../support/steps.js';

export function describeDevtools(app: App): void {
  it('has its stack, its moves and its refusals shown by the devtools, which can go back', async () => {
    const tab = await openWithDevtools(app);
    await tab.click('to-form');
    await tab.type('note', 'Dear');
    await tab.click('to-other');
    await answer(tab, 'stay');
    await seesInDevtools(tab, '.status strong', 'Ask to push refused');

    await tab.page.click('>>> [aria-label=Back]');
    await seesInDevtools(tab, '.asking .ref', '/');
    await answer(tab, 'leave');
    await tab.expect('[/] /form');
    await seesInDevtools(tab, '.entry .ref', '/', '/form');
    const moves = ['Back /', 'Ask to push /other', 'Push /form', 'Ask to push /form'];
    await seesInDevtools(tab, '.target', ...moves);
    await seesInDevtools(tab, '.outcome', 'done', 'vetoed', 'done', 'done');
  });
}
