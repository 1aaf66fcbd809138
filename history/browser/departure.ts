/** A download, or a load that the user calls off, ends with no event. */
const PATIENCE_MS = 15_000;

/**
 * Knows whether another document is on its way. A journey would cancel its load:
 * https://html.spec.whatwg.org/multipage/browsing-the-web.html#set-the-ongoing-navigation
 */
export class Departure {
  /** A journey has had to wait. */
  hasPutOffJourney = false;

  readonly #onStay: () => void;
  #isUnderWay = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onStay: () => void) {
    this.#onStay = onStay;
  }

  get isUnderWay(): boolean {
    return this.#isUnderWay;
  }

  start(): void {
    this.complete();
    this.#timer = setTimeout(() => this.callOff(), PATIENCE_MS);
  }

  /** The document is gone, perhaps into the back/forward cache. */
  complete(): void {
    clearTimeout(this.#timer);
    this.#isUnderWay = true;
  }

  /** The document stays, so the tab catches up. */
  callOff(): void {
    if (!this.isUnderWay) return;
    this.end();
    this.#onStay();
  }

  end(): void {
    clearTimeout(this.#timer);
    this.#isUnderWay = false;
    this.hasPutOffJourney = false;
  }
}
