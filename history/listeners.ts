/** Callbacks in the order added. The same function may be added twice. */
export class Registry<TCallback> {
  /** Replaced, never changed, so a loop over it is safe. A removed item has no `callback`. */
  items: readonly {callback?: TCallback}[] = [];

  add(callback: TCallback): () => void {
    const item: {callback?: TCallback} = {callback};
    this.items = [...this.items, item];
    return () => {
      item.callback = undefined;
      this.items = this.items.filter(other => other !== item);
    };
  }

  clear(): void {
    for (const item of this.items) item.callback = undefined;
    this.items = [];
  }
}

/** Tells listeners of events in order, also when one of them causes the next event. */
export class Listeners<TArgs extends unknown[]> extends Registry<(...args: TArgs) => void> {
  #audience: this['items'] = [];
  #told = 0;
  #args!: TArgs;

  emit(...args: TArgs): void {
    this.flush();
    this.#audience = this.items;
    this.#told = 0;
    this.#args = args;
    this.flush();
  }

  /** Tells those who have not yet heard of the last event. */
  flush(): void {
    while (this.#told < this.#audience.length) {
      const {callback} = this.#audience[this.#told++]!;
      if (callback) notify(callback, this.#args);
    }
  }
}

/** A listener's error is reported, and harms nothing else. */
export function notify<TArgs extends unknown[]>(
  listener: (...args: TArgs) => void,
  args: TArgs,
): void {
  try {
    listener(...args);
  } catch (error) {
    console.error(error);
  }
}
