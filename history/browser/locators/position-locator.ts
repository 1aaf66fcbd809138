import {loadTypeOf} from '../../../internal/load-type.js';
import {
  isBetween,
  type Cause,
  type Locator,
  type ReadMark,
  type Trip,
} from '../../model/locator.js';
import type {Spot, Visit} from '../../model/record.js';
import {withoutFragment} from '../../model/ref.js';
import {guessPosition, type Span} from './position-guess.js';
import {ENTRY_CAP, SlotList} from './slot-list.js';

/** What has happened to the tab since the last look. */
interface Finding {
  /** `'frame'` is an entry that an iframe added, or that another script pushed with our state. */
  readonly type: 'nothing' | 'push' | 'traversal' | 'frame';
  /** Whether the number of entries changed. Ahead of a traversal, that was an unseen push. */
  readonly resized: boolean;
  /** The position in the current entry's stamp. */
  readonly stamped: number | undefined;
}

/** Knows the tab without the Navigation API: from stamped positions and `history.length`. */
export class PositionLocator extends SlotList implements Locator<Spot> {
  declare slots: Span[];
  declare here: Span;

  #length: number;
  /**
   * The lengths that the engine's pushes have outdated since the tab last travelled. A traversal
   * that set out before them brings one of these back for a moment, in Chromium 156.
   */
  readonly #outdatedLengths = new Set<number>();
  /** The position that the last `go()` should reach, until the tab moves. */
  #aim: number | undefined;
  /** Where `location.replace('#x')` would have left the same traces as the push that was assumed. */
  #maybeOverwritten: number | undefined;

  /** Starts from what is remembered of this document, or takes over from another locator. */
  constructor(window: Window, readMark: ReadMark, source: Visit<Spot>[] | SlotList) {
    super(window, readMark);
    const {history, location} = window;
    this.#length = history.length;
    if (source instanceof SlotList) {
      const {slots, here, lost} = source;
      this.lost = lost;
      this.#resume({slots, index: slots.indexOf(here), length: history.length, offset: 0});
      return;
    }

    const stamp = readMark();
    const load = loadTypeOf(window);
    // A script that runs earlier may wipe the stamp on every load.
    const seenBefore = load && load !== 'navigate';
    const isHere = (slot: Spot): boolean | undefined =>
      stamp ? slot.id === stamp.id : seenBefore && slot.url === location.href;
    const visit = source.find(({slots}) => slots.some(isHere));
    if (visit) {
      this.#resume(visit);
      this.look(load === 'back_forward' ? 'returned' : 'polled');
    } else {
      const position = stamp?.position ?? history.length - 1;
      this.offset = Math.max(0, position + 1 - history.length);
      this.#land(position);
    }
  }

  isCurrent(cause: Cause): boolean {
    const {history} = this.window;
    return (
      cause === 'polled' && history.length === this.#length && this.readMark()?.id === this.here.id
    );
  }

  look(cause: Cause): boolean {
    const finding = this.#describe(cause);
    this.#apply(finding, cause);
    return finding.type === 'push';
  }

  noteWrite(type: 'push' | 'replace'): void {
    if (type === 'replace') return;
    const {length} = this.window.history;
    this.#outdatedLengths.add(this.#length);
    // Below the cap nothing is evicted, so a length that is short of the known entries is a lag.
    const known = this.slots.lastIndexOf(this.here) + 2;
    this.#length =
      length < ENTRY_CAP && this.#outdatedLengths.has(length) ? Math.max(length, known) : length;
    this.#addPushed();
  }

  travel(slot: Spot, failures: number): Trip {
    const to = slot as Span;
    const {position, last} = this.here;
    const sign = Math.sign(to.position - position);
    const origin = sign > 0 ? last : position;
    const distance = Math.abs((to.home ?? to.position) - origin);
    // Overshooting could leave the app. Evicted entries may have lain anywhere on the way, and a
    // journey that went nowhere may have aimed past the end.
    const step = sign * (failures ? 1 : Math.max(1, distance - this.offset));
    this.#aim = origin + step;
    this.window.history.go(step);
    return {
      explains: (from, here) => {
        const moved = here.position! - (sign > 0 ? from.last : from.position)!;
        // The positions of evicted entries are passed over.
        return moved === step || (this.offset > 0 && moved / step > 1);
      },
    };
  }

  /** A step onto an entry of an iframe fires no event. */
  /** Counting cannot tell who has written. */
  overwrittenURL(): undefined {}

  mayHaveEnded(): boolean {
    const {slots, here, window} = this;
    const aim = this.#aim;
    const isSpanned = ({position, last}: Span): boolean => position <= aim! && aim! <= last;
    // At the cap, such entries leave the length as it was.
    const mayBeUnseen = window.length > 0 && this.#length >= ENTRY_CAP;
    return (
      mayBeUnseen || [here, ...slots.filter(isSpanned)].some(slot => slot.last > slot.position)
    );
  }

  checked(): this {
    return this;
  }

  /** Without the API, nothing but `popstate` tells of a change. */
  watch(): void {}

  stopWatching(): void {}

  /** Another script's push can destroy the entries ahead and leave the length as it was. */
  forgetUnreachable(slot: Spot, misses: number): boolean {
    const {slots, here} = this;
    // A step onto an entry of an iframe looks idle too.
    const gone = slot.position! > here.position && misses > this.#length - slots.length + 1;
    if (gone) {
      this.#dropAhead();
      here.last = here.home = this.#top;
      this.#aim = undefined;
    }
    return gone;
  }

