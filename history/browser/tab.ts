import {createEntry, type Ids} from '../entry.js';
import {createStack, type Stack} from '../stack.js';
import type {Entry} from '../types.js';
import type {Address} from './address.js';
import {KeyLocator} from './key-locator.js';
import type {Cause, Locator, Slot} from './locator.js';
import {PositionLocator} from './position-locator.js';
import {
  hasId,
  hasRoomForStamp,
  loadVisits,
  readStamp,
  saveVisit,
  storable,
  withStamp,
  type Stamp,
} from './stored.js';

/** The real stack, as entries: reads it, writes it, and remembers it across reloads. */
export class Tab {
  locator: Locator;
  /** Starting from the clock keeps ids apart from those of entries that were forgotten. */
  readonly ids: Ids = {last: Date.now()};

  readonly #window: Window;
  readonly #address: Address;
  #listener!: (event: Event) => void;
  #stopWatching!: () => void;

  constructor(window: Window, address: Address) {
    // `currentEntry` is null in a document with an opaque origin.
    const Locator = window.navigation?.currentEntry ? KeyLocator : PositionLocator;
    this.#window = window;
    this.#address = address;
    this.locator = new Locator(window, loadVisits(window));
    this.#nameSlots('/');
    this.#stamp();
    this.save();
  }

  /** Calls `listener` whenever the tab may have changed. Returns the removal function. */
  watch(listener: (event: Event) => void): () => void {
    this.#listener = listener;
    this.#stopWatching = this.locator.watch(event => {
      const traversed = (event as NavigationCurrentEntryChangeEvent).navigationType === 'traverse';
      // A new locator hears of this very move, since `popstate` comes later.
      if (!(traversed && this.#replaceUnsoundLocator())) listener(event);
    });
    return () => this.#stopWatching();
  }

  /** Catches up with the browser. Returns whether someone has just pushed the current entry. */
  look(cause: Cause): boolean {
    const {ref} = this.locator.here.entry!;
    const pushed = this.locator.look(cause);
    this.#nameSlots(ref);
    if (cause === 'traversed') this.#stamp();
    return pushed;
  }

  /** The entries around the current one, as far as none is missing between them. */
  read(): Stack {
    const {slots, here} = this.locator;
    let run: Slot[] = [];
    for (const slot of slots) {
      const followsGap = slot.position! - 1 > (run.at(-1)?.last ?? Infinity);
      if (followsGap && run.includes(here)) break;
      run = followsGap ? [slot] : [...run, slot];
    }
    return createStack(
      run.map(slot => slot.entry!),
      run.indexOf(here),
    );
  }

  /** Returns whether the browser took the write. */
  write(type: 'push' | 'replace', entry: Entry): boolean {
    const {locator} = this;
    const {position, last} = locator.here;
    const isPush = type === 'push';
    // An absolute URL, or `<base href>` would have a say.
    const url = new URL(this.#address.toHRef(entry.ref), this.#window.location.href).href;
    const likelyPosition = isPush && last !== undefined ? last + 1 : position;
    if (isPush) this.#stamp();
    if (!this.#store(type, url, entry, likelyPosition)) return false;

    if (isPush) locator.look('pushed');
    this.#fill(entry);
    // The true position is known only after the push.
    if (isPush) this.#stamp();
    return true;
  }

  /** Stamps the current entry again. Returns `false` if the browser is refusing history calls. */
  restamp(): boolean {
    const {entry, position} = this.locator.here;
    const {history, location} = this.#window;
    return (
      !hasRoomForStamp(history.state) || this.#store('replace', location.href, entry!, position)
    );
  }

  /** Returns whether the browser may have taken the request. */
  travel(slot: Slot, failures: number): boolean {
    if (failures && this.#replaceUnsoundLocator()) return false;
    this.#stamp();
    try {
      this.locator.travel(slot, failures);
      return true;
    } catch {
      // Firefox's rate limit throws from `go()` too.
      return false;
    }
  }

  save(): void {
    const {slots, here, offset = 0} = this.locator;
    saveVisit(this.#window, {
      slots: slots.map(slot => ({...slot, entry: undefined})),
      index: slots.indexOf(here),
      length: this.#window.history.length,
      offset,
    });
  }

  #replaceUnsoundLocator(): boolean {
    if (!this.locator.isUnsound?.()) return false;
    this.#stopWatching();
    this.locator = new PositionLocator(this.#window, [], this.locator);
    this.watch(this.#listener);
    return true;
  }

  /** Marks the current entry as ours, unless it is already. Another script may have wiped it. */
  #stamp(): void {
    const {entry, position} = this.locator.here;
    const stamp = readStamp(this.#window.history.state);
    if (stamp?.id !== entry!.id || stamp.position !== position) this.restamp();
  }

  /** Past its rate limit, Chromium ignores a write and the other browsers throw. */
  #store(type: 'push' | 'replace', url: string, {id, data}: Stamp, position?: number): boolean {
    const {history, location} = this.#window;
    const [state, href] = [history.state as unknown, location.href];
    const stamped = withStamp(type === 'replace' && state, {id, data, position});
    try {
      history[`${type}State`](stamped, '', url);
    } catch (error) {
      if ((error as Error)?.name === 'SecurityError') return false;
      // The address matters more than data that this browser will not store.
      if (data !== undefined && history.state === state) {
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
    if (stamp && !hasId(slots, stamp.id)) here.id ??= stamp.id;
    this.ids.last = Math.max(this.ids.last, ...slots.map(slot => slot.id ?? 0));

    for (const slot of slots) {
      if (slot.entry) continue;
      let {data} = slot;
      slot.reveal = stored => (data ??= stored);
      slot.entry = Object.freeze({
        id: (slot.id ??= ++this.ids.last),
        ref: refOf(slot.url),
        get data() {
          return data;
        },
      });
    }

    here.reveal?.(stamp?.data);
    here.reveal = undefined;
    const {id, ref, data} = here.entry!;
    if (here.url !== location.href && refOf(location.href) !== ref) {
      this.#fill(createEntry(id, refOf(location.href), data));
    }
    here.url = location.href;
  }

  /** Records what the current entry holds. */
  #fill(entry: Entry): void {
    const {href} = this.#window.location;
    Object.assign(this.locator.here, {entry, id: entry.id, url: href, data: storable(entry.data)});
  }
}
