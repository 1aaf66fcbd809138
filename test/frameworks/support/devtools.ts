import type {App} from './app.js';
import type {Tab} from './tab.js';

/** Opens the home page with the devtools, which the apps mount for a tab that sets `DEVTOOLS`. */
export async function openWithDevtools(app: App): Promise<Tab> {
  const tab = await app.open('/', 'window.DEVTOOLS = true');
  await seesInDevtools(tab, '.current .ref', '/');
  return tab;
}

/** Waits for the texts of all matches in every panel, less any trailing slash. */
export function seesInDevtools(tab: Tab, selector: string, ...texts: string[]): Promise<void> {
  const read = `[...document.querySelectorAll('snapback-devtools')]
    .flatMap(host => [...host.shadowRoot.querySelectorAll('${selector}')])
    .map(({textContent}) => textContent.replace(/(?<=\\w)\\/$/, ''))`;
  return tab.until(read, texts);
}