  /** The position of the tab's newest entry. */
  get #top(): number {
    return this.#length - 1 + this.offset;
  }

  /** Slots that were known by key get positions, with the last taken for the tab's last. */
  #resume({slots, index, length, offset}: Visit<Spot>): void {
    if (slots[0]!.key) {
      const first = Math.max(0, length - slots.length);
      offset = first + slots.length - length;
      slots.forEach((slot, i) => {
        slot.position = slot.last = slot.home = first + i;
        slot.key = undefined;
      });
    }
    this.slots = slots as Span[];
    this.here = this.slots[index]!;
    this.offset = offset;
    this.#length = length;
  }

  #describe(cause: Cause): Finding {
    const {history, location} = this.window;
    const {position, url} = this.here;
    const stamped = this.#readPosition();
    // Firefox 153 counts past its cap for a moment, and then returns to a length that is true.
    const mayLag = stamped !== undefined && this.#length <= ENTRY_CAP;
    const lags = mayLag && this.#outdatedLengths.has(history.length);
    const resized = history.length !== this.#length && !lags;
    const travelled = cause === 'traversed' || cause === 'returned';

    let type: Finding['type'] = 'nothing';
    if (cause === 'traversed' && this.#isNewFragment(resized)) type = 'push';
    else if (travelled || (stamped ?? position) !== position) type = 'traversal';
    else if (resized) type = stamped === undefined || location.href !== url ? 'push' : 'frame';
    return {type, resized, stamped};
  }

  #apply({type, resized, stamped}: Finding, cause: Cause): void {
    const {history, location} = this.window;
    const from = this.here;
    if (resized || type === 'push') this.#length = history.length;
    if (type !== 'nothing' && history.length === this.#length) this.#outdatedLengths.clear();

    // A push drops what lay ahead. One that left the document may have taken a lone entry's place.
    const returned = cause === 'returned';
    const displaced = returned && stamped === from.position && from.last + 1 === this.#top;
    if (resized || displaced || type === 'push') this.#dropAhead();

    if (type === 'push') {
      this.#addPushed();
      if (cause === 'traversed' && !resized) this.#maybeOverwritten = from.position;
      return;
    }
    if (resized && !returned) from.last = from.home = Math.max(this.#top, from.position);
    if (type === 'traversal') {
      const {slots, offset} = this;
      const clues = {slots, from, offset, href: location.href, aim: this.#aim};
      const position = stamped ?? guessPosition({...clues, resized: resized && !returned});
      this.#dropPassedOver(from.position, position);
      this.#land(position);
    }
    this.#dropEvicted();
  }

  #addPushed(): void {
    const from = this.here;
    const position = Math.max(this.#top, from.position + 1);
    from.last = from.home = position - 1;
    // At the cap, a push evicts an entry and leaves the length as it was.
    this.offset += position - this.#top;
    this.#aim = this.#maybeOverwritten = undefined;
    this.append({url: this.window.location.href, position, last: position});
    this.#dropEvicted();
  }

  #dropAhead(): void {
    this.keep(slot => slot.position! <= this.here.position);
  }

  #dropEvicted(): void {
    const {slots} = this;
    while (slots.length > this.#length && slots[0] !== this.here) this.lost.push(slots.shift()!);
  }

  /**
   * One step cannot pass over an entry. Unless the user jumped just then, that entry is gone: it was
   * evicted from the middle, as Chromium 156 does, or overwritten by what looked like a push.
   */
  #dropPassedOver(from: number, to: number): void {
    const aim = this.#aim;
    const passed = aim === from + Math.sign(to - from) && aim !== to;
    if (!passed || !(this.offset || aim === this.#maybeOverwritten)) return;
    this.keep(slot => !isBetween(slot.position!, from, to));
    // The entry that overwrote it takes its number.
    if (!this.offset && aim < from) this.here.position = this.here.last = this.here.home = aim;
  }

  /** An entry from before a takeover has a stamp with no position, or with an outdated one. */
  #readPosition(): number | undefined {
    const stamp = this.readMark();
    if (!stamp) return undefined;
    const named = this.slots.filter(slot => slot.id === stamp.id).map(slot => slot.position);
    return named.includes(stamp.position!) ? stamp.position : (named[0] ?? stamp.position);
  }

  /** An anchor or a typed hash fires `popstate` too, on a new entry without state. */
  #isNewFragment(resized: boolean): boolean {
    const {url, last} = this.here;
    const {history, location} = this.window;
    const {href} = location;
    const top = this.#top;
    const fitsLength = top === last + 1 || (top === last && history.length >= ENTRY_CAP);
    return (
      history.state === null &&
      href !== url &&
      href.startsWith(`${withoutFragment(url)}#`) &&
      (resized || (fitsLength && this.#aim === undefined))
    );
  }

  #land(position: number): void {
    this.#aim = undefined;
    let slot = this.slots.find(known => known.position === position);
    if (slot) {
      slot.home = this.here.position > position ? slot.last : position;
    } else {
      const before = this.slots.filter(known => known.position < position);
      const previous = before.at(-1);
      slot = {url: this.window.location.href, position, last: position};
      if (previous && previous.last >= position) {
        slot.last = previous.last;
        previous.last = previous.home = position - 1;
      }
      this.slots.splice(before.length, 0, slot);
    }
    this.here = slot;
  }
}
