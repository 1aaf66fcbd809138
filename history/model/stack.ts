import type {Entry} from './entry.js';
import type {HistorySnapshot} from './types.js';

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
  const {length} = entries;
  let back: Link<TData> | undefined;
  let forward: Link<TData> | undefined;
  for (let at = 0; at < index; at++) back = {entry: entries[at]!, next: back};
  for (let at = length - 1; at > index; at--) forward = {entry: entries[at]!, next: forward};
  return {entry: entries[index]!, back, forward, index, length};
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

/** Gives an entry's successor, or `undefined` to drop it. The newest entry has age 1. */
export type Revision<TData = unknown> = (
  entry: Entry<TData>,
  age: number,
) => Entry<TData> | undefined;

/** The stack with each entry but the current one revised. It is the same stack if none changes. */
export function revised<TData>(stack: Stack<TData>, revise: Revision<TData>): Stack<TData> {
  const kept: Entry<TData>[] = [];
  let age = stack.length;
  let hasChanged = false;
  for (const entry of entriesOf(stack)) {
    const successor = entry === stack.entry ? entry : revise(entry, age);
    if (successor) kept.push(successor);
    hasChanged ||= successor !== entry;
    age--;
  }
  return hasChanged ? createStack(kept, kept.indexOf(stack.entry)) : stack;
}

/** The stack without the entry of this id, unless that is the current one. */
export function without(stack: Stack, id: number): Stack {
  const entries = entriesOf(stack);
  // A browser evicts one of the oldest entries, so this search ends early.
  const index = entries.findIndex(entry => entry.id === id);
  if (index < 0 || index === stack.index) return stack;
  entries.splice(index, 1);
  return createStack(entries, index < stack.index ? stack.index - 1 : stack.index);
}

/** The one write that turns `before` into `after`, if `pushed` or `replaced` made it so. */
export function writeBetween(before: Stack, after: Stack): 'push' | 'replace' | undefined {
  const {entry, back, forward} = after;
  // Forward to the last entry gives the same links as a push.
  const isNew = !forward && before.forward?.entry.id !== entry.id;
  if (isNew && back?.entry === before.entry && back.next === before.back) return 'push';
  const sharesRest = back === before.back && forward === before.forward;
  return sharesRest && entry.id === before.entry.id && entry !== before.entry
    ? 'replace'
    : undefined;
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
  get(this: {[LIST]: {read(): unknown}}) {
    return this[LIST].read();
  },
};

/** Most listeners never read `entries`, so the array is made on first use. */
export function snapshotOf<TData>(stack: Stack<TData>): HistorySnapshot<number, TData> {
  if (stack.snapshot) return stack.snapshot;
  let entries: readonly Entry<TData>[] | undefined;
  const snapshot = Object.defineProperty({active: stack.entry.id}, 'entries', ENTRIES);
  Object.defineProperty(snapshot, LIST, {
    // MobX 6.0 throws on a function under a symbol key.
    value: {read: () => (entries ??= Object.freeze(entriesOf(stack)))},
  });
  return (stack.snapshot = Object.freeze(snapshot as HistorySnapshot<number, TData>));
}
