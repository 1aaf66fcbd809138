import {RouterError} from '../../model/errors.js';
import {quote} from '../../../internal/quote.js';
import {isPlainObject} from '../../model/json.js';
import {URL_LIMIT} from '../../model/ref.js';

/**
 * How a write ended: in the tab, held back by a rate limit, cancelled by another script, or with
 * the error that says why it can never be made.
 */
export type WriteResult = 'written' | 'limited' | 'cancelled' | RouterError;

/** The browser's two write calls. */
export interface WriteCalls {
  pushState(state: unknown, unused: string, url?: string): void;
  replaceState(state: unknown, unused: string, url?: string): void;
}

/** Makes the browser's two write calls, and finds out what came of them. */
export class Writer {
  /** The Navigation API's announcement of the latest write or traversal. */
  lastEvent: Event | undefined;

  readonly #window: Window;
  #calls: WriteCalls;

  constructor(window: Window, calls: WriteCalls) {
    this.#window = window;
    this.#calls = calls;
  }

  /** Whether another script has cancelled that write or traversal. */
  get wasCancelled(): boolean {
    return this.lastEvent?.defaultPrevented === true;
  }

  /** Whether that was a link to a fragment, and no call of `pushState` or `replaceState`. */
  get isHashChange(): boolean {
    const {history, location, navigation} = this.#window;
    const event = this.lastEvent as NavigateEvent | undefined;
    // WebKitGTK 2.50 fires no `navigate` for a fragment that is typed in the address bar.
    const isUnannounced = !!navigation && event?.destination?.url !== location.href;
    return event?.hashChange === true || (isUnannounced && !!location.hash && !history.state);
  }

  /** Without a `url`, the address stays. */
  write(type: 'push' | 'replace', state: unknown, url?: string): WriteResult {
    if (url && url.length > URL_LIMIT) return impossible(url, 'Keep it under 2 MB.');
    const {history, location, navigation} = this.#window;
    const oldState: unknown = history.state;
    const oldHref = location.href;
    // A replace wipes the state that other scripts keep in the Navigation API.
    const theirs: unknown = type === 'replace' ? navigation?.currentEntry?.getState() : undefined;
    let thrown: unknown;
    this.lastEvent = undefined;
    try {
      if (type === 'push') this.#calls.pushState(state, '', url);
      else this.#calls.replaceState(state, '', url);
    } catch (error) {
      thrown = error;
    }
    // The address may have changed all the same, by a write of the script that cancelled this one.
    if (this.wasCancelled) return 'cancelled';
    if (location.href === oldHref) {
      // WebKitGTK 2.50 makes a new state object even for a write that it refuses.
      const isRefused = isSecurityError(thrown) || history.state === oldState;
      if (isRefused) return this.#explain(thrown, url);
    }
    if (theirs !== undefined) navigation.updateCurrentEntry({state: theirs});
    return 'written';
  }

  /** Goes past scripts that wrap `replaceState`: Google Tag Manager takes each call for a navigation. */
  unseen(write: () => void): void {
    const calls = this.#calls;
    const own = (this.#window as {History?: typeof History}).History?.prototype;
    if (own && calls === this.#window.history) {
      this.#calls = {...calls, replaceState: own.replaceState.bind(calls)};
    }
    write();
    this.#calls = calls;
  }

  /** Writes a copy of the current entry's state over it. Returns whether the browser took that. */
  touch(): boolean {
    const state: unknown = this.#window.history.state;
    return this.write('replace', isPlainObject(state) ? {...state} : state) === 'written';
  }

  /** Past its rate limit, Chromium 156 ignores a write, and Firefox 153 and WebKitGTK 2.50 throw. */
  #explain(thrown: unknown, url = ''): WriteResult {
    if (!thrown) return 'limited';
    if (!isSecurityError(thrown)) {
      return impossible(url, 'The browser refused it.', thrown);
    }
    // The same error says that this page cannot change its path. It can still keep its address.
    const mayBeFixed = url && (!url.startsWith('http') || this.#window.origin === 'null');
    return mayBeFixed && this.touch() ? fixedPath(url, thrown) : 'limited';
  }
}

export function fixedPath(url: string, cause: unknown): RouterError {
  return impossible(url, 'This page cannot change its path. Pass {hash: true}.', cause);
}

function isSecurityError(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'SecurityError';
}

function impossible(url: string, advice: string, cause?: unknown): RouterError {
  return new RouterError('invalid-ref', `Cannot write ${quote(url)}. ${advice}`, {cause});
}
