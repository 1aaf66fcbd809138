import type {Locator, Slot} from './locator.js';
import type {Visit} from './stored.js';

/** Knows the tab through the Navigation API, whose entries and keys are the truth. */
export class KeyLocator implements Locator {
  slots: Slot[];
  here!: Slot;

  readonly #window: Window;

  constructor(window: Window, visits: Visit[]) {
    this.#window = window;
    this.slots = visits.flatMap(visit => visit.slots);
    this.look();
  }

  watch(listener: (event: Event) => void): () => void {
    const {navigation} = this.#window;
    // An eviction, or an iframe's push, shows only as `dispose` on the entries that it removes.
    const watchEntries = (): void => {
      for (const entry of navigation.entries()) entry.addEventListener('dispose', listener);
    };
    const onChange = (event: Event): void => {
      watchEntries();
      listener(event);
    };
    watchEntries();
    navigation.addEventListener('currententrychange', onChange);
    return () => {
      navigation.removeEventListener('currententrychange', onChange);
      for (const entry of navigation.entries()) entry.removeEventListener('dispose', listener);
    };
  }

  /**
   * Firefox 153 goes on listing evicted entries, and after a traversal drops live ones in their
   * place, the current one too.
   */
  isUnsound(): boolean {
    const {history, navigation} = this.#window;
    return navigation.entries().length > history.length;
  }

  look(): boolean {
    const {navigation} = this.#window;
    const known = this.slots;
    const find = (key?: string): Slot | undefined => this.slots.find(slot => slot.key === key);
    // A document that is being left has no entries.
    if (!navigation.currentEntry) return false;
    // Going to another document's entry unloads this one, so no guard could undo it.
    this.slots = navigation
      .entries()
      .filter(entry => entry.sameDocument)
      .map(({key, url}) => find(key) ?? {key, url: url!});
    this.here = find(navigation.currentEntry.key)!;
    return !known.includes(this.here);
  }

  travel(slot: Slot, failures: number): void {
    const {history, navigation} = this.#window;
    if (failures < 2) {
      // Where the tab lands is checked afterwards, so a rejection adds nothing.
      const {committed, finished} = navigation.traverseTo(slot.key!);
      void Promise.allSettled([committed, finished]);
    } else {
      // Once its rate limit has dropped a `traverseTo`, Chromium ignores any more for that key.
      history.go(this.slots.indexOf(slot) - this.slots.indexOf(this.here));
    }
  }
}
