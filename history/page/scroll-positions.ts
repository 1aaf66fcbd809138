import {splitRef} from '../model/ref.js';
import type {HistoryEntry, HistorySnapshot} from '../model/types.js';

const VERSION = 1;
/** Twice what any browser keeps, since entries that a push destroyed count too. */
export const MAX_POSITIONS = 200;
const MAX_PATH_LENGTH = 200;

export interface Position {
  left: number;
  top: number;
}

/** The path is there because a redirect puts another page under the same id. */
type Row = [id: number, path: string, left: number, top: number];

/** Where the user was on each entry. Given a window, it remembers across reloads. */
export class ScrollPositions {
  readonly #window: Window | undefined;
  readonly #key: string;
  /** This document's own rows, least recently set first. */
  readonly #rows = new Map<number, Row>();
  /** Entries that left the stack by a restore. Their paths stay out of storage, as after a sign-out. */
  #removed = new Set<number>();

  constructor(window: Window | undefined, name: string) {
    this.#window = window;
    this.#key = `snapback-router:scroll:${name}`;
  }

  get(entry: HistoryEntry): Position | undefined {
    const row = this.#rows.get(entry.id) ?? this.#load().find(([id]) => id === entry.id);
    return row?.[1] === shortPathOf(entry) ? {left: row[2], top: row[3]} : undefined;
  }

  set(entry: HistoryEntry, {left, top}: Position): void {
    const rows = this.#rows;
    rows.delete(entry.id);
    rows.set(entry.id, [entry.id, shortPathOf(entry), left, top]);
    if (rows.size > MAX_POSITIONS) rows.delete(rows.keys().next().value!);
  }

  /** Erases from storage what a restore has removed. A later one may still bring it back. */
  erase(before: HistorySnapshot, after: HistorySnapshot): void {
    const known = [...this.#rows.keys(), ...before.entries.map(entry => entry.id)];
    this.#removed = new Set(known);
    for (const {id} of after.entries) this.#removed.delete(id);
    this.save();
  }

  save(): void {
    // Another document may have saved while this one was in the back/forward cache.
    const others = this.#load().filter(([id]) => !this.#rows.has(id));
    const positions = [...others, ...this.#rows.values()]
      .filter(([id]) => !this.#removed.has(id))
      .slice(-MAX_POSITIONS);
    const text = JSON.stringify({version: VERSION, positions});
    try {
      this.#window?.sessionStorage.setItem(this.#key, text);
    } catch {
      // Storage is full or denied, so only a reload loses the positions.
    }
  }

  #load(): Row[] {
    try {
      const text = this.#window?.sessionStorage.getItem(this.#key);
      const {version, positions} = JSON.parse(text!) as {version: unknown; positions: unknown[]};
      return version === VERSION ? positions.slice(-MAX_POSITIONS).filter(isRow) : [];
    } catch {
      return [];
    }
  }
}

function shortPathOf({ref}: HistoryEntry): string {
  return splitRef(ref).pathname.slice(0, MAX_PATH_LENGTH);
}

function isRow(row: unknown): row is Row {
  if (!Array.isArray(row) || row.length !== 4) return false;
  const [id, path, left, top] = row as unknown[];
  return (
    typeof path === 'string' &&
    path.length <= MAX_PATH_LENGTH &&
    [id, left, top].every(Number.isFinite)
  );
}
