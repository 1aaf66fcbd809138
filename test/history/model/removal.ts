import {
  addressOf,
  current,
  find,
  isOnePage,
  pathOf,
  remove,
  type Page,
  type Stack,
} from './stacks.js';

/** The entries that one call of `removeEntries` has to remove, whatever other moves come between. */
export class Removal {
  /** Those that passed the test at the call. */
  #pages: Page[] = [];
  #shown!: Page;
  #isDue = true;

  constructor(
    private readonly path: string,
    private readonly to: string | undefined,
  ) {}

  /** A removal reaches masks. */
  readonly test = (page: Page): boolean =>
    [page.ref, addressOf(page)].some(ref => pathOf(ref) === this.path);

  aimAt(stack: Stack, putAway: Page[]): void {
    this.#pages = [...stack.pages, ...putAway].filter(this.test);
    this.#shown = current(stack);
  }

  hasId(id: number | undefined): boolean {
    return this.#pages.some(page => page.id === id);
  }

  covers(page: Page): boolean {
    return this.#pages.some(other => other.id === page.id && isOnePage(other, page));
  }

  /** `destinations` are the ids that waiting moves lead to. Once `isPutOff`, it may leave `to` out. */
  results(
    stack: Stack,
    destinations: (number | undefined)[],
    isPutOff: boolean,
  ): (Stack | undefined)[] {
    const ids = stack.pages.filter(page => this.covers(page)).map(page => page.id!);
    const now = find(stack, this.#shown.id);
    // A query write beside it may come too late to decide which entries are twins.
    const refs = now && isOnePage(now, this.#shown) ? [now.ref, this.#shown.ref] : [now?.ref];
    const withRef = (other: Stack | undefined, ref: string | undefined) =>
      other && {
        ...other,
        pages: other.pages.map(page => (now && page.id === now.id ? {...page, ref: ref!} : page)),
      };
    return (isPutOff ? [this.to, undefined] : [this.to]).flatMap(to =>
      [...new Set(refs)].flatMap(ref =>
        [[], destinations].map(spared =>
          withRef(remove(withRef(stack, ref)!, ids, to, spared), now?.ref),
        ),
      ),
    );
  }

  /** Something has happened that lets the entries stay. */
  excuse(): void {
    this.#isDue = false;
  }

  /** Whether it should have removed `page`. */
  misses(page: Page): boolean {
    return this.#isDue && this.covers(page);
  }

  isLost(stack: Stack): boolean {
    const left = stack.pages.filter(page => this.covers(page));
    return this.#isDue && left.length > 0 && left.length < stack.pages.length;
  }
}
