import {BrowserHistory} from 'snapback-router';
import {openPopup} from '../support/popup.js';
import {afterTest} from './setup.js';
import {shopOn} from './shop.js';

/** The shop in a real tab of its own, at rest on the last of `refs`, with an entry for each. */
export async function openShopInTab(first: string, ...refs: string[]) {
  const tab = await openPopup(`/tab${first}`, true);
  const history = new BrowserHistory({window: tab.window, prefix: '/tab'});
  afterTest(() => {
    history.dispose();
    tab.close();
  });
  const shop = shopOn(history);
  await shop.router.$settled();
  for (const ref of refs) await history.push(ref);

  /** The browser's own entries as `/a [/b] /c`. */
  function trueStack(): string {
    const {entries, index} = tab.read();
    const refs = entries.map(url => history.getRefByHRef(url));
    return refs.map((ref, at) => (at === index ? `[${ref}]` : ref)).join(' ');
  }

  /** Whether a listener would have the browser confirm a reload or a close. */
  function promptsOnUnload(): boolean {
    return !tab.window.dispatchEvent(new Event('beforeunload', {cancelable: true}));
  }

  return {...shop, history, tab, trueStack, promptsOnUnload};
}
