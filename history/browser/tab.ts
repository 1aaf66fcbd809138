import {createEntry} from '../entry.js';
import type {Entry} from '../types.js';
import type {Address} from './address.js';
import {KeyLocator} from './key-locator.js';
import type {Cause, Locator, Slot} from './locator.js';
import {PositionLocator} from './position-locator.js';
import {
  fromJSON,
  hasRoomForStamp,
  loadVisits,
  readStamp,
  saveVisit,
  toJSON,
  withStamp,
  type Stamp,
} from './stored.js';

/** The real stack, as entries: reads it, writes it, and remembers it across reloads. */
export class Tab {
  readonly locator: Locator;
  /** Gives an id to an entry that someone else made. */
  nextId: () => number;

  readonly #window: Window;
  readonly #address: Address;
  readonly #visitName: number;

  constructor(window: Window, address: Address) {
    const visits = loadVisits(window);
    // `currentEntry` is null in a document with an opaque origin.
    const locator = window.navigation?.currentEntry
      ? new KeyLocator(window.navigation, visits)
      : new PositionLocator(window, visits);
    // Starting from the clock keeps ids apart from those of entries that were forgotten.
    let lastId = Math.max(Date.now(), ...locator.slots.map(slot => slot.id ?? 0));

    this.#window = window;
    this.#address = address;
    this.locator = locator;
    this.nextId = () => ++lastId;
    this.#visitName = locator.visit?.name ?? lastId;
    this.#nameSlots('/');
    this.stamp();
  }

  /** Catches up with the browser. Returns whether the tab landed where it was sent. */
  look(cause: Cause): boolean {
    const {locator} = this;
    const {ref} = locator.here.entry!;
    const expected = locator.look(cause);
    this.#nameSlots(ref);
    if (cause === 'traversed') this.stamp();
    return expected;
  }

  /** Marks the current entry as ours, unless it is already. Another script may have wiped it. */
  stamp(): void {
    const {entry, position} = this.locator.here;
    const {history, location} = this.#window;
    const stamp = readStamp(history.state);
    if (
      (stamp?.id !== entry!.id || stamp.position !== position) &&
      hasRoomForStamp(history.state)
    ) {
      this.#store('replace', location.href, entry!, position);
    }
  }

  /** Returns whether the browser took the write. */
  write(type: 'push' | 'replace', entry: Entry): boolean {
    const {locator} = this;
    const {position, last} = locator.here;
    const isPush = type === 'push';
    const url = new URL(this.#address.toHRef(entry.ref), this.#window.location.href).href;
    const likelyPosition = isPush && last !== undefined ? last + 1 : position;
    if (isPush) this.stamp();
    if (!this.#store(type, url, entry, likelyPosition)) return false;

    if (isPush) locator.look('pushed');
    this.#fill(locator.here, entry);
    // The true position is known only after the push.
    if (isPush) this.stamp();
    return true;
  }

  /** Returns whether the browser may have taken the request. */
  travel(slot: Slot): boolean {
    this.stamp();
    try {
      this.locator.travel(slot);
      return true;
    } catch {
      // Firefox's rate limit throws from `go()` too.
      return false;
    }
  }

  save(): void {
    const {slots, here, offset = 0} = this.locator;
    saveVisit(this.#window, {
      name: this.#visitName,
      slots: slots.map(({url, id, json, key, position, last}) => {
        return {url, id, json, key, position, last};
      }),
      index: slots.indexOf(here),
      length: this.#window.history.length,
      offset,
    });
  }

  /** Past its rate limit, Chromium ignores a write and the other browsers throw. */
  #store(type: 'push' | 'replace', url: string, {id, data}: Stamp, position?: number): boolean {
    const {history, location} = this.#window;
    const [state, href] = [history.state as unknown, location.href];
    try {
      history[`${type}State`](
        withStamp(type === 'replace' && state, {id, data, position}),
        '',
        url,
      );
    } catch (error) {
      // The address matters more than data that this browser will not store.
      const blameData = data !== undefined && (error as Error)?.name !== 'SecurityError';
      if (blameData && history.state === state) {
        console.error(error);
        return this.#store(type, url, {id}, position);
      }
    }
    return history.state !== state || location.href !== href;
  }

  /** Gives every slot an entry. One whose address is outside the app gets `shownRef`. */
  #nameSlots(shownRef: string): void {
    const {slots, here} = this.locator;
    const {history, location} = this.#window;
    const refOf = (url: string): string => this.#address.toRef(url) ?? shownRef;
    const stamp = readStamp(history.state);
    // Another script's push may have copied the stamp of a neighbour.
    const isOwnStamp = stamp && !slots.some(slot => slot !== here && slot.id === stamp.id);

    for (const slot of slots) {
      if (slot.entry) continue;
      slot.id ??= slot === here && isOwnStamp ? stamp.id : this.nextId();
      let data = fromJSON(slot.json);
      slot.reveal = stored => (data ??= stored);
      slot.entry = Object.freeze({
        id: slot.id,
        ref: refOf(slot.url),
        get data() {
          return data;
        },
      });
    }

    if (stamp) here.reveal?.(stamp.data);
    here.reveal = undefined;
    const {id, ref, data} = here.entry!;
    const moved = here.url !== location.href && refOf(location.href) !== ref;
    this.#fill(here, moved ? createEntry(id, refOf(location.href), data) : here.entry!);
  }

  /** Records what the current entry holds. */
  #fill(slot: Slot, entry: Entry): void {
    if (entry !== slot.entry || !slot.json) slot.json = toJSON(entry.data);
    slot.entry = entry;
    slot.id = entry.id;
    slot.url = this.#window.location.href;
  }
}
