import {RouterError, type IHistory} from '../history/index.js';
import {quote} from '../internal/quote.js';
import {hashOf} from './address.js';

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
  if (history.hash) return checkHashBase(hashOf(history), name, base ?? '');
  if (!base) return;
  const {prefix} = history;
  if (new URL(base, 'http://app').pathname.replace(/\/+$/, '') !== prefix) {
    refuse(
      `${name} is ${quote(base)}, but the history's prefix is ${quote(prefix)}. Make them equal.`,
    );
  }
}

/** Behind a bare `#`, a base path is part of the ref. The host has to know of anything more. */
function checkHashBase(hash: string, name: string, base: string): void {
  if (hash === '#' || hash === `#${base.replace(/\/+$/, '')}`) return;
  refuse(`${name} is ${quote(base)}, but the history's hash is ${quote(hash)}. Pass {hash: true}.`);
}
