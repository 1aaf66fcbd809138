import {addressOf, hasId, type Entry} from '../../model/entry.js';
import {isPlainObject} from '../../model/json.js';
import {coerceRef} from '../../model/ref.js';
import type {Address} from './address.js';
import {KeyLocator} from '../locators/key-locator.js';
import type {Cause, Locator, Slot} from '../locators/locator.js';
import {PositionLocator} from '../locators/position-locator.js';
import {loadVisits, saveVisit} from './record.js';
import {createStamp, foreignKeysOf, hasRoomForStamp, readStamp, withStamp} from './stamp.js';
import {Writer, fixedPath, type WriteResult} from './writer.js';

/** The real stack, as entries: reads it, writes it, and remembers it across reloads. */
export class Tab {
  locator: Locator;
  readonly writer: Writer;
  /** Starting from the clock keeps ids apart from those of entries that were forgotten. */
  readonly ids = {last: Date.now()};
  /** Whether the keys of an entry's data also stand at the top of its state. */
  mirrors = false;

  readonly #window: Window;
  readonly #address: Address;
  /** Data that is really other scripts' state. It stays theirs, so no stamp holds it. */
  readonly #borrowed = new WeakSet<object>();

  constructor(window: Window, address: Address) {
    this.#window = window;
    this.#address = address;
    this.writer = new Writer(window);
    const visits = loadVisits(window);
    this.locator = this.#canUseKeys()
      ? new KeyLocator(window, visits)
      : new PositionLocator(window, visits);
    this.#readEntries('/', true);
    this.#stamp();
  }

  /** Whether a look would find nothing new. It takes constant time. */
  isCurrent(cause: Cause): boolean {
    return this.locator.isCurrent(cause) && this.#window.location.href === this.locator.here.url;
  }

  /** Catches up with the browser. Returns whether someone has just pushed the current entry. */
  look(cause: Cause): boolean {
    const {ref} = this.locator.here.entry!;
    this.#checkLocator();
    const pushed = this.locator.look(cause);
    this.#readEntries(ref, false);
    if (cause === 'traversed') this.#stamp();
    return pushed;
  }

  write(type: 'push' | 'replace', entry: Entry): WriteResult {
    let url;
    try {
      url = this.#address.toURL(addressOf(entry));
    } catch (error) {
      return fixedPath(entry.ref, error);
    }
    if (type === 'push') this.#stamp();
    const result = this.#store(type, entry, url);
    // The true position is known only after the write.
    if (result === 'written' && this.locator.here.position !== undefined) this.#stamp();
    return result;
  }

