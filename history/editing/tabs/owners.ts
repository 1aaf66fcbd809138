import type {EditPort} from '../../core/ports.js';
import type {Entry} from '../../model/entry.js';
import {isSamePage, splitRef} from '../../model/ref.js';
import {entriesOf} from '../../model/stack.js';

/** Knows which tab each entry belongs to: the one in which it was pushed, whatever its address. */
export class Owners {
  readonly first: string;

  readonly #port: EditPort;
  readonly #roots: Map<string, string>;
  /** The current entry at the last update. */
  #last: Entry;

  constructor(port: EditPort, roots: Map<string, string>) {
    this.first = [...roots.keys()][0]!;
    this.#port = port;
    this.#roots = roots;
    this.#last = port.stack.entry;
  }

  of(entry: Entry): string {
    if (this.#known(entry) === undefined) this.#assignAll();
    return this.#known(entry) ?? this.first;
  }

  /** The tab whose root is the longest start of the path, or else the first. */
  byAddress(ref: string): string {
    return this.#longestRoot(ref)[0];
  }

  assign(entries: readonly Entry[], name: string): void {
    for (const {id} of entries) this.#port.shelf.owners.set(id, name);
  }

  /** Takes note of a commit. After a plain push, that takes constant time. */
  update(): void {
    const {stack, shelf} = this.#port;
    const {entry, back} = stack;
    const last = this.#last;
    this.#last = entry;
    const behind = back && this.#known(back.entry);
    if (behind !== undefined && this.#known(entry) === undefined) {
      // A removal's `to` may be all that is left of the tab in which it was pushed.
      const left = this.#known(last);
      const stays = behind === this.first && left === this.byAddress(entry.ref);
      this.assign([entry], stays ? left : behind);
    } else if (back ? behind === undefined : this.#known(entry) === undefined) {
      this.#assignAll();
    } else if (stack.length === 1 && last.id === entry.id && !isSamePage(last.ref, entry.ref)) {
      this.#followRedirect(last, entry);
    }

    if (shelf.owners.size < 2 * (stack.length + shelf.entries.length) + 100) return;
    const entries = [...entriesOf(stack), ...entriesOf(this.#port.goal), ...shelf.entries];
    const live = new Set(entries.map(({id}) => id));
    for (const id of shelf.owners.keys()) if (!live.has(id)) shelf.owners.delete(id);
  }

  /** The record may name a tab that a new release of the app no longer has. */
  #known({id, ref}: Entry): string | undefined {
    const {owners, deepLinkId} = this.#port.shelf;
    if (id === deepLinkId && !owners.has(id)) owners.set(id, this.byAddress(ref));
    const name = owners.get(id)!;
    return this.#roots.has(name) ? name : undefined;
  }

  /** An app's only entry is still its deep link after a sign-in page, or a redirect to a tab's root. */
  #followRedirect(from: Entry, to: Entry): void {
    const [name, length] = this.#longestRoot(to.ref);
    const isLink = this.#isRoot(to.ref) || (length > 0 && this.#longestRoot(from.ref)[1] <= 0);
    if (isLink && !this.#port.shelf.entriesOf(name).length) this.assign([to], name);
  }

  /** Entries come unseen before the tabs are made, from other scripts, and from `insertEntries`. */
  #assignAll(): void {
    const entries = entriesOf(this.#port.stack);
    const ahead: (string | undefined)[] = [];
    for (let i = entries.length; i--;) ahead[i] = this.#known(entries[i]!) ?? ahead[i + 1];

    let owner = this.first;
    entries.forEach((entry, i) => {
      const next = ahead[i];
      if (this.#known(entry) !== undefined) owner = next!;
      else if (owner === this.first) owner = this.#guess(entry, i, next);
      this.assign([entry], owner);
    });
  }

  /** The tab of an entry that has only the first tab's behind it. `next` is the nearest known one ahead. */
  #guess({ref}: Entry, index: number, next: string | undefined): string {
    const name = this.byAddress(ref);
    // The parents of a deep link join its tab, from the first whose address is not the first tab's.
    if (next !== undefined) return name === this.first ? name : next;
    return !index || this.#isRoot(ref) ? name : this.first;
  }

  #isRoot(ref: string): boolean {
    return isSamePage(ref, this.#roots.get(this.byAddress(ref))!);
  }

  /** A tab, and how many segments its root has. That is -1 if no root starts the path. */
  #longestRoot(ref: string): [name: string, length: number] {
    const segments = segmentsOf(ref);
    let best: [string, number] = [this.first, -1];
    for (const [name, root] of this.#roots) {
      const {length} = segmentsOf(root);
      const isStart = isSamePage(`/${segments.slice(0, length).join('/')}`, root);
      if (isStart && length > best[1]) best = [name, length];
    }
    return best;
  }
}

function segmentsOf(ref: string): string[] {
  return splitRef(ref).pathname.split('/').filter(Boolean);
}
