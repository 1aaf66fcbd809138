import {isSamePage, type BrowserHistory, type HistoryChange} from '../../history/index.js';
import {addressOf, isAtRest} from './address.js';
import type {PageCache} from './cache.js';
import {isNextState} from './internals.js';
import type {Navigations} from './navigations.js';

/** Keeps Next and the engine on the same entry. */
export class View {
  readonly #history: BrowserHistory;
  readonly #start: Navigations['start'];
  readonly #cache: PageCache;
  /** The entry that Next believes it is on. */
  #id: number;
  #ref: string;
  /** The last commit that was not Next's own. */
  #change: HistoryChange | undefined;
  /** The ref of Next's latest write, until that commits. */
  #writing: string | undefined;
  /** The entry that Next has been sent to. Its write adds Next's state to the app's own data. */
  #adoptedId: number | undefined;

  constructor(history: BrowserHistory, start: Navigations['start'], cache: PageCache) {
    this.#history = history;
    this.#start = start;
    this.#cache = cache;
    this.#id = history.entry.id;
    this.#ref = addressOf(history);
    history.onCommit(change => this.#onCommit(change));
  }

  /** Takes a call of `pushState` or `replaceState`. Without a URL, the address stays. */
  write(action: 'push' | 'replace', url: URL | undefined, state: object | undefined): void {
    const history = this.#history;
    const ref = url ? history.getRefByHRef(url.href)! : this.#ref;
    const isRespelled = !!url && url.pathname !== location.pathname && isAtRest(history);
    const {id, data: old} = history.entry;
    const isAdopted = action === 'replace' && this.#adoptedId === id && typeof old === 'object';
    const data = isAdopted ? {...old, ...state} : state;
    this.#adoptedId = undefined;

    // Each refresh and server action rewrites the state, which must end no dialog. Next makes that
    // a push if `location` is elsewhere, as it is while a Back is held.
    if (ref === this.#ref && !isRespelled && (action === 'replace' || !isAtRest(history))) {
      if (id === this.#id) history.setData(data);
      return;
    }
    // A change of the query spares an open dialog, unless it is literal.
    const literal = action === 'push' || !isSamePage(ref, history.ref);
    this.#writing = this.#ref = ref;
    void history[action](ref, data, {skipGuards: true, literal, href: url?.href}).then(outcome => {
      if (outcome.status !== 'failed') return;
      console.error(outcome.error);
      this.#writing = undefined;
      this.catchUp();
    });
  }

  /** Brings Next to the committed entry. Returns whether the browser's own `event` will do that. */
  catchUp(event?: PopStateEvent): boolean {
    const history = this.#history;
    const {id, data} = history.entry;
    const [from, ref] = [this.#ref, addressOf(history)];
    // Next will read `location`. The tab's arrival calls this again.
    if ((id === this.#id && ref === from) || !isAtRest(history)) return false;
    this.#id = id;
    this.#ref = ref;

    const {action, keepScroll} = this.#change ?? {};
    const isReturn = action === 'traverse' || action === 'restore';
    const canRestore = isReturn && isNextState(data) && !this.#cache.isStale;
    const isFragmentOnly = ref !== from && ref.split('#')[0] === from.split('#')[0];
    if (isFragmentOnly) {
      const [oldURL, newURL] = [location.origin + history.getHRefByRef(from), location.href];
      setTimeout(() => dispatchEvent(new HashChangeEvent('hashchange', {oldURL, newURL})));
    }

    if (event && (canRestore ? isNextState(event.state) : isFragmentOnly && !event.state))
      return true;
    if (canRestore || (isFragmentOnly && isReturn)) {
      dispatchEvent(new PopStateEvent('popstate', {state: canRestore ? data : null}));
    } else {
      this.#adoptedId = id;
      this.#start('replace', ref, action !== 'traverse' && !keepScroll);
    }
    return false;
  }

  #onCommit(change: HistoryChange): void {
    const {id, ref, mask = ref} = change.to;
    // Alone, Next does not hear of a write that goes round its `pushState` either.
    if (ref === this.#writing || change.byScript) {
      this.#writing = undefined;
      this.#id = id;
      this.#ref = mask;
      return;
    }
    this.#change = change;
    const catchUp = (): void => void this.catchUp();
    // The browser's `popstate` is about to come, and React renders in step with that one only.
    if (window.event?.type === 'currententrychange') setTimeout(catchUp);
    else void this.#history.go(0).then(catchUp);
  }
}