  /** Stamps the current entry again. Returns `false` if the browser is refusing history calls. */
  restamp(): boolean {
    if (!hasRoomForStamp(this.#window.history.state)) return true;
    return this.#store('replace', this.locator.here.entry!) !== 'limited';
  }

  /** Returns whether the browser may have taken the request. */
  travel(slot: Slot, failures: number): boolean {
    if (failures && this.locator instanceof KeyLocator) this.locator.checkLength();
    if (this.#checkLocator()) return false;
    this.#stamp();
    this.writer.lastEvent = undefined;
    try {
      this.locator.travel(slot, failures);
      return true;
    } catch {
      // Firefox's rate limit throws from `go()` too.
      return false;
    }
  }

  /** The state that others wrote on the current entry, for a history that mirrors its data. */
  borrowState(): object | undefined {
    const others = foreignKeysOf(this.#window.history.state, false);
    if (!this.mirrors || !others) return undefined;
    this.#borrowed.add(others);
    return others;
  }

  save(states: Map<number, Map<string, unknown>>): void {
    const {slots, here, offset} = this.locator;
    saveVisit(this.#window, {
      slots: slots.map(({entry, reveal: _reveal, ...slot}) => {
        const state = states.get(slot.id!);
        return {...slot, data: entry!.data, state: state?.size ? [...state] : undefined};
      }),
      index: slots.indexOf(here),
      length: this.#window.history.length,
      offset,
    });
  }

  #canUseKeys(): boolean {
    const {history, navigation} = this.#window;
    // `currentEntry` is null in a document with an opaque origin.
    const entry = navigation?.currentEntry;
    if (!entry || readStamp(history.state)?.position === undefined) return !!entry;
    // An earlier load did without the API. It gets another chance if it follows a write.
    return this.writer.touch() && navigation.currentEntry !== entry;
  }

  /** Goes on without the Navigation API once it has been caught out, and says so. */
  #checkLocator(): boolean {
    const {locator} = this;
    if (!locator.isUnsound?.()) return false;
    locator.stopWatching?.();
    this.locator = new PositionLocator(this.#window, locator);
    return true;
  }

  /** Marks the current entry as ours, unless it is already. Another script may have wiped it. */
  #stamp(): void {
    const stamp = readStamp(this.#window.history.state);
    const {id, position, ref, dead} = this.locator.here;
    const isRight =
      stamp &&
      stamp.id === id &&
      stamp.position === position &&
      stamp.ref === ref &&
      stamp.dead === dead;
    if (!isRight) this.restamp();
  }

  /** Writes an entry with its stamp. Without a `url`, the address stays. */
  #store(type: 'push' | 'replace', entry: Entry, url?: string): WriteResult {
    const {history, location} = this.#window;
    const {here} = this.locator;
    const {id, dead, data} = entry;
    const position = type === 'push' && here.last !== undefined ? here.last + 1 : here.position;
    const stamp = createStamp(entry, position);
    if (this.#borrowed.has(data as object)) stamp.data = undefined;
    // What others keep on an entry must not pass to the one that takes its place.
    const others = here.id === id ? foreignKeysOf(history.state, this.mirrors) : undefined;
    const mirrored = this.mirrors && isPlainObject(data) ? {...others, ...data} : others;

    let result = this.writer.write(type, withStamp(mirrored, stamp), url);
    if (typeof result === 'object' && data !== undefined) {
      // The address matters more than data that this browser will not store.
      const refusal = result;
      result = this.writer.write(type, withStamp(others, {...stamp, data: undefined}), url);
      if (result === 'written') console.error(refusal.cause);
    }
    if (result !== 'written') return result;

    this.locator.noteWrite(type);
    const slot = this.locator.here;
    slot.entry = entry;
    slot.id = id;
    slot.url = location.href;
    slot.ref = stamp.ref;
    slot.dead = dead;
    this.#checkLocator();
    return result;
  }

  /** Gives every slot an entry. One whose address is outside the app gets `shownRef`. */
  #readEntries(shownRef: string, isLoading: boolean): void {
    const {slots, here} = this.locator;
    const {history, location} = this.#window;
    const stamp = readStamp(history.state);
    // Another script's push may have copied the stamp of a neighbour.
    const own = stamp && (stamp.id === here.id || !hasId(slots, stamp.id)) ? stamp : undefined;
    const address = this.#address.toRef(location.href);
    const isUnread = !here.entry || here.reveal;

    if (here.url !== location.href) here.ref = undefined;
    here.url = location.href;
    if (own && !here.entry) here.id = own.id;
    if (own && isUnread) {
      here.ref = own.mask === address && typeof own.ref === 'string' ? own.ref : undefined;
      here.dead = own.dead;
    }
    // A document that loads on a masked entry shows its address, as a copied link does.
    if (isLoading) here.ref = undefined;
    // A dead entry with no page before it has to serve as the page.
    if (slots.every((slot, i) => slot.dead || i > slots.indexOf(here))) here.dead = undefined;

    this.ids.last = Math.max(this.ids.last, ...slots.map(slot => slot.id ?? 0));
    for (const slot of slots) slot.entry ??= this.#recall(slot, shownRef);
    if (here.reveal) {
      // The entry's own state beats the stored copy, unless it was wiped.
      const data = own || here.entry!.data === undefined ? stamp?.data : here.entry!.data;
      here.reveal(data === undefined ? this.borrowState() : data);
      here.reveal = undefined;
    }
    const {id, ref, mask, dead, data} = here.entry!;
    const now = this.#describe(here, shownRef);
    if (now.ref !== ref || now.mask !== mask || now.dead !== dead) {
      here.entry = Object.freeze({id, ...now, data});
    }
  }

  /** The entry of a slot that the tab may not have been on since the page loaded. */
  #recall(slot: Slot, shownRef: string): Entry {
    let {data} = slot;
    slot.reveal = revealed => (data = revealed);
    return Object.freeze({
      id: (slot.id ??= ++this.ids.last),
      ...this.#describe(slot, shownRef),
      get data() {
        return data;
      },
    });
  }

  #describe({url, ref, dead}: Slot, shownRef: string): Omit<Entry, 'id' | 'data'> {
    const address = this.#address.toRef(url) ?? shownRef;
    return {...(ref ? {ref: coerceRef(ref), mask: address} : {ref: address}), ...(dead && {dead})};
  }
}
