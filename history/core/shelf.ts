import type {Entry} from '../model/entry.js';

/**
 * The entries that `createTabs` has put away, and the tab that each entry belongs to. It is here so
 * that a removal, a change of user and the record reach them, also before the app has made its tabs.
 */
export class Shelf {
  /** The name of each entry's tab, by id. */
  readonly owners = new Map<number, string>();

  #entries: readonly Entry[] = [];

  /** In order, with data that JSON can hold. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  put(entries: readonly Entry[]): void {
    this.#entries = [...this.#entries, ...entries];
  }

  /** Takes off the entries that pass `test`, and returns them. */
  take(test: (entry: Entry) => boolean): Entry[] {
    const taken = new Set(this.#entries.filter(test));
    this.#entries = this.#entries.filter(entry => !taken.has(entry));
    return [...taken];
  }
}
