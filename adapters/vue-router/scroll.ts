import type {IHistory} from '../../history/index.js';
import {pageWindowOf, windowOf} from '../../internal/window.js';

export interface Position {
  left: number;
  top: number;
}

/** Vue saves positions only inside its own histories, and by counting. These go by entry. */
export interface Positions {
  /** Notes where the page on show is scrolled to. */
  record(): void;
  /** What was noted for the current entry. */
  read(): Position | undefined;
  stop(): void;
}

const STORAGE_KEY = 'snapback-router:vue-scroll';
const MAX_OTHERS = 200;

/** `isWanted` says whether the router has a `scrollBehavior` and a page on show. */
export function keepPositions(history: IHistory, isWanted: () => boolean): Positions {
  const tab = windowOf(history);
  let positions: Record<number, Position | undefined> = {};
  try {
    // An entry without state is a new visit, whose ids may repeat those of an earlier one.
    if (tab && history.entry.data) {
      positions = {...JSON.parse(tab.sessionStorage[STORAGE_KEY] as string)};
    }
  } catch {
    // Storage is blocked or empty.
  }

  function record(): void {
    const page = isWanted() && pageWindowOf(history);
    if (page) positions[history.entry.id] = {left: page.scrollX, top: page.scrollY};
  }

  function store(): void {
    if (!isWanted()) return;
    record();
    // The entries of tabs that are put away are in no snapshot.
    const newest = Object.entries(positions).slice(-MAX_OTHERS);
    const kept = [...newest, ...history.snapshot.entries.map(({id}) => [id, positions[id]])];
    try {
      tab!.sessionStorage[STORAGE_KEY] = JSON.stringify(Object.fromEntries(kept));
    } catch {
      // Storage is blocked or full, which costs only the positions after a reload.
    }
  }

  tab?.addEventListener('pagehide', store);
  return {
    record,
    read: () => positions[history.entry.id],
    stop: () => tab?.removeEventListener('pagehide', store),
  };
}
