import type {Cause, Locator, Slot} from './locator.js';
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
  /** Where in the span the tab most likely was. */
  home?: number;
}

/** Knows the tab without the Navigation API: from stamped positions and `history.length`. */
export class PositionLocator implements Locator {
  readonly signal: [EventTarget, string];
  readonly visit: Visit | undefined;
  slots: Span[] = [];
  here!: Span;
  /** The position of the tab's oldest entry, which is also how many were evicted. */
  offset: number;

  readonly #window: Window;
  #length: number;
  #state: unknown;
  #journey: {to: Span; step: number; aim: number; partial: boolean} | undefined;

  constructor(window: Window, visits: Visit[]) {
    const {history, location, performance} = window;
    const stamp = readStamp(history.state);
    const [timing] = (performance?.getEntriesByType?.('navigation') ??
      []) as PerformanceNavigationTiming[];
    const seenBefore = timing && timing.type !== 'navigate';
    const isHere = (slot: Slot): boolean | undefined =>
      !slot.key && (stamp ? slot.id === stamp.id : seenBefore && slot.url === location.href);
    const visit = visits.find(({slots}) => slots.some(isHere));
    const position = stamp?.position ?? history.length - 1;

    this.#window = window;
    this.signal = [window, 'popstate'];
    this.visit = visit;
    this.#length = visit?.length ?? history.length;
    this.offset = visit?.offset ?? Math.max(0, position + 1 - history.length);
    this.#state = stamp && history.state;
    if (visit) {
      this.slots = visit.slots as Span[];
      this.here = this.slots[visit.index]!;
      this.look(timing?.type === 'back_forward' ? 'returned' : 'polled');
    } else {
      this.#land(position);
    }
  }

  look(cause: Cause): boolean {
    const {history, location} = this.#window;
    const {length, state} = history as {length: number; state: unknown};
    const from = this.here;
    const stamped = readStamp(state)?.position;
    const top = length - 1 + this.offset;
    const resized = length !== this.#length;
    const rewritten = state !== this.#state || location.href !== from.url;
    this.#length = length;
    this.#state = state;

    // Only a push changes the length, and a push drops what lay ahead.
    if (resized || cause === 'pushed') {
      this.slots = this.slots.filter(slot => slot.position <= from.position);
      if (cause !== 'returned') from.last = from.home = Math.max(top, from.position);
    }

    if (cause === 'pushed') {
      this.#append(top);
    } else if (cause === 'traversed' || cause === 'returned') {
      if (stamped !== undefined) this.#land(stamped);
      else if (cause === 'traversed' && this.#isNewFragment(resized, top)) this.#append(top);
      else this.#land(this.#guess(resized && cause === 'traversed'));
    } else if (stamped !== undefined && stamped !== from.position) {
      this.#land(stamped);
    } else if (resized && rewritten) {
      this.#append(top);
    }
    return this.here !== from && this.#endJourney(from);
  }

  travel(slot?: Slot): void {
    const to = slot as Span | undefined;
    const again = this.#journey?.to === to;
    this.#journey = undefined;
    if (!to) return;

    const {position, last} = this.here;
    const sign = Math.sign(to.position - position);
    const origin = sign > 0 ? last : position;
    const distance = Math.abs((to.home ?? to.position) - origin);
    // Overshooting could leave the app. Evicted entries may have lain anywhere on the way, and a
    // journey that went nowhere may have aimed past the end.
    const size = again ? 1 : Math.max(1, distance - this.offset);
    const step = sign * size;
    this.#journey = {to, step, aim: origin + step, partial: size < distance || last > position};
    this.#window.history.go(step);
  }

  #endJourney(from: Span): boolean {
    const journey = this.#journey;
    this.#journey = undefined;
    if (!journey) return false;
    const {here} = this;
    const isBetween = (slot: Span, end: Span): boolean =>
      (slot.position - from.position) * (end.position - slot.position) > 0;
    // Chromium also evicts from the middle, which shows when one step passes over an entry.
    if (this.offset && Math.abs(journey.step) === 1 && isBetween(journey.to, here)) {
      this.slots = this.slots.filter(slot => !isBetween(slot, here));
    }
    return here === journey.to || (journey.partial && isBetween(here, journey.to));
  }

  /** An anchor or a typed hash fires `popstate` too, on a new entry without state. */
  #isNewFragment(resized: boolean, top: number): boolean {
    const {url, last} = this.here;
    const {href} = this.#window.location;
    const fitsLength = resized || top === last + 1 || (top === last && this.#length >= ENTRY_CAP);
    const sameDocument = href !== url && href.startsWith(`${url.split('#')[0]}#`);
    return this.#state === null && sameDocument && fitsLength && !this.#journey;
  }

  /** The likeliest position of an entry without a stamp: wiped, or pushed by another script. */
  #guess(justGrew: boolean): number {
    const {slots, here} = this;
    const {href} = this.#window.location;
    const aim = this.#journey?.aim;
    if (aim !== undefined && !slots.some(slot => slot.position === aim && slot.url !== href)) {
      return aim;
    }
    if (justGrew) return Math.max(here.position, here.last - 1);

    const distance = (slot: Span): number => Math.abs(slot.position - here.position);
    const nearest = [...slots].sort((a, b) => distance(a) - distance(b));
    // A link to the current fragment fires `popstate` without moving.
    const twins = nearest.filter(slot => slot.url === href);
    const twin = twins.find(slot => slot !== here || href.includes('#'));
    const span = nearest.find(slot => slot.last > slot.position);
    const oldest = slots[0]!.position;
    return (
      twin?.position ??
      span?.last ??
      twins[0]?.position ??
      (oldest > this.offset ? oldest - 1 : slots.at(-1)!.last + 1)
    );
  }

  /** At the cap, a push evicts an entry and leaves the length as it was. */
  #append(top: number): void {
    const from = this.here;
    const position = Math.max(top, from.position + 1);
    this.offset += position - top;
    from.last = from.home = position - 1;
    this.slots = this.slots.filter(slot => slot.position <= from.position);
    this.#land(position);
    this.slots = this.slots.slice(-this.#length);
  }

  #land(position: number): void {
    let slot = this.slots.find(known => known.position === position);
    if (!slot) {
      const before = this.slots.filter(known => known.position < position);
      const previous = before.at(-1);
      slot = {url: this.#window.location.href, position, last: position};
      if (previous && previous.last >= position) {
        slot.last = previous.last;
        previous.last = previous.home = position - 1;
      }
      this.slots = [...before, slot, ...this.slots.slice(before.length)];
    } else {
      slot.home = this.here.position > position ? slot.last : position;
    }
    this.here = slot;
  }
}
