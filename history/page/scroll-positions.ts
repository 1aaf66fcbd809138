import {pageOf, splitRef} from '../model/ref.js';
import type {HistoryEntry} from '../model/types.js';

const VERSION = 2;
/** Twice what any browser keeps, since entries that a push destroyed count too. */
export const MAX_POSITIONS = 200;
/** Version 1 stored this much of each path. */
const MAX_PATH_LENGTH = 200;

export interface Position {
  left: number;
  top: number;
}

/** The checksum of the path is there because a redirect puts another page under the same id. */
type Row = [id: number, checksum: number, left: number, top: number];

/** Where the user was on each entry. Given a window, it remembers across reloads. */
export class ScrollPositions {
  readonly #window: Window | undefined;
  readonly #key: string;
  /** This document's own rows, least recently set first. */
  readonly #rows = new Map<number, Row>();

  constructor(window: Window | undefined, name: string) {
    this.#window = window;
    this.#key = `snapback-router:scroll:${name}`;
  }

  get(entry: HistoryEntry): Position | undefined {
    const row = this.#rows.get(entry.id) ?? this.#load().find(([id]) => id === entry.id);
    return row?.[1] === checksumOf(entry.ref) ? {left: row[2], top: row[3]} : undefined;
  }

  set(entry: HistoryEntry, {left, top}: Position): void {
    const rows = this.#rows;
    rows.delete(entry.id);
    rows.set(entry.id, [entry.id, checksumOf(entry.ref), left, top]);
    if (rows.size > MAX_POSITIONS) rows.delete(rows.keys().next().value!);
  }

  save(): void {
    // Another document may have saved while this one was in the back/forward cache.
    const others = this.#load().filter(([id]) => !this.#rows.has(id));
    const positions = [...others, ...this.#rows.values()].slice(-MAX_POSITIONS);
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
      const rows = positions.slice(-MAX_POSITIONS);
      if (version === 1) return rows.map(upgrade).filter(isRow);
      return version === VERSION ? rows.filter(isRow) : [];
    } catch {
      return [];
    }
  }
}

/**
 * Storage outlives a removal and a sign-out, so it gets no address. Eight bits nearly always tell
 * one page from another, and are too few to be read back as a path.
 */
function checksumOf(ref: string): number {
  const page = pageOf(splitRef(ref).pathname.slice(0, MAX_PATH_LENGTH));
  let sum = 0;
  for (let i = 0; i < page.length; i++) sum = (sum * 131 + page.charCodeAt(i)) % 251;
  return sum;
}

/** A row of version 1 has the path itself. */
function upgrade(row: unknown): unknown {
  if (!Array.isArray(row) || typeof row[1] !== 'string') return undefined;
  return [row[0], checksumOf(row[1]), ...row.slice(2)];
}

function isRow(row: unknown): row is Row {
  return Array.isArray(row) && row.length === 4 && row.every(Number.isFinite);
}
