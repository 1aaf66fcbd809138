import type {Locator, ReadMark} from '../../model/locator.js';
import type {Spot, Visit} from '../../model/record.js';
import {KeyLocator} from './key-locator.js';
import {PositionLocator} from './position-locator.js';

/** By keys where the Navigation API works, and else by counting. `touch` makes a harmless write. */
export function chooseLocator(
  window: Window,
  visits: Visit<Spot>[],
  readMark: ReadMark,
  touch: () => boolean,
): Locator<Spot> {
  // `currentEntry` is null in a document with an opaque origin.
  const entry = window.navigation?.currentEntry;
  // If an earlier load did without the API, it gets another chance by following a write.
  const hasKeys =
    entry &&
    (readMark()?.position === undefined || (touch() && window.navigation.currentEntry !== entry));
  return new (hasKeys ? KeyLocator : PositionLocator)(window, readMark, visits);
}
