import type {Locator, Slot} from './locator.js';
import type {Visit} from './stored.js';

/** Knows the tab through the Navigation API, whose entries and keys are the truth. */
export class KeyLocator implements Locator {
  readonly signal: [EventTarget, string];
  readonly visit: Visit | undefined;
  slots: Slot[];
  here!: Slot;

  readonly #navigation: Navigation;
  #destination: Slot | undefined;

  constructor(navigation: Navigation, visits: Visit[]) {
    const keys = ownEntries(navigation).map(entry => entry.key);
    this.#navigation = navigation;
    this.signal = [navigation, 'currententrychange'];
    this.visit = visits.find(({slots}) => slots.some(slot => keys.includes(slot.key!)));
    this.slots = this.visit?.slots ?? [];
    this.look();
  }

  look(): boolean {
    const known = new Map(this.slots.map(slot => [slot.key, slot]));
    const previous = this.here;
    this.slots = ownEntries(this.#navigation).map(
      ({key, url}) => known.get(key) ?? {key, url: url!},
    );
    this.here = this.slots.find(slot => slot.key === this.#navigation.currentEntry!.key)!;
    if (this.here === previous) return false;
    const expected = this.here === this.#destination;
    this.travel();
    return expected;
  }

  travel(slot?: Slot): void {
    this.#destination = slot;
    if (!slot) return;
    // Where the tab lands is checked afterwards, so a rejection adds nothing.
    const {committed, finished} = this.#navigation.traverseTo(slot.key!);
    void Promise.allSettled([committed, finished]);
  }
}

/** Going to another document's entry unloads this one, so no guard could undo it. */
function ownEntries(navigation: Navigation): NavigationHistoryEntry[] {
  return navigation.entries().filter(entry => entry.sameDocument);
}
