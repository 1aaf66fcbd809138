import {isBetween, type Cause, type Locator, type Slot} from './locator.js';
import {readStamp, type Visit} from './stored.js';

/** The lowest cap that a browser puts on a tab's entries. */
const ENTRY_CAP = 50;

/**
 * Positions count every entry of the tab, as `history.go()` does. The entries of iframes, and
 * those that other scripts pushed unseen, make a slot span from `position` to `last`.
 */
interface Span extends Slot {
  position: number;
  last: number;
}

/** Knows the tab without the Navigation API: from stamped positions and `history.length`. */
export class PositionLocator implements Locator {
  slots: Span[] = [];
  here!: Span;
  /** The position of the tab's oldest entry, which is also how many were evicted. */
  offset: number;

  readonly #window: Window;
  #length: number;
  /** The position that the last `go()` should reach, until the tab moves. */
  #aim: number | undefined;
  /** Where `location.replace('#x')` would have left the same traces as the push that was assumed. */
  #maybeOverwritten: number | undefined;

  /** Starts from what is remembered of this document, or takes over from another locator. */
  constructor(window: Window, visits: Visit[], predecessor?: Locator) {
    const {history, location, performance} = window;
    const stamp = readStamp(history.state);
    const [timing] = (performance?.getEntriesByType?.('navigation') ??
      []) as PerformanceNavigationTiming[];
    // A script that runs earlier may wipe the stamp on every load.
    const seenBefore = timing && timing.type !== 'navigate';
    const isHere = (slot: Slot): boolean | undefined =>
      !slot.key && (stamp ? slot.id === stamp.id : seenBefore && slot.url === location.href);
    const visit = predecessor
      ? numberSlots(predecessor, history.length)
      : visits.find(({slots}) => slots.some(isHere));
    const position = stamp?.position ?? history.length - 1;

    this.#window = window;
    this.#length = visit?.length ?? history.length;
    this.offset = visit?.offset ?? Math.max(0, position + 1 - history.length);
    if (visit) {
      this.slots = visit.slots as Span[];
      this.here = this.slots[visit.index]!;
      if (!predecessor) this.look(timing?.type === 'back_forward' ? 'returned' : 'polled');
    } else {
      this.#land(position);
    }
  }

  watch(listener: (event: Event) => void): () => void {
    this.#window.addEventListener('popstate', listener);
    return () => this.#window.removeEventListener('popstate', listener);
  }

  look(cause: Cause): boolean {
    const {history, location} = this.#window;
    const from = this.here;
    const stamped = this.#readPosition();
    const top = history.length - 1 + this.offset;
    const resized = history.length !== this.#length;
    const moved =
      cause === 'traversed' || cause === 'returned' || (stamped ?? from.position) !== from.position;
    // An iframe's push changes the length too, but neither the state nor the address.
    const pushed =
      cause === 'pushed' ||
      (moved
        ? cause === 'traversed' && this.#isNewFragment(resized, top)
        : resized && (stamped === undefined || location.href !== from.url));
    this.#length = history.length;

    // A push drops what lay ahead. One that left the document may have taken a lone entry's place.
    const displaced = cause === 'returned' && stamped === from.position && from.last + 1 === top;
    if (resized || pushed || displaced) {
      this.slots = this.slots.filter(slot => slot.position <= from.position);
      if (cause !== 'returned')
        from.last = from.home = Math.max(top, from.position + (pushed ? 1 : 0));
    }
    if (pushed) {
      // At the cap, a push evicts an entry and leaves the length as it was.
      this.offset += from.last - top;
      this.#maybeOverwritten = cause === 'traversed' && !resized ? from.position : undefined;
      this.#land(from.last);
    } else if (moved) {
      const position = stamped ?? this.#guess(resized && cause === 'traversed');
      this.#dropPassedOver(from.position, position);
      this.#land(position);
    }
    this.slots = this.slots.filter(
      (slot, i, all) => slot === this.here || all.length - i <= history.length,
    );
    return pushed;
  }

  travel(slot: Slot, failures: number): void {
    const to = slot as Span;
    const {position, last} = this.here;
    const sign = Math.sign(to.position - position);
    const origin = sign > 0 ? last : position;
    const distance = Math.abs((to.home ?? to.position) - origin);
    // Overshooting could leave the app. Evicted entries may have lain anywhere on the way, and a
    // journey that went nowhere may have aimed past the end.
    const step = sign * (failures ? 1 : Math.max(1, distance - this.offset));
    this.#aim = origin + step;
    this.#window.history.go(step);
  }

