import type {ReadMark} from '../../model/locator.js';
import type {Spot} from '../../model/record.js';

/** The lowest cap that a browser puts on a tab's entries. */
export const ENTRY_CAP = 50;

/** The list of entries that both locators keep. */
export abstract class SlotList {
  slots: Spot[] = [];
  here!: Spot;
  lost: Spot[] = [];
  offset = 0;

  constructor(
    protected readonly window: Window,
    protected readonly readMark: ReadMark,
  ) {}

  /** Makes `slot` the newest. The slots that this drops were given up by whoever pushed. */
  protected append(slot: Spot): void {
    this.slots.length = this.slots.lastIndexOf(this.here) + 1;
    this.slots.push((this.here = slot));
  }

  protected keep(test: (slot: Spot, index: number) => boolean): void {
    const kept: Spot[] = [];
    this.slots.forEach((slot, index) => (test(slot, index) ? kept : this.lost).push(slot));
    this.slots = kept;
  }
}
