// What the engine keeps in `history.state`. Released formats must stay readable: see
// docs/how-undo-works.md before changing it.
import {isPlainObject} from '../json.js';

const VERSION = 1;
const KEY = 'snapback';

/** The engine's mark on one entry. */
export interface Stamp {
  id: number;
  data?: unknown;
  /** Only without the Navigation API. */
  position?: number;
  /** Only on a masked entry: the app's ref, and the address that it was written under. */
  ref?: string;
  mask?: string;
  /** Only on an entry that is no page. */
  dead?: true;
}

export function readStamp(state: unknown): Stamp | undefined {
  const stamp = (state as Record<string, Stamp & {version: number}> | null)?.[KEY];
  const isValid =
    stamp?.version === VERSION && [stamp.id, stamp.position ?? 0].every(Number.isSafeInteger);
  return isValid ? stamp : undefined;
}

/** Whether a stamp can be added to `state` with nothing lost. */
export function hasRoomForStamp(state: unknown): boolean {
  return state === null || state === undefined || isPlainObject(state);
}

/** The keys of `state` that others wrote. With `mirrored`, those of the stamp's data are ours. */
export function foreignKeysOf(state: unknown, mirrored: boolean): Record<string, unknown> {
  if (!isPlainObject(state)) return {};
  const {[KEY]: _stamp, ...others} = state;
  const data = mirrored && readStamp(state)?.data;
  if (isPlainObject(data)) for (const key in data) delete others[key];
  return others;
}

export function withStamp(others: object, stamp: Stamp): object {
  return {...others, [KEY]: {version: VERSION, ...stamp}};
}
