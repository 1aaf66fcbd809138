import {hasId} from '../../model/entry.js';
import type {Cause, Locator, ReadMark, Trip} from '../../model/locator.js';
import type {Spot, Visit} from '../../model/record.js';
import {PositionLocator} from './position-locator.js';
import {ENTRY_CAP, SlotList} from './slot-list.js';

/** Knows the tab through the Navigation API, for as long as that agrees with the other sources. */
export class KeyLocator extends SlotList implements Locator<Spot> {
  /** The API's current entry at the last look. Every write and traversal gives another object. */
  #current: NavigationHistoryEntry;
  #provedWrong = false;
  /** Whether the browser has given up the last journey. */
  #journey = {isRejected: false};
  #isByScript = false;
  /** The address that the tab has travelled to, until there is a push or someone else's write. */
  #landingURL: string | undefined;
  readonly #unsettled = new WeakSet<Spot>();
  #listener: ((cause: Cause) => void) | undefined;

  constructor(window: Window, readMark: ReadMark, visits: Visit<Spot>[]) {
    super(window, readMark);
    const current = (this.#current = window.navigation.currentEntry!);
    const records = visits.flatMap(visit => visit.slots);
    // WebKitGTK 2.50 makes new keys at each load, so records are also found by their place.
    const id = readMark()?.id;
    const neighbours = visits.find(({slots}) => hasId(slots, id))?.slots ?? [];
    const shift = neighbours.findIndex(slot => slot.id === id) - current.index;

    for (const {key, url, index} of this.#entries()) {
      const byKey = records.find(record => record.key === key);
      const record = byKey ?? neighbours[index + shift];
      const {position: _position, last: _last, home: _home, ...known} = record ?? {};
      // A key is proof. The address may differ all the same, by a `user:password@` for one.
      const isSame = byKey || record?.url === url || record?.url === '';
      const isKnown = isSame && !hasId(this.slots, record!.id);
      this.slots.push({...(isKnown && known), key, url: url!});
    }
    this.here = this.slots.find(slot => slot.key === current.key)!;
  }

  watch(listener: (cause: Cause) => void): void {
    this.#listener = listener;
    this.window.navigation.addEventListener('navigate', this.#onNavigate);
    this.window.navigation.addEventListener('currententrychange', this.#onChange);
    this.#entries().forEach(this.#watchEntry);
  }

  stopWatching(): void {
    this.window.navigation.removeEventListener('navigate', this.#onNavigate);
    this.window.navigation.removeEventListener('currententrychange', this.#onChange);
    for (const entry of this.#entries()) entry.removeEventListener('dispose', this.#onDispose);
  }

  checked(afterFailure?: boolean): Locator<Spot> {
    const {window} = this;
    if (afterFailure) this.#checkLength();
    // In a private window of WebKitGTK 2.50, the entries follow no write and no traversal:
    // https://bugs.webkit.org/show_bug.cgi?id=308115, and bugs 310256 and 314976.
    const url = window.navigation.currentEntry?.url;
    // Only the document's URL has the `user:password@` that the page was opened with.
    const isAddressRight = url === window.location.href || url === window.document.URL;
    if (isAddressRight && !this.#provedWrong) return this;
    this.stopWatching();
    return new PositionLocator(window, this.readMark, this);
  }

  isCurrent(cause: Cause): boolean {
    const {currentEntry} = this.window.navigation;
    // A document that is being left has no entries.
    if (!currentEntry) return cause !== 'traversed';
    const mayHaveLostEntries = cause === 'signalled' || cause === 'returned';
    return currentEntry === this.#current && !mayHaveLostEntries;
  }

  look(): boolean {
    const current = this.window.navigation.currentEntry!;
    const entries = this.#entries();
    const keys = new Set(entries.map(entry => entry.key));
    const known = new Map(this.slots.map(slot => [slot.key, slot]));
    const isNew = !known.has(current.key);
    // WebKitGTK 2.50 changes the key of an entry that is replaced after a traversal.
    const isRenamed = isNew && !keys.has(this.here.key!) && known.size === keys.size;
    if (isRenamed) known.set((this.here.key = current.key), this.here);

    if (current !== this.#current) {
      const hasTravelled = !isNew && current.key !== this.here.key;
      this.#landingURL = hasTravelled ? current.url! : undefined;
    }
    this.keep(slot => keys.has(slot.key!));
    this.slots = entries.map(({key, url}) => known.get(key) ?? {key, url: url!});
    this.here = this.slots.find(slot => slot.key === current.key)!;
    this.#current = current;
    entries.forEach(this.#watchEntry);
    return isNew && !isRenamed;
  }

  noteWrite(type: 'push' | 'replace'): void {
    const previous = this.#current;
    const current = (this.#current = this.window.navigation.currentEntry ?? previous);
    const {key} = current;
    this.#provedWrong ||= current === previous;
    if (type === 'replace') {
      this.here.key = key;
      return;
    }
    const left = this.here;
    this.#landingURL = undefined;
    this.append({key, url: ''});
    // In a page that Chromium 156 is prerendering, a push replaces:
    // https://wicg.github.io/nav-speculation/prerendering.html#always-replacement
    if (key === left.key && !this.#provedWrong) this.keep(slot => slot !== left);
    else this.#watchEntry(previous);
  }

  travel(slot: Spot, failures: number): Trip {
    const {history, navigation} = this.window;
    const journey: {isRejected: boolean} = (this.#journey = {isRejected: false});
    if (failures < 2) {
      const {committed, finished} = navigation.traverseTo(slot.key!);
      // WebKitGTK 2.50 never settles a call that is made before the last for that key has settled.
      const tracksItself = !this.#unsettled.has(slot);
      this.#unsettled.add(slot);
      let isOver = false;
      void Promise.all([committed, finished]).catch(() => (journey.isRejected = true));
      void Promise.allSettled([committed]).then(() => {
        isOver = true;
        this.#unsettled.delete(slot);
      });
      return {
        explains: (_, here) => !isOver && here === slot,
        tracksItself,
        isByScript: () => this.#isByScript,
      };
    }
    // Once its rate limit has dropped a `traverseTo`, Chromium 156 ignores any more for that key.
    const distance = (from: Spot, to: Spot): number =>
      this.slots.indexOf(to) - this.slots.indexOf(from);
    const delta = distance(this.here, slot);
    history.go(delta);
    return {explains: (from, here) => distance(from, here) === delta};
  }

  mayHaveEnded(): boolean {
    return this.#journey.isRejected;
  }

  overwrittenURL(): string | undefined {
    const url = this.#landingURL;
    const isOverwritten = url !== undefined && url !== this.here.url && !this.#provedWrong;
    return isOverwritten && this.window.navigation.currentEntry === this.#current ? url : undefined;
  }

  /** The API lists no entry that is gone. */
  forgetUnreachable(): boolean {
    return false;
  }

  /**
   * Firefox 153 goes on listing evicted entries, and after a traversal drops live ones in their
   * place. Below the cap, a list that is too long means only that `history.length` lags. So does
   * one just after a push, so call this only when the tab has travelled, or has failed to.
   */
  #checkLength(): void {
    const {history, navigation} = this.window;
    this.#provedWrong ||=
      history.length >= ENTRY_CAP && navigation.entries().length > history.length;
  }

  /** Going to another document's entry unloads this one, so no guard could undo it. */
  #entries(): NavigationHistoryEntry[] {
    return this.window.navigation.entries().filter(entry => entry.sameDocument);
  }

  /** An eviction, or an iframe's push, shows only as `dispose` on the entries that it removes. */
  readonly #watchEntry = (entry: NavigationHistoryEntry): void => {
    entry.addEventListener('dispose', this.#onDispose);
  };

  readonly #onNavigate = ({userInitiated}: NavigateEvent): void => {
    this.#isByScript = userInitiated === false;
  };

  readonly #onChange = ({navigationType}: NavigationCurrentEntryChangeEvent): void => {
    if (navigationType === 'traverse') this.#checkLength();
    // The next locator hears of this very move, since `popstate` comes later.
    if (!this.#provedWrong) this.#listener!('signalled');
  };

  /** At the cap every push evicts, so that case reads no list from the browser. */
  readonly #onDispose = ({target}: Event): void => {
    const {key} = target as NavigationHistoryEntry;
    const {slots, here} = this;
    const index = slots.findIndex(slot => slot.key === key);
    if (index < 0 || key === here.key) return;
    const isEvicted = index < slots.lastIndexOf(here);
    if (isEvicted) this.lost.push(...slots.splice(index, 1));
    this.#listener!(isEvicted ? 'polled' : 'signalled');
  };
}
