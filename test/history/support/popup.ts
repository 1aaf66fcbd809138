import {assert} from 'chai';
import {eventually, once, type Tab} from './tab.js';

/** A real tab of the test's own. The Navigation API stays its witness, even if the page has none. */
export async function openPopup(url: string, navigationApi: boolean): Promise<Tab> {
  const popup = window.open('/tab/blank')!;
  let witness: Navigation;
  let go: (delta: number) => void;

  async function loaded(previous?: Document): Promise<void> {
    await eventually(() => {
      const {document, location} = popup;
      assert(document !== previous && location.protocol === 'http:');
      assert(document.readyState === 'complete');
    });
    // Until the load event is over, a push is taken for a replace.
    await new Promise(resolve => popup.setTimeout(resolve));
    witness = popup.navigation;
    go = popup.history.go.bind(popup.history);
    if (!navigationApi) Object.defineProperty(popup, 'navigation', {value: undefined});
  }

  await loaded();
  popup.sessionStorage.clear();
  popup.history.replaceState(null, '', url);
  return {
    window: popup,
    read: () => ({
      entries: witness.entries().map(entry => entry.url!),
      index: witness.currentEntry!.index,
    }),
    travel(delta) {
      go(delta);
      return navigationApi ? once(witness, 'currententrychange') : once(popup, 'popstate');
    },
    changed: () => once(witness, 'currententrychange'),
    reload() {
      const {document} = popup;
      popup.location.reload();
      return loaded(document);
    },
    close: () => popup.close(),
  };
}
