import type {Entry} from '../model/entry.js';

/**
 * The entries that `createTabs` has put away, and the tab that each entry belongs to. It is here so
 * that a removal, a change of user and the record reach them, also before the app has made its tabs.
 */
export class Shelf {
  /** The name of each entry's tab, by id. */
  readonly owners = new Map<number, string>();
  /** The entry that the app was opened on, once `insertEntries` has put others behind it. */
  deepLinkId: number | undefined;

  #entries: readonly Entry[] = [];

  /** In order, with data that JSON can hold. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  entriesOf(name: string | undefined): Entry[] {
    return this.#entries.filter(({id}) => this.owners.get(id) === name);
  }

  /** Puts `entry` in the place of the one with its id, if there is one. */
  amend(entry: Entry): void {
    this.#entries = this.#entries.map(other => (other.id === entry.id ? entry : other));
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
