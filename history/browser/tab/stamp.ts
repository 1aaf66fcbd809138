// What the engine keeps in `history.state`. Released formats must stay readable: see
// docs/how-undo-works.md before changing it.
import type {Entry} from '../../model/entry.js';
import {isPlainObject} from '../../model/json.js';

const VERSION = 1;

/** The engine's mark on one entry. */
export interface Stamp {
  version: number;
  id: number;
  data?: unknown;
  /** Only without the Navigation API. */
  position?: number;
  /** Only on a masked entry: the app's ref, and the address that it was written under. */
  ref?: string;
  mask?: string;
  /** Only on an entry that is no page. */
  dead?: true;
  /** The keys of `data` were written to the top of the state too. */
  mirrored?: true;
}

export function createStamp({id, ref, mask, dead, data}: Entry, position?: number): Stamp {
  const stamp: Stamp = {version: VERSION, id, data, position};
  if (mask) Object.assign(stamp, {ref, mask});
  if (dead) stamp.dead = dead;
  return stamp;
}

export function readStamp(state: unknown): Stamp | undefined {
  const stamp = (state as {snapback?: Stamp} | null)?.snapback;
  const isValid =
    stamp?.version === VERSION &&
    Number.isSafeInteger(stamp.id) &&
    Number.isSafeInteger(stamp.position ?? 0);
  return isValid ? stamp : undefined;
}

/** Whether a stamp can be added to `state` with nothing lost. */
export function hasRoomForStamp(state: unknown): boolean {
  return state === null || state === undefined || isPlainObject(state);
}

/** The keys of `state` beside the stamp, if there are any. */
export function topOf(state: unknown): Record<string, unknown> | undefined {
  if (!hasForeignKey(state)) return undefined;
  const {snapback: _stamp, ...top} = state;
  return top;
}

/** An entry's data for a history that mirrors it: the top of the state, which scripts may edit. */
export function readMirroredData(state: unknown): unknown {
  const {data, mirrored} = readStamp(state) ?? {};
  const top = topOf(state);
  if (data === undefined) return top;
  if (!isPlainObject(data)) return data;
  return mirrored ? top : {...data, ...top};
}

/** Whether the top of `state` is as the engine wrote it. A clone shares its values with the stamp. */
export function isUnedited(state: unknown): boolean {
  const stamp = readStamp(state);
  if (!stamp) return false;
  const {data = {}} = stamp;
  if (!isPlainObject(data)) return true;
  const top = topOf(state) ?? {};
  return Object.keys({...data, ...top}).every(key => Object.is(data[key], top[key]));
}

function hasForeignKey(state: unknown): state is Record<string, unknown> {
  if (typeof state !== 'object') return false;
  for (const key in state) if (key !== 'snapback') return isPlainObject(state);
  return false;
}

export function withStamp(others: object | undefined, stamp: Stamp): object {
  return others ? {...others, snapback: stamp} : {snapback: stamp};
}
