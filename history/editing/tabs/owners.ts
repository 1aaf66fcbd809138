import type {EditPort} from '../../core/ports.js';
import type {Entry} from '../../model/entry.js';
import {isSamePage, splitRef} from '../../model/ref.js';
import {entriesOf} from '../../model/stack.js';

/** Knows which tab each entry belongs to: the one in which it was pushed, whatever its address. */
export class Owners<TName extends string> {
  readonly #port: EditPort;
  readonly #roots: Map<TName, string>;

  constructor(
    port: EditPort,
    roots: Map<TName, string>,
    readonly first: TName,
  ) {
    this.#port = port;
    this.#roots = roots;
  }

  of(entry: Entry): TName {
    if (!this.#known(entry)) this.#assignAll();
    return this.#known(entry) ?? this.first;
  }

  assign(entries: readonly Entry[], name: TName): void {
    for (const {id} of entries) this.#port.shelf.owners.set(id, name);
  }

  /** Takes note of a commit. After a plain push, that takes constant time. */
  update(): void {
    const {stack, shelf} = this.#port;
    const behind = stack.back && this.#known(stack.back.entry);
    if (stack.back && !behind) this.#assignAll();
    else if (behind && !this.#known(stack.entry)) this.assign([stack.entry], behind);
    else this.of(stack.entry);

    if (shelf.owners.size < 2 * (stack.length + shelf.entries.length) + 100) return;
    const entries = [...entriesOf(stack), ...entriesOf(this.#port.goal), ...shelf.entries];
    const live = new Set(entries.map(({id}) => id));
    for (const id of shelf.owners.keys()) if (!live.has(id)) shelf.owners.delete(id);
  }

  /** The record may name a tab that a new release of the app no longer has. */
  #known({id}: Entry): TName | undefined {
    const name = this.#port.shelf.owners.get(id) as TName;
    return this.#roots.has(name) ? name : undefined;
  }

  /** Entries come unseen before the tabs are made, from other scripts, and from `insertEntries`. */
  #assignAll(): void {
    const entries = entriesOf(this.#port.stack);
    const ahead: (TName | undefined)[] = [];
    for (let i = entries.length; i--;) ahead[i] = this.#known(entries[i]!) ?? ahead[i + 1];

    let owner = ahead[0] ? this.first : this.#byAddress(entries[0]!.ref);
    entries.forEach((entry, i) => {
      // The parents of a deep link join its tab, from the first whose address is in that tab.
      const next = ahead[i];
      if (next && (this.#known(entry) || this.#byAddress(entry.ref) === next)) owner = next;
      this.assign([entry], owner);
    });
  }

  /** The tab whose root is the longest start of the path, or else the first. */
  #byAddress(ref: string): TName {
    const segments = segmentsOf(ref);
    let [best, bestLength] = [this.first, -1];
    for (const [name, root] of this.#roots) {
      const {length} = segmentsOf(root);
      const isStart = isSamePage(`/${segments.slice(0, length).join('/')}`, root);
      if (isStart && length > bestLength) [best, bestLength] = [name, length];
    }
    return best;
  }
}

function segmentsOf(ref: string): string[] {
  return splitRef(ref).pathname.split('/').filter(Boolean);
}
