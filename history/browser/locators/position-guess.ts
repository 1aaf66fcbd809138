import {withoutFragment} from '../../model/ref.js';
import type {Spot} from '../../model/record.js';

/**
 * Positions count every entry of the tab, as `history.go()` does. The entries of iframes, and
 * those that other scripts pushed unseen, make a slot span from `position` to `last`.
 */
export interface Span extends Spot {
  position: number;
  last: number;
}

/** What is known when the tab lands on an entry without a stamp. */
interface Clues {
  slots: Span[];
  /** The slot that it left. */
  from: Span;
  href: string;
  /** The position that the engine's own `go()` should reach, if one is under way. */
  aim: number | undefined;
  /** Whether the tab gained or lost entries just before it moved. */
  resized: boolean;
  /** The position of the tab's oldest entry. */
  offset: number;
}

/** The likeliest position of an entry without a stamp: wiped, or pushed by another script. */
export function guessPosition({slots, from, href, aim, resized, offset}: Clues): number {
  const distance = (slot: Span): number => Math.abs(slot.position - from.position);
  const nearest = [...slots].sort((a, b) => distance(a) - distance(b));
  // A link to the current fragment fires `popstate` without moving.
  const twin = nearest.find(slot => slot.url === href && (slot !== from || href.includes('#')));
  const overtaken = twin && slots.some(slot => slot.position === aim && slot.url !== href);
  if (aim !== undefined && !overtaken) return aim;
  if (resized) return Math.max(from.position, from.last - 1);

  // Entries that no stamp accounts for are likelier than a stamp that was wiped.
  const wide = nearest.filter(slot => slot.last > slot.position);
  const span = wide.find(slot => slot.url === href) ?? (twin ? undefined : wide[0]);
  // The near end, since an undo that falls short is continued and one that overshoots is not.
  if (span) return span.position > from.position ? span.position + 1 : span.last;
  if (twin) return twin.position;
  // `location.replace('#x')` fires `popstate` too.
  if (withoutFragment(href) === withoutFragment(from.url)) return from.position;
  const oldest = slots[0]!.position;
  return oldest > offset ? oldest - 1 : slots.at(-1)!.last + 1;
}
