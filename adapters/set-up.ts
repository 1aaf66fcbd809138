import {RouterError, type IHistory} from '../history/index.js';
import {quote} from '../internal/quote.js';

/** Refuses a set-up that cannot work. `advice` says what to change. */
export function refuse(advice: string): never {
  throw new RouterError('invalid-argument', advice);
}

/** Refuses anything but a history of this package. */
export function checkHistory(history: IHistory): void {
  if (!history?.mirrorData) refuse('Pass a BrowserHistory or a MemoryHistory.');
}

/** Refuses a base path on the host, if it differs from the history's prefix. */
export function checkBase(history: IHistory, name: string, base?: string | null): void {
  // In hash mode a base path stands behind the `#`, where it is part of the ref.
  if (!base || history.hash) return;
  const {prefix} = history;
  if (new URL(base, 'http://app').pathname.replace(/\/+$/, '') !== prefix) {
    refuse(
      `${name} is ${quote(base)}, but the history's prefix is ${quote(prefix)}. Make them equal.`,
    );
  }
}
