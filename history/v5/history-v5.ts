import type {IHistory} from '../abstract-history.js';
import {Listeners} from '../../internal/listeners.js';
import {ORIGIN, normalizeRef, parseURL, splitRef, type RefParts} from '../model/ref.js';
import type {GuardRequest, HistoryChange, HistoryEntry, Outcome} from '../model/types.js';
import type {Action, HistoryV5, V5Location, V5To, V5Transition, V5Update} from './types.js';
import {reportFailure} from '../model/report-failure.js';
import {pageWindowOf, windowOf} from '../../internal/window.js';

/**
 * Gives a history the interface of the `history` 5 package, so that its guards work under React
 * Router: `<unstable_HistoryRouter history={toHistoryV5(history)}>`. Under a base path, keep
 * `basename` on the router, and give the history no prefix.
 */
export function toHistoryV5(history: IHistory): HistoryV5 {
  const listeners = new Listeners<[V5Update]>();
  const blockers = new Listeners<[V5Transition]>();
  const describe = createDescriber(history.snapshot.entries[0]!);
  let current: V5Update | undefined;
  let blockRemovals: (() => void)[] = [];

  const stopListening = history.listen((_snapshot, change) => {
    if (!current) {
      current = describe(change);
    } else if (change.action !== 'initial') {
      listeners.emit((current = describe(change)));
    } else if (change.to.ref !== joinPath(current.location)) {
      // `revalidate()` is news only if it redirects.
      listeners.emit((current = describe({...change, action: 'replace'})));
    }
  });

  function refuse(request: GuardRequest): boolean {
    if (request.action === 'initial') return true;
    const tell = (): void =>
      blockers.emit({
        ...describe(request),
        retry: () => void reportFailure(repeat(history, request)),
      });
    // Blockers may retry at once, so they hear only when the move is over and the tab is back.
    if (request.action === 'traverse') void request.outcome.then(() => request.asCause(tell));
    else request.signal.addEventListener('abort', tell);
    return false;
  }

  function stopBlocking(): void {
    for (const stop of blockRemovals) stop();
    blockRemovals = [];
  }

  const resolve = (to: V5To): string => resolveTo(to, history.ref);

  function createHref(to: V5To): string {
    return convertIfInApp(resolve(to), ref => history.getHRefByRef(ref));
  }

  function go(delta: number): Promise<Outcome> {
    // As the browser reads it: a fraction is cut, and what is no number is 0, which reloads.
    const steps = Math.trunc(delta) || 0;
    const outcome = history.go(steps);
    if (!steps) windowOf(history)?.location.reload();
    return reportFailure(outcome);
  }

  return {
    get action() {
      return current!.action;
    },
    get location() {
      return current!.location;
    },
    createHref,
    createURL(to) {
      const href = createHref(to);
      const page = pageWindowOf(history)?.location.href;
      return (page && parseURL(href, page)) || new URL(href, 'http://localhost');
    },
    encodeLocation: to => splitRef(convertIfInApp(resolve(to), normalizeRef)),
    push: (to, state) => reportFailure(history.push(resolve(to), state)),
    replace: (to, state) => reportFailure(history.replace(resolve(to), state)),
    go,
    back: () => go(-1),
    forward: () => go(1),
    listen: listener => listeners.add(listener),
    block(blocker) {
      const remove = blockers.add(blocker);
      if (!blockRemovals.length) blockRemovals = [history.guard(refuse), history.promptOnUnload()];
      return () => {
        remove();
        if (!blockers.items.length) stopBlocking();
      };
    },
    dispose() {
      stopListening();
      stopBlocking();
      listeners.clear();
      blockers.clear();
    },
  };
}

/** Translates changes, and gives an entry the same location whenever it is visited. */
function createDescriber(first: HistoryEntry): (change: HistoryChange) => V5Update {
  const locations = new WeakMap<HistoryEntry, V5Location>();
  let replaces = 0;

  return ({to, action, delta}) => {
    let location = locations.get(to);
    if (!location) {
      // A replace keeps the entry's id, but apps expect a new key.
      const suffix = action === 'replace' ? `.${++replaces}` : '';
      const key = to.id === first.id && !suffix ? 'default' : to.id.toString(36) + suffix;
      location = Object.freeze({...splitRef(to.ref), state: to.data ?? null, key});
      locations.set(to, location);
    }
    const name = action === 'push' || action === 'replace' ? action.toUpperCase() : 'POP';
    return {action: name as Action, location, delta};
  };
}

/** The ref that `to` names. An address outside the app stays as written. */
function resolveTo(to: V5To, base: string): string {
  const text = typeof to === 'string' ? to : joinPath(to ?? {});
  if (text[0] === '/') return text;
  // Unlike a browser, `history` 5 drops the query for `#top` and `''`.
  const url = parseURL(text, ORIGIN + splitRef(base).pathname);
  return url?.origin === ORIGIN ? joinPath(url) : text;
}

/** A part that is `null` counts as left out, and the `?` and `#` are optional. */
function joinPath({pathname, search, hash}: Partial<RefParts>): string {
  return (pathname ?? '') + withMark('?', search) + withMark('#', hash);
}

function withMark(mark: string, part: string | undefined): string {
  if (!part) return '';
  return part.startsWith(mark) ? part : mark + part;
}

function repeat(history: IHistory, {action, to}: HistoryChange): Promise<Outcome> {
  if (action === 'replace') return history.replace(to.ref, to.data);
  const index = history.snapshot.entries.findIndex(({id}) => id === to.id);
  return index < 0 ? history.push(to.ref, to.data) : history.go(index - history.index);
}

/** React Router also hands over external links, which are no refs and so stay as written. */
function convertIfInApp(ref: string, convert: (ref: string) => string): string {
  try {
    return convert(ref);
  } catch {
    return ref;
  }
}
