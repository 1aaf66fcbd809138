import {notify} from './notify.js';

/** Events may nest this deep. Deeper ones wait for the listener to return, to spare the stack. */
const MAX_DEPTH = 50;

type Listener<TArgs extends unknown[]> = (...args: TArgs) => void;

/** A callback in a registry. It loses `callback` when it is removed. */
export interface Registration<TCallback> {
  callback?: TCallback;
  readonly last: boolean;
}

/** Callbacks in the order added. The same function may be added twice. */
export class Registry<TCallback> {
  readonly #all = new Set<Registration<TCallback>>();
  #items: Registration<TCallback>[] | undefined;

  /** A list that never changes, so a loop over it is safe. */
  get items(): readonly Registration<TCallback>[] {
    return (this.#items ??= [...this.#all].sort((a, b) => Number(a.last) - Number(b.last)));
  }

  add(callback: TCallback, last = false): () => void {
    const item: Registration<TCallback> = {callback, last};
    this.#all.add(item);
    this.#items = undefined;
    return () => this.#remove(item);
  }

  clear(): void {
    for (const item of this.#all) this.#remove(item);
  }

  #remove(item: Registration<TCallback>): void {
    item.callback = undefined;
    this.#all.delete(item);
    this.#items = undefined;
  }
}

/** Tells listeners of events in order, also when one of them causes the next event. */
export class Listeners<TArgs extends unknown[]> extends Registry<Listener<TArgs>> {
  #audience: this['items'] = [];
  #told = 0;
  #tell!: (listener: Listener<TArgs>) => void;
  #depth = 0;

  emit(...args: TArgs): void {
    this.emitThrough(listener => listener(...args));
  }

  /** Like `emit`, but `tell` makes each call. */
  emitThrough(tell: (listener: Listener<TArgs>) => void): void {
    this.flush();
    this.#audience = this.items;
    this.#told = 0;
    this.#tell = tell;
    if (this.#depth < MAX_DEPTH) this.flush();
  }

  /** Tells those who have not yet heard of the last event. */
  flush(): void {
    while (this.#told < this.#audience.length) {
      const {callback} = this.#audience[this.#told++]!;
      this.#depth++;
      if (callback) notify(this.#tell, [callback]);
      this.#depth--;
    }
  }
}
