import type {Entry, HistorySnapshot} from './types.js';

interface Link<TData> {
  readonly entry: Entry<TData>;
  readonly next: Link<TData> | undefined;
}

/**
 * An immutable history stack: the current entry, and a linked list to either side of it. Stacks
 * share their links, so a move costs the same however many entries there are.
 */
export interface Stack<TData = unknown> {
  readonly entry: Entry<TData>;
  readonly back: Link<TData> | undefined;
  readonly forward: Link<TData> | undefined;
  readonly index: number;
  readonly length: number;
  /** Made on first use, by `snapshotOf`. */
  snapshot?: HistorySnapshot<number, TData>;
}

export function createStack<TData>(entries: readonly Entry<TData>[], index: number): Stack<TData> {
  const link = (next: Link<TData> | undefined, entry: Entry<TData>): Link<TData> => ({entry, next});
  return {
    entry: entries[index]!,
    back: entries.slice(0, index).reduce(link, undefined),
    forward: entries.slice(index + 1).reduceRight(link, undefined),
    index,
    length: entries.length,
  };
}

export function pushed<TData>(stack: Stack<TData>, entry: Entry<TData>): Stack<TData> {
  const back = {entry: stack.entry, next: stack.back};
  return {entry, back, forward: undefined, index: stack.index + 1, length: stack.index + 2};
}

export function replaced<TData>(stack: Stack<TData>, entry: Entry<TData>): Stack<TData> {
  const {back, forward, index, length} = stack;
  return entry === stack.entry ? stack : {entry, back, forward, index, length};
}

/** The stack with the entry at `index` current, or `undefined` if there is none. */
export function movedTo<TData>(stack: Stack<TData>, index: number): Stack<TData> | undefined {
  if (index < 0 || index >= stack.length) return undefined;
  let {entry, back, forward} = stack;
  for (let at = stack.index; at < index; at++) {
    back = {entry, next: back};
    ({entry, next: forward} = forward!);
  }
  for (let at = stack.index; at > index; at--) {
    forward = {entry, next: forward};
    ({entry, next: back} = back!);
  }
  return {entry, back, forward, index, length: stack.length};
}

/** The stack with only the current entry and those that pass `test`. The newest has age 1. */
export function filtered<TData>(
  stack: Stack<TData>,
  test: (entry: Entry<TData>, age: number) => boolean,
): Stack<TData> {
  const kept = entriesOf(stack).filter(
    (entry, i) => i === stack.index || test(entry, stack.length - i),
  );
  return kept.length < stack.length ? createStack(kept, kept.indexOf(stack.entry)) : stack;
}

export function indexOfId(stack: Stack, id: number): number {
  return entriesOf(stack).findIndex(entry => entry.id === id);
}

export function entriesOf<TData>({entry, back, forward}: Stack<TData>): Entry<TData>[] {
  const entries = [entry];
  for (; back; back = back.next) entries.push(back.entry);
  entries.reverse();
  for (; forward; forward = forward.next) entries.push(forward.entry);
  return entries;
}

const LIST = Symbol();

/** Snapshots share one getter: V8 keeps an object that has its own until a full collection. */
const ENTRIES = {
  enumerable: true,
  get(this: {[LIST](): unknown}) {
    return this[LIST]();
  },
};

/** Most listeners never read `entries`, so the array is made on first use. */
export function snapshotOf<TData>(stack: Stack<TData>): HistorySnapshot<number, TData> {
  if (stack.snapshot) return stack.snapshot;
  let entries: readonly Entry<TData>[] | undefined;
  const snapshot = Object.defineProperty({active: stack.entry.id}, 'entries', ENTRIES);
  Object.defineProperty(snapshot, LIST, {
    value: () => (entries ??= Object.freeze(entriesOf(stack))),
  });
  return (stack.snapshot = Object.freeze(snapshot as HistorySnapshot<number, TData>));
}
