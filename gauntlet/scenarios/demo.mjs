// The project's demo, in the window where a browser's own account of its history is least reliable.
import {when} from '../lib/steps.mjs';

export const apps = ['demo'];

const ORDER = '/orders/1';
const FORM = `${ORDER}/edit`;
const NOTE = `document.querySelector('form textarea')`;
const DIALOG = `document.querySelector('dialog[open]')`;

/** Vite compiles the demo while the first page loads. */
const COMPILING_MS = 60_000;

function expectStack(tab, stack) {
  return tab.until(seen => (seen.stack === stack ? undefined : `want ${stack}, got ${seen.stack}`));
}

async function backAndAnswer(tab, answer) {
  await tab.press(-1);
  await tab.expectValue(`Boolean(${DIALOG})`, true);
  await tab.run(
    `[...${DIALOG}.querySelectorAll('button')].find(b => b.textContent === '${answer}').click()`,
  );
  await tab.expectValue(`Boolean(${DIALOG})`, false);
}

export default {
  'refuses-back-from-an-edited-form': when(
    ({browser}) => browser === 'webkit-private',
    async tab => {
      const link = `document.querySelector('a[href="${FORM}"]')`;
      await tab.load(ORDER);
      await tab.expectValue(`Boolean(${link})`, true, COMPILING_MS);
      await tab.run(`${link}.click()`);
      await tab.expectValue(`Boolean(${NOTE})`, true);
      await tab.run(
        `${NOTE}.select(); ${NOTE}.focus(); document.execCommand('insertText', false, 'Fragile')`,
      );

      for (let i = 0; i < 2; i++) {
        await backAndAnswer(tab, 'Keep editing');
        await expectStack(tab, `${ORDER} [${FORM}]`);
        await tab.expectValue(`[location.pathname, ${NOTE}.value]`, [FORM, 'Fragile']);
      }
      await backAndAnswer(tab, 'Discard');
      await expectStack(tab, `[${ORDER}] ${FORM}`);
      await tab.expectValue(`Boolean(${link})`, true);
    },
  ),
};
