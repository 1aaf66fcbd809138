import type {App} from './app.js';
import type {Tab} from './tab.js';

/** Opens the home page, and follows the links to `pages`. */
export async function visit(app: App, ...pages: string[]): Promise<Tab> {
  const tab = await app.open('/');
  let stack = '/';
  for (const page of pages) {
    await tab.click(`to-${page}`);
    await tab.expect(`${stack} [/${page}]`);
    stack += ` /${page}`;
  }
  return tab;
}

/** On `/ [/form]`, or another page with the editor, with a note that is not saved. */
export async function edit(app: App, page = 'form'): Promise<Tab> {
  const tab = await visit(app, page);
  await tab.type('note', 'Dear');
  return tab;
}

/** Waits for the dialog about a change, such as `push /other`, and presses one of its buttons. */
export async function answer(tab: Tab, button: 'stay' | 'leave', change?: string): Promise<void> {
  await tab.has('dialog');
  if (change) {
    await tab.until(
      `document.getElementById('dialog').dataset.change.replace(/\\/(?=$|\\?)/, '').trim()`,
      change,
    );
  }
  await tab.click(button);
  await tab.has('dialog', false);
}

export async function scrollTo(tab: Tab, top: number): Promise<void> {
  await tab.run(`new Promise(resolve => {
    addEventListener('scroll', () => resolve(), {once: true});
    scrollTo(0, ${top});
  })`);
}
