// Tabs: an entry stays in its tab, and a tab that is put away loses a page only for a reason.
import type {InspectedStack} from 'snapback-router/history';
import type {Removal} from './removal.js';
import type {Report} from './report.js';
import {agrees, current, isOnePage, isOneRef, show, type Page, type Stack} from './stacks.js';

export const ROOTS = {a: '/a', b: '/b', c: '/c'};
export type TabName = keyof typeof ROOTS;
export const TAB_NAMES = Object.keys(ROOTS) as TabName[];

export class Tabs {
  /** What the engine last showed its tools. */
  seen: InspectedStack | undefined;
  /** Those since the tab was last at rest. */
  removals: Removal[] = [];

  readonly #owners = new Map<number | undefined, string>();
  readonly #shelf = new Map<string, Page[]>();
  /** A tab that was already being written when the user changed. */
  #returning: [name: string, pages: Page[]] | undefined;

  constructor(
    readonly areUsed: boolean,
    private readonly report: Report,
  ) {}

  get putAway(): Page[] {
    return [...this.#shelf.values()].flat();
  }

  /** The tab of the entry at `at`. */
  of({pages, index}: Stack, at = index): string {
    return this.#owners.get(pages[at]!.id) ?? (at ? this.of({pages, index}, at - 1) : 'a');
  }

  /** A tab's entries up to where it was left. One that Back has left has none. */
  stackOf(stack: Stack, name: string): Page[] {
    const shown = stack.pages.filter((_, i) => i <= stack.index && this.of(stack, i) === name);
    return shown.length ? shown : (this.#shelf.get(name) ?? []);
  }

  rootIn(stack: Stack, name: TabName): Page | undefined {
    return this.stackOf(stack, name).find(page => isOnePage(page, {ref: ROOTS[name]}));
  }

  refOf(stack: Stack, name: TabName): string {
    const isCurrent = this.of(stack) === name;
    const page = isCurrent ? this.rootIn(stack, name) : this.stackOf(stack, name).at(-1);
    return page?.ref ?? ROOTS[name];
  }

  /** The first tab's stack with that of `name` on it. A removal beside it may leave the first none. */
  select(stack: Stack, name: TabName): Stack[] {
    const pagesOf = (tab: TabName): Page[] => {
      const pages = tab === name && this.of(stack) === name ? [] : this.stackOf(stack, tab);
      return pages.length ? pages : [{ref: ROOTS[tab], tab}];
    };
    const isEmptied = this.removals.length && !this.stackOf(stack, 'a').length;
    const bottoms = name === 'a' ? [[]] : isEmptied ? [pagesOf('a'), []] : [pagesOf('a')];
    const tops = [pagesOf(name), ...(this.#returning?.[0] === name ? [this.#returning[1]] : [])];
    return bottoms
      .flatMap(bottom => tops.map(top => [...bottom, ...top]))
      .map(pages => ({pages, index: pages.length - 1}));
  }

  /** A switch has left the current tab of `stack`. */
  leave(stack: Stack): void {
    const name = this.of(stack);
    if (name !== 'a') this.#shelf.set(name, this.stackOf(stack, name));
  }

  /** The stack has changed. Of an entry that was neither pushed nor selected, the engine says the tab. */
  follow(before: Stack | undefined, stack: Stack): void {
    const isLink =
      stack.pages.length === 1 && before && !isOnePage(stack.pages[0]!, current(before));
    if (isLink && current(before).id === current(stack).id) this.#owners.delete(current(stack).id);
    for (const [i, {id, tab}] of stack.pages.entries()) {
      if (this.#owners.has(id)) continue;
      const seen = this.seen?.entries.find(entry => entry.id === id)?.tab;
      const owner = tab === 'as behind' ? this.of(stack, i - 1) : (tab ?? seen);
      if (owner) this.#owners.set(id, owner);
    }
    for (const i of stack.pages.keys()) this.#shelf.delete(this.of(stack, i));
  }

  /** The user has changed. A switch to the tab `allowed` may be past stopping. */
  forget(allowed = ''): void {
    if (this.#shelf.has(allowed)) this.#returning = [allowed, this.#shelf.get(allowed)!];
    this.#shelf.clear();
  }

  /** Follows the removals that have reached a tab that is put away. Returns the ids that are gone. */
  followRemovals(): number[] {
    const {entries = [], putAway = []} = this.seen ?? {};
    const gone: number[] = [];
    for (const [name, pages] of this.#shelf) {
      if (entries.some(({tab}) => tab === name)) continue;
      const kept: Page[] = [];
      for (const page of pages) {
        const last = kept.at(-1);
        if (putAway.some(({id}) => id === page.id)) kept.push({...page});
        else if (this.removals.some(removal => removal.covers(page))) gone.push(page.id!);
        else if (gone.length && isOneRef(page.ref, last?.ref)) (last!.twins ??= []).push(page.id!);
        else this.report.fail('A tab that is put away loses a page', page.ref);
      }
      this.#shelf.set(name, kept);
    }
    return gone;
  }

  check(stack: Stack, actual: {current: string; refOf(name: TabName): string}): void {
    const expected = [this.of(stack), ...TAB_NAMES.map(name => this.refOf(stack, name))].join();
    const found = [actual.current, ...TAB_NAMES.map(actual.refOf)].join();
    if (found !== expected) this.report.fail('The tab bar is wrong', `${found}, not ${expected}`);

    for (const name of TAB_NAMES) {
      const own = {pages: this.#shelf.get(name) ?? [], index: -1};
      const seen = {pages: this.seen!.putAway?.filter(({tab}) => tab === name) ?? [], index: -1};
      if (!agrees(own, seen, new Set()))
        this.report.fail('A tab is put away wrongly', `${show(seen)}, not ${show(own)}`);
    }
  }

  /** `removed` are the removals that have happened. */
  checkAtRest(removed: Removal[]): void {
    const left = this.putAway.find(page => removed.some(removal => removal.misses(page)));
    if (left) this.report.fail('A removal misses a tab that is put away', left.ref);
    this.removals = [];
    this.#returning = undefined;
  }
}
