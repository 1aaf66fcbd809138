import {RouterError, type BrowserHistory, type IHistory} from '../history/index.js';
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
export function checkBase({prefix, hash}: IHistory, name: string, base?: string | null): void {
  if (base && new URL(base, 'http://app').pathname.replace(/\/+$/, '') !== prefix) {
    const advice = hash
      ? 'hash mode has no prefix. Remove it.'
      : `the history's prefix is ${quote(prefix)}. Make them equal.`;
    refuse(`${name} is ${quote(base)}, but ${advice}`);
  }
}

/** The window whose stack a history keeps. A history in memory has none. */
export function windowOf(history: IHistory): Window | undefined {
  return (history as Partial<BrowserHistory>).window;
}
