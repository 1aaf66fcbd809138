/** Event listeners that are removed together. */
export class Events {
  readonly #removals = new Set<() => void>();

  /** Returns the function that removes this one alone. */
  on<TEvent extends Event>(
    target: EventTarget | undefined,
    type: string,
    listener: (event: TEvent) => void,
    options?: {capture: boolean},
  ): () => void {
    target?.addEventListener(type, listener as EventListener, options);
    return this.own(() => target?.removeEventListener(type, listener as EventListener, options));
  }

  /** Takes over a removal function. */
  own(removal: () => void): () => void {
    const remove = (): void => {
      if (this.#removals.delete(remove)) removal();
    };
    this.#removals.add(remove);
    return remove;
  }

  removeAll(): void {
    for (const remove of this.#removals) remove();
  }
}
