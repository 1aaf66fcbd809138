import {addressOf, spellings, type Entry} from '../../model/entry.js';
import {Ids} from '../../model/ids.js';
import {isPlainObject} from '../../model/json.js';
import type {Cause, Locator, Slot, Trip} from '../../model/locator.js';
import type {Address} from './address.js';
import {readEntries} from './slot-entries.js';
import {
  createStamp,
  hasRoomForStamp,
  isUnedited,
  readMirroredData,
  readStamp,
  topOf,
  withStamp,
} from './stamp.js';
import {fixedPath, type WriteResult, type Writer} from './writer.js';

/** The real stack, as entries: reads it and writes it. */
export class Tab {
  /** Starting from the clock keeps ids apart from those of entries that were forgotten. */
  readonly ids = new Ids(Date.now());

  readonly #address: Address;
  #locator: Locator;
  #mirrors = false;
  /** While it mirrors: `history.state` at the last look or write. Each write gives another object. */
  #state: unknown;

  constructor(
    readonly window: Window,
    readonly writer: Writer,
    address: Address,
    locator: Locator,
  ) {
    this.#address = address;
    this.#locator = locator;
    this.#readEntries('/', true);
    writer.unseen(() => this.#stamp());
  }

  get locator(): Locator {
    return this.#locator;
  }

  /** Whether the top of an entry's state is its data. */
  get mirrors(): boolean {
    return this.#mirrors;
  }

  startMirroring(): void {
    this.#mirrors = true;
    this.#readData(false);
  }

  /** Reads the current entry's data again, unless the tab has moved. */
  readEdits(): void {
    if (this.window.location.href === this.#locator.here.url) this.#readData(this.#hasNewState());
  }

  /** Whether a look would find nothing new. It takes constant time. */
  isCurrent(cause: Cause): boolean {
    const {location, history} = this.window;
    return (
      this.#locator.isCurrent(cause) &&
      location.href === this.#locator.here.url &&
      (!this.#mirrors || history.state === this.#state)
    );
  }

  /** Catches up with the browser. Returns whether someone has just pushed the current entry. */
  look(cause: Cause): boolean {
    const left = this.#locator.here;
    this.#redoLostWrite();
    this.#checkLocator();
    const pushed = this.#locator.look(cause);
    this.#readEntries(left.entry!.ref, false);
    // A script may have changed a value in place, and the stamp's copy with it.
    const stayed = this.#locator.here === left;
    if (this.#mirrors && (!stayed || this.#hasNewState())) this.#readData(stayed);
    if (cause === 'traversed') this.#stamp();
    return pushed;
  }

  write(type: 'push' | 'replace', entry: Entry): WriteResult {
    const address = addressOf(entry);
    this.#redoLostWrite();
    let url;
    try {
      url = this.#address.resolve(spellings.get(entry), address);
      url ??= this.#isAt(address) ? this.#address.documentURL : this.#address.toURL(address);
    } catch (error) {
      return fixedPath(entry.ref, error);
    }
    if (type === 'push') this.#stamp();
    const result = this.#store(type, entry, url);
    // The true position is known only after the write.
    if (result === 'written' && this.#locator.here.position !== undefined) this.#stamp();
    return result;
  }

  /** Stamps the current entry again. Returns `false` if the browser is refusing history calls. */
  restamp(): boolean {
    if (!hasRoomForStamp(this.window.history.state)) return true;
    return this.#store('replace', this.#locator.here.entry!) !== 'limited';
  }

  /** Returns the trip, if the browser may have taken the request. */
  travel(slot: Slot, failures: number): Trip | undefined {
    this.#redoLostWrite();
    if (this.#checkLocator(failures > 0)) return undefined;
    this.#stamp();
    this.writer.lastEvent = undefined;
    try {
      return this.#locator.travel(slot, failures);
    } catch {
      // Past its rate limit, Firefox 153 throws from `go()` too.
      return undefined;
    }
  }

  /** A journey that may leave the document, so that nothing checks it. */
  goOutside(delta: number): void {
    try {
      this.window.history.go(delta);
    } catch {
      // Past its rate limit Firefox 153 throws, where the others ignore the call.
    }
  }

  /** A write that keeps the ref keeps its spelling: `/app` for `/app/`, or `#token` for `#/token`. */
  #isAt(address: string): boolean {
    const {here} = this.#locator;
    return address === addressOf(here.entry!) && address === this.#address.toRef(here.url);
  }

  /**
   * If the user's traversal and ours head for one entry, Chromium 156 lands on it twice. The second
   * landing fires no event, and puts back the address and the state from before our replace.
   */
  #redoLostWrite(): void {
    const {here} = this.#locator;
    const url = this.#locator.overwrittenURL();
    if (url && url === this.window.location.href) this.#store('replace', here.entry!, here.url);
  }

  /** Goes on without the Navigation API once that has proved wrong, and says so. */
  #checkLocator(afterFailure?: boolean): boolean {
    const locator = this.#locator;
    this.#locator = locator.checked(afterFailure);
    return this.#locator !== locator;
  }

  /** Marks the current entry as ours, unless it is already. Another script may have wiped it. */
  #stamp(): void {
    const stamp = readStamp(this.window.history.state);
    const {id, position, ref, dead} = this.#locator.here;
    const isRight =
      stamp &&
      stamp.id === id &&
      stamp.position === position &&
      stamp.ref === ref &&
      stamp.dead === dead;
    if (!isRight) this.restamp();
  }

  /** Writes an entry with its stamp. Without a `url`, it writes only the stamp. */
  #store(type: 'push' | 'replace', entry: Entry, url?: string): WriteResult {
    const {history, location} = this.window;
    const {here} = this.#locator;
    const {id, dead, data} = entry;
    const position = type === 'push' && here.last !== undefined ? here.last + 1 : here.position;
    const stamp = createStamp(entry, position);
    const isMirrored = this.#mirrors && (data === undefined || isPlainObject(data));
    // What others keep on an entry must not pass to the one that takes its place.
    // Nor must mirrored data outlast a write, which a load may make before `mirrorData()` is called.
    const dropsData = url && (this.#mirrors || readStamp(history.state)?.mirrored);
    const others = here.id === id && !dropsData ? topOf(history.state) : undefined;
    const top = isMirrored && url ? (data as object | undefined) : others;
    if (url ? isMirrored : readStamp(history.state)?.mirrored) stamp.mirrored = true;

    // Trackers take a call with a URL for a page view, and a host alone notes its state with none.
    const isNote =
      this.#mirrors && type === 'replace' && url === location.href && !spellings.has(entry);
    let result = this.writer.write(type, withStamp(top, stamp), isNote ? undefined : url);
    if (typeof result === 'object' && data !== undefined) {
      // The address matters more than data that this browser will not store.
      const refusal = result;
      result = this.writer.write(type, withStamp(others, {...stamp, data: undefined}), url);
      if (result === 'written') console.error(refusal.cause);
    }
    if (result !== 'written') return result;

    this.#locator.noteWrite(type);
    const slot = this.#locator.here;
    slot.entry = entry;
    slot.id = id;
    slot.url = location.href;
    slot.ref = stamp.ref;
    slot.dead = dead;
    if (this.#mirrors) this.#state = history.state;
    this.#checkLocator();
    return result;
  }

  #readEntries(shownRef: string, isLoading: boolean): void {
    const {history, location} = this.window;
    const stamp = readStamp(history.state);
    const data = this.#mirrors ? readMirroredData(history.state) : stamp?.data;
    const sight = {url: location.href, stamp, data, shownRef, isLoading};
    readEntries(this.#locator, this.#address, this.ids, sight);
  }

  #hasNewState(): boolean {
    return this.window.history.state !== this.#state;
  }

  /** Takes the top of the state for the current entry's data, if it `wasWritten` or has been edited. */
  #readData(wasWritten: boolean): void {
    const {here} = this.#locator;
    const state: unknown = (this.#state = this.window.history.state);
    if (!wasWritten && isUnedited(state)) return;
    const data = readMirroredData(state);
    if (data !== here.entry!.data) here.entry = Object.freeze({...here.entry!, data});
  }
}