  /** Another script's push can destroy the entries ahead and leave the length as it was. */
  disown(slot: Slot, misses: number): boolean {
    const {slots, here} = this;
    // A step onto an entry of an iframe looks idle too.
    const gone = slot.position! > here.position && misses > this.#length - slots.length + 1;
    if (gone) {
      this.slots = slots.filter(({position}) => position <= here.position);
      here.last = here.home = this.#length - 1 + this.offset;
      this.#aim = undefined;
    }
    return gone;
  }

  /**
   * One step cannot pass over an entry. Unless the user jumped just then, that entry is gone: it was
   * evicted from the middle, as Chromium does, or overwritten by what looked like a push.
   */
  #dropPassedOver(from: number, to: number): void {
    const aim = this.#aim;
    const passed = aim === from + Math.sign(to - from) && aim !== to;
    if (!passed || !(this.offset || aim === this.#maybeOverwritten)) return;
    this.slots = this.slots.filter(slot => !isBetween(slot.position, from, to));
    // The entry that overwrote it takes its number.
    if (!this.offset && aim < from) this.here.position = this.here.last = this.here.home = aim;
  }

  /** An entry from before a takeover has a stamp with no position, or with an outdated one. */
  #readPosition(): number | undefined {
    const stamp = readStamp(this.#window.history.state);
    const named = this.slots.filter(slot => slot.id === stamp?.id).map(slot => slot.position);
    return (
      stamp && (named.includes(stamp.position!) ? stamp.position : (named[0] ?? stamp.position))
    );
  }

  /** An anchor or a typed hash fires `popstate` too, on a new entry without state. */
  #isNewFragment(resized: boolean, top: number): boolean {
    const {url, last} = this.here;
    const {history, location} = this.#window;
    const {href} = location;
    const fitsLength = top === last + 1 || (top === last && history.length >= ENTRY_CAP);
    return (
      history.state === null &&
      href !== url &&
      href.startsWith(`${pageOf(url)}#`) &&
      (resized || (fitsLength && this.#aim === undefined))
    );
  }

  /** The likeliest position of an entry without a stamp: wiped, or pushed by another script. */
  #guess(justGrew: boolean): number {
    const {slots, here} = this;
    const {href} = this.#window.location;
    const distance = (slot: Span): number => Math.abs(slot.position - here.position);
    const nearest = [...slots].sort((a, b) => distance(a) - distance(b));
    // A link to the current fragment fires `popstate` without moving.
    const twin = nearest.find(slot => slot.url === href && (slot !== here || href.includes('#')));
    const overtaken = twin && slots.some(slot => slot.position === this.#aim && slot.url !== href);
    if (this.#aim !== undefined && !overtaken) return this.#aim;
    if (justGrew) return Math.max(here.position, here.last - 1);

    // Entries that no stamp accounts for are likelier than a stamp that was wiped.
    const wide = nearest.filter(slot => slot.last > slot.position);
    const span = wide.find(slot => slot.url === href) ?? (twin ? undefined : wide[0]);
    // The near end, since an undo that falls short is continued and one that overshoots is not.
    if (span) return span.position > here.position ? span.position + 1 : span.last;
    if (twin) return twin.position;
    // `location.replace('#x')` fires `popstate` too.
    if (pageOf(href) === pageOf(here.url)) return here.position;
    const oldest = slots[0]!.position;
    return oldest > this.offset ? oldest - 1 : slots.at(-1)!.last + 1;
  }

  #land(position: number): void {
    this.#aim = undefined;
    let slot = this.slots.find(known => known.position === position);
    if (slot) {
      slot.home = this.here.position > position ? slot.last : position;
    } else {
      const before = this.slots.filter(known => known.position < position);
      const previous = before.at(-1);
      slot = {url: this.#window.location.href, position, last: position};
      if (previous && previous.last >= position) {
        slot.last = previous.last;
        previous.last = previous.home = position - 1;
      }
      this.slots = [...before, slot, ...this.slots.slice(before.length)];
    }
    this.here = slot;
  }
}

/** Gives positions to slots that have had none, taking the last for the tab's last. */
function numberSlots({slots, here}: Locator, length: number): Visit {
  const first = Math.max(0, length - slots.length);
  slots.forEach((slot, i) => (slot.position = slot.last = slot.home = first + i));
  return {slots, index: slots.indexOf(here), length, offset: first + slots.length - length};
}

function pageOf(url: string): string {
  return url.split('#')[0]!;
}
