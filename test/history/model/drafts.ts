// Entry state: nothing typed is lost, and nothing of one user, or of one page, reaches the next.
import type {Report} from './report.js';
import {find, isOnePage, isOneRef, isOneView, type Page, type Stack} from './stacks.js';

export const KEYS = ['title', 'body'];

interface Draft {
  readonly text: string;
  readonly key: string;
  /** The page that it was typed on. It has no id while a guard's redirect has displaced it. */
  page: Page;
  /** The manual lets it be there or not. */
  isDoubtful: boolean;
}

export class Drafts {
  #drafts: Draft[] = [];
  /** The texts that must be nowhere in storage. */
  readonly #erased: string[] = [];
  #lastUser: string | undefined;
  #isSignedIn = false;

  constructor(private readonly report: Report) {}

  type(page: Page, key: string, text: string): void {
    this.#drafts = this.#drafts.filter(draft => draft.page.id !== page.id || draft.key !== key);
    this.#drafts.push({text, key, page, isDoubtful: false});
  }

  /** A push that changes only the fragment starts from a copy. */
  push(from: Page, to: Page): void {
    if (!isOneView(from, to) || isOneRef(from.ref, to.ref)) return;
    const own = this.#drafts.filter(({page}) => page.id === from.id);
    this.#drafts.push(...own.map(draft => ({...draft, page: to})));
  }

  /** Returns whether the user has changed, unless this is the tab's first. */
  setUser(id: string | undefined): boolean | undefined {
    const last = this.#lastUser;
    this.#isSignedIn = id !== undefined;
    this.#lastUser = id ?? last;
    if (id === undefined || id === last) return false;
    if (last === undefined) {
      this.doubt(() => true);
      return undefined;
    }
    this.#erase(() => true);
    return true;
  }

  forgetUser(): void {
    this.#erase(() => true);
    this.#lastUser = undefined;
    this.#isSignedIn = false;
  }

  /** A new document has yet to learn who is signed in. A masked entry keeps its state as it becomes `page`. */
  load(page: Page, before: Stack): void {
    const wasMasked = find(before, page.id)?.mask === page.ref;
    for (const draft of this.#drafts) if (wasMasked && draft.page.id === page.id) draft.page = page;
    this.#isSignedIn = false;
  }

  doubt(test: (page: Page) => boolean): void {
    for (const draft of this.#drafts) draft.isDoubtful ||= test(draft.page);
  }

  /** The stack has changed. `displaces` says whether a named user keeps what a redirect overwrites. */
  follow(stack: Stack, removed: ReadonlySet<number>, displaces?: 'must' | 'may'): void {
    for (const draft of this.#drafts) {
      const {id} = draft.page;
      if (id === undefined) continue;
      const survivor = stack.pages.find(page => page.twins?.includes(id));
      const isTaken = this.#drafts.some(
        ({page, key}) => page.id === survivor?.id && key === draft.key,
      );
      if (survivor && isTaken)
        this.doubt(page => page.id === survivor.id && page.twins !== undefined);
      if (survivor) Object.assign(draft, {page: survivor, isDoubtful: draft.isDoubtful || isTaken});
      const page = find(stack, draft.page.id);
      // A restore may bring the entry back, with its state or without.
      if (!page) draft.isDoubtful = true;
      else if (isOnePage(page, draft.page)) draft.page = page;
      else if (displaces && this.#lastUser) {
        draft.page = {ref: draft.page.ref};
        draft.isDoubtful ||= displaces === 'may';
      }
    }
    this.#erase(({page}) => removed.has(page.id!));
    this.#drafts = this.#drafts.filter(draft =>
      isOnePage(find(stack, draft.page.id) ?? draft.page, draft.page),
    );
  }

  /** Compares what the page on show reads with what was typed. */
  check(page: Page, key: string, text: unknown): void {
    const here = this.#drafts.filter(draft => draft.key === key && isOnePage(draft.page, page));
    const own = here.filter(draft => draft.page.id === page.id);
    const displaced = here.filter(draft => draft.page.id === undefined);
    const found = [...own, ...displaced].find(draft => draft.text === text);
    const due =
      own.find(isCertain) ??
      (this.#isSignedIn && !found
        ? displaced.find(draft => isCertain(draft) && isOneView(draft.page, page))
        : undefined);
    if (text !== undefined && !found) {
      this.report.fail(
        'A draft shows where it does not belong',
        `${JSON.stringify(text)} on ${page.ref}`,
      );
    } else if (due && due !== found) {
      this.report.fail('A draft is lost', `"${due.text}" on ${page.ref}`);
    }
    // One that finds its place taken may be given up.
    if (found) for (const draft of displaced) draft.isDoubtful = true;
    this.#drafts = this.#drafts.filter(draft => draft === found || !own.includes(draft));
    if (found) Object.assign(found, {page, isDoubtful: false});
  }

  checkStorage(storage: Storage): void {
    for (let i = 0; i < storage.length; i++) {
      const item = storage.getItem(storage.key(i)!)!;
      const text = this.#erased.find(erased => item.includes(erased));
      if (text) this.report.fail('An erased draft is still stored', text);
    }
  }

  #erase(test: (draft: Draft) => boolean): void {
    const gone = this.#drafts.filter(test);
    this.#drafts = this.#drafts.filter(draft => !test(draft));
    const hasCopy = (text: string) => this.#drafts.some(draft => draft.text === text);
    for (const {text} of gone) if (!hasCopy(text)) this.#erased.push(text);
  }
}

const isCertain = (draft: Draft): boolean => !draft.isDoubtful;
