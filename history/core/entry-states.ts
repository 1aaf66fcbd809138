import type {Entry} from '../model/entry.js';
import {MAX_STATE_LENGTH, type Draft, type StoredState, type User} from '../model/record.js';
import {isSamePage, isSameRef, withoutFragment} from '../model/ref.js';

/** Entries that have left the tab keep their state, for a `restore`, until there are this many. */
const MAX_GONE = 200;
const MAX_DRAFTS = 10;

/** The state of one entry, by key. Once erased it belongs to no entry, so a late write is harmless. */
export interface EntryValues {
  readonly id: number;
  /** The entry's ref when its state was last used. */
  ref?: string;
  readonly items: Map<string, {readonly value: unknown; readonly length: number}>;
  /** Tells the app of a change that it did not make itself. */
  onChange?: () => void;
}

/** Owns what `entryState` holds, and knows whose it is. */
export class EntryStates {
  readonly #liveIds: () => Set<number>;
  /** The oldest comes first. */
  readonly #byEntry = new Map<number, EntryValues>();
  #drafts: Draft[] = [];
  #user: User = {erasures: 0};
  #length = 0;
  #sweepAt = MAX_GONE;

  constructor(liveIds: () => Set<number>) {
    this.#liveIds = liveIds;
  }

  get user(): User {
    return this.#user;
  }

  get drafts(): Draft[] {
    return this.#drafts;
  }

  of(id: number): EntryValues {
    let values = this.#byEntry.get(id);
    if (values) return values;
    if (this.#byEntry.size > this.#sweepAt) {
      this.#gone()
        .slice(0, -MAX_GONE)
        .forEach(gone => this.erase(gone));
      this.#sweepAt = 2 * Math.max(MAX_GONE, this.#byEntry.size);
    }
    this.#byEntry.set(id, (values = {id, items: new Map()}));
    return values;
  }

  read(id: number): StoredState | undefined {
    const items = this.#byEntry.get(id)?.items;
    return items?.size ? [...items].map(([key, {value}]) => [key, value]) : undefined;
  }

  /** Keeps a value that takes `length` characters. Returns `false` if there is no room for it. */
  put(values: EntryValues, key: string, value: unknown, length: number): boolean {
    if (this.#byEntry.get(values.id) === values) {
      const growth = length - (values.items.get(key)?.length ?? 0);
      const fits = (): boolean => growth <= 0 || this.#length + growth <= MAX_STATE_LENGTH;
      if (!fits()) this.#gone().some(id => id !== values.id && (this.erase(id), fits()));
      if (!fits()) return false;
      this.#length += growth;
    }
    if (value === undefined) values.items.delete(key);
    else values.items.set(key, {value, length});
    return true;
  }

  /** Adds the keys that the entry lacks. They were kept before, so none is refused. */
  add({id, ref}: Pick<Entry, 'id' | 'ref'>, state: StoredState | undefined): void {
    if (!state) return;
    const values = this.of(id);
    values.ref = ref;
    for (const [key, value] of state) {
      if (values.items.has(key)) continue;
      const {length} = JSON.stringify([key, value]);
      values.items.set(key, {value, length});
      this.#length += length;
    }
    values.onChange?.();
  }

  /** Returns what was erased. */
  erase(id: number): EntryValues | undefined {
    const values = this.#byEntry.get(id);
    this.#byEntry.delete(id);
    values?.items.forEach(({length}) => (this.#length -= length));
    values?.items.clear();
    return values;
  }

  /** Another page has taken the place of `entry`. A named user keeps what a guard has displaced. */
  overwrite({id, ref}: Entry, isRedirect: boolean): void {
    const state = isRedirect && this.#user.id !== undefined && this.read(id);
    if (state) this.#drafts = [{ref, state}, ...this.#drafts].slice(0, MAX_DRAFTS);
    this.erase(id);
  }

  /** A restore may re-create an entry with a page from before the one that its state was typed on. */
  eraseForeign(entries: readonly Entry[]): void {
    for (const {id, ref} of entries) {
      if (!isSamePage(this.#byEntry.get(id)?.ref ?? ref, ref)) this.erase(id);
    }
  }

  /** Gives `entry` the draft that was displaced from its page, if the user is signed in. */
  returnDraft({id, ref}: Entry): void {
    if (!this.#drafts.length || this.#user.away) return;
    const hasSameQuery = (draft: Draft): boolean =>
      isSameRef(withoutFragment(draft.ref), withoutFragment(ref));
    const exact = this.#drafts.find(hasSameQuery);
    // Another query may name another record, so it gets a copy, once, and the draft goes on waiting.
    const mayLend = (draft: Draft): boolean => !draft.wasLent && isSamePage(draft.ref, ref);
    const draft = exact ?? (this.read(id) ? undefined : this.#drafts.find(mayLend));
    if (draft) draft.wasLent = true;
    this.#drafts = this.#drafts.filter(other => other !== exact);
    this.add({id, ref}, draft?.state);
  }

  /** A jump to an anchor adds an entry, but the form on show stays filled in. */
  carryOver(from: Entry, to: Entry): void {
    const items = this.#length ? this.#byEntry.get(from.id)?.items : undefined;
    if (!items?.size || isSameRef(from.ref, to.ref)) return;
    if (!isSameRef(withoutFragment(from.ref), withoutFragment(to.ref))) return;
    const values = this.of(to.id);
    values.ref = to.ref;
    for (const [key, {value, length}] of items) this.put(values, key, value, length);
  }

  /** Returns whether any draft's ref passed `test`. */
  dropDrafts(test: (ref: string) => boolean): boolean {
    const {length} = this.#drafts;
    this.#drafts = this.#drafts.filter(({ref}) => !test(ref));
    return this.#drafts.length < length;
  }

  /** Returns what was erased, which is everything if `user` counts one more erasure. */
  setUser(user: User, drafts = this.#drafts): EntryValues[] {
    const erases = user.erasures > this.#user.erasures;
    this.#user = user;
    this.#drafts = drafts;
    return erases ? [...this.#byEntry.keys()].map(id => this.erase(id)!) : [];
  }

  #gone(): number[] {
    const live = this.#liveIds();
    return [...this.#byEntry.keys()].filter(id => !live.has(id));
  }
}
