/** Hands out the ids of entries. None is given twice. */
export class Ids {
  #last: number;

  constructor(last: number) {
    this.#last = last;
  }

  next(): number {
    return ++this.#last;
  }

  /** Takes note of an id that comes from storage or from a snapshot. */
  reserve(id: number): void {
    this.#last = Math.max(this.#last, id);
  }
}
