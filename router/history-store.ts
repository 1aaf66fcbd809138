import {action, observable, type IObservableValue} from 'mobx';
import {
  toHistoryV5,
  type HistorySnapshot,
  type HistoryV5,
  type IHistory,
  type V5Action,
  type V5Location,
} from '../history/index.js';
import {plainCopy} from './plain-copy.js';

/**
 * Makes a history observable without a schema. React Router runs on it:
 * `<Router location={store.location} navigator={store}>`. Every function is bound.
 */
export class HistoryStore {
  /** Adds an entry, if the guards allow it. `to` is a ref or its parts. */
  readonly push: HistoryV5['push'];
  /** Overwrites the current entry, if the guards allow it. */
  readonly replace: HistoryV5['replace'];
  /** Moves `delta` entries, if the guards allow it. */
  readonly go: HistoryV5['go'];
  /** `go(-1)`. */
  readonly back: HistoryV5['back'];
  /** `go(1)`. */
  readonly forward: HistoryV5['forward'];
  /** The href of a destination, with the prefix or `#`. */
  readonly createHref: HistoryV5['createHref'];
  /** The parts of a destination, encoded as `location` would have them. */
  readonly encodeLocation: HistoryV5['encodeLocation'];
  /** Calls back at once, then after each commit. Returns the removal function. */
  readonly subscribe: (listener: (location: V5Location, action: V5Action) => void) => () => void;
  /** Stops following the history, which lives on. */
  readonly dispose: () => void;

  readonly #location: IObservableValue<V5Location>;
  readonly #action: IObservableValue<V5Action>;
  readonly #snapshot: IObservableValue<HistorySnapshot>;

  constructor(history: IHistory) {
    const adapter = toHistoryV5(history);
    this.#location = observable.box(adapter.location, {deep: false});
    this.#action = observable.box(adapter.action);
    this.#snapshot = observable.box(history.snapshot, {deep: false});
    adapter.listen(
      action(update => {
        this.#location.set(update.location);
        this.#action.set(update.action);
        this.#snapshot.set(history.snapshot);
      }),
    );

    // As actions, these do not tie their caller to what guards and subscribers read.
    this.push = action((to, state) => adapter.push(to, plainCopy(state)));
    this.replace = action((to, state) => adapter.replace(to, plainCopy(state)));
    this.go = action(adapter.go);
    this.back = action(adapter.back);
    this.forward = action(adapter.forward);
    this.subscribe = action(listener => {
      const remove = adapter.listen(update => listener(update.location, update.action));
      listener(adapter.location, adapter.action);
      return remove;
    });
    this.createHref = adapter.createHref;
    this.encodeLocation = adapter.encodeLocation;
    this.dispose = adapter.dispose;
  }

  /** The committed location: `{pathname, search, hash, state, key}`. Observable. */
  get location(): V5Location {
    return this.#location.get();
  }

  /** How it was reached: `'POP'`, `'PUSH'` or `'REPLACE'`. Observable. */
  get action(): V5Action {
    return this.#action.get();
  }

  /** The committed entries. Observable. */
  get snapshot(): HistorySnapshot {
    return this.#snapshot.get();
  }
}
