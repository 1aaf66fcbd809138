// What only a developer's tool or an adapter wants to know, and no listener of a history hears.
import {notify} from './notify.js';

export type Notice =
  /** With `'back'`, the layer was asked, and `mayClose` is its answer. */
  | {type: 'layer'; action: 'open' | 'close' | 'back'; mayClose?: boolean | Promise<boolean>}
  /** A host router has refused a move, its own or the history's. `by` reads as "a guard of vue-router". */
  | {type: 'refusal'; ref: string; by: string}
  /** The app wants addresses forgotten: those that it has removed, or all that were a user's. */
  | {type: 'erasure'; of: 'entries' | 'user'};

const hearers = new WeakMap<object, Set<(notice: Notice) => void>>();

export function sendNotice(history: object, notice: Notice): void {
  hearers.get(history)?.forEach(hear => notify(hear, [notice]));
}

/** Returns the removal function. */
export function hearNotices(history: object, hear: (notice: Notice) => void): () => void {
  const all = hearers.get(history) ?? new Set();
  hearers.set(history, all.add(hear));
  return () => void all.delete(hear);
}
