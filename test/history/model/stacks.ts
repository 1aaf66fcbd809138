// What each kind of move does to a stack, as the manual says it. Nothing here comes from the engine.
import type {HistorySnapshot} from 'snapback-router/history';

/** In place of the data of an entry of which the manual says nothing. */
export const ANY = Symbol('any data');

export interface Write {
  ref: string;
  mask?: string | null | undefined;
  data?: unknown;
}

export interface Page extends Write {
  /** A new entry has none until the engine has shown it. */
  id?: number;
  /** The entries that a removal has just merged into this one. */
  twins?: number[];
  /** The tab that a new entry has to be in. */
  tab?: string;
}

export interface Stack {
  pages: Page[];
  index: number;
}

export const current = ({pages, index}: Stack): Page => pages[index]!;
export const addressOf = ({ref, mask}: Write): string => mask ?? ref;
export const pathOf = (ref: string): string => ref.replace(/\/?([?#].*)?$/, '');
export const isOnePage = (x: Write, y: Write): boolean => pathOf(x.ref) === pathOf(y.ref);
export const withoutFragment = (ref: string): string => ref.split('#')[0]!;
export const isOneRef = (x: string, y: string | undefined): boolean =>
  x.replace(/\/(?=[?#]|$)/, '') === y?.replace(/\/(?=[?#]|$)/, '');
export const isOneView = (x: Write, y: Write): boolean =>
  isOneRef(withoutFragment(x.ref), withoutFragment(y.ref));
export const find = ({pages}: Stack, id: number | undefined): Page | undefined =>
  pages.find(page => page.id === id);

export function fromSnapshot({entries, active}: HistorySnapshot): Stack {
  const pages = entries.map(({id, ref, mask, data}) => ({id, ref, mask, data}));
  return {pages, index: pages.findIndex(page => page.id === active)};
}

/** Pushing the current ref replaces it. */
export function push(stack: Stack, write: Write): Stack {
  if (isOneRef(write.ref, current(stack).ref)) return replace(stack, write);
  return append(stack, {...write, tab: 'as behind'});
}

export function append({pages, index}: Stack, write: Page): Stack {
  const page = {...write, mask: write.mask === write.ref ? undefined : write.mask};
  return {pages: [...pages.slice(0, index + 1), page], index: index + 1};
}

export function replace({pages, index}: Stack, {ref, mask, data}: Write): Stack {
  const old = pages[index]!;
  if (mask === undefined && isOneView({ref}, old)) mask = old.mask;
  if (mask === ref) mask = undefined;
  const twins = isOnePage({ref}, old) ? old.twins : undefined;
  return {
    pages: pages.map(page => (page === old ? {...old, ref, mask, data, twins} : page)),
    index,
  };
}

export function goTo({pages}: Stack, id: number | undefined): Stack | undefined {
  const index = pages.findIndex(page => page.id === id);
  return index < 0 ? undefined : {pages, index};
}

/** Puts `parents` behind the entry `id`, if that is there. */
export function insert(stack: Stack, id: number | undefined, parents: Page[]): Stack {
  const pages = stack.pages.flatMap(page => (page.id === id ? [...parents, page] : page));
  return {pages, index: pages.indexOf(current(stack))};
}

/** The current entry, and the others that pass `test`. */
export function keep(stack: Stack, test: (page: Page) => unknown): Stack {
  const pages = stack.pages.filter(page => page === current(stack) || test(page));
  return {pages, index: pages.indexOf(current(stack))};
}

export function dropAhead({pages, index}: Stack): Stack {
  return {pages: pages.slice(0, index + 1), index};
}

/** A document that loads on a masked entry takes the address for its ref. */
export function load(stack: Stack): Stack {
  const page = current(stack);
  return replace(stack, {ref: addressOf(page), mask: null, data: page.data});
}

/** `undefined` if no entry would be left. Of two twins, one that is current or `spared` stays. */
export function remove(
  stack: Stack,
  ids: readonly number[],
  to?: string,
  spared: unknown[] = [],
): Stack | undefined {
  const isSpared = (page: Page) => page.id === current(stack).id || spared.includes(page.id);
  const pages: Page[] = [];
  let index = -1;
  let followsGap = false;
  for (const page of stack.pages) {
    const last = pages.at(-1);
    const isRemoved = ids.includes(page.id!);
    if (!isRemoved) {
      const merges =
        followsGap && isOneRef(page.ref, last?.ref) && !(isSpared(page) && isSpared(last!));
      if (merges)
        pages[pages.length - 1] = isSpared(page) ? merge(page, last!) : merge(last!, page);
      else pages.push(page);
    }
    followsGap = isRemoved;
    if (page === current(stack)) index = pages.length - 1;
  }
  if (to !== undefined && !isOneRef(to, pages[index]?.ref))
    return append({pages, index}, {ref: to});
  return pages.length ? {pages, index: Math.max(index, 0)} : undefined;
}

function merge(survivor: Page, twin: Page): Page {
  return {...survivor, twins: [...(survivor.twins ?? []), twin.id!, ...(twin.twins ?? [])]};
}

/** Whether the engine's stack is the `expected` one, in which a new entry may have any unused id. */
export function agrees(expected: Stack, actual: Stack, usedIds: ReadonlySet<number>): boolean {
  return (
    expected.index === actual.index &&
    expected.pages.length === actual.pages.length &&
    expected.pages.every(({id, ref, mask, data}, i) => {
      const page = actual.pages[i]!;
      return (
        (id === undefined ? !usedIds.has(page.id!) : id === page.id) &&
        ref === page.ref &&
        addressOf({ref, mask}) === addressOf(page) &&
        (data === ANY || JSON.stringify(data) === JSON.stringify(page.data))
      );
    })
  );
}

/** `/a [/b as /m1] /c`, each with the end of its id, and with its data. */
export function show({pages, index}: Stack): string {
  const words = pages.map(({id, ref, mask, data}, i) => {
    const tag = `${id === undefined ? 'new' : id % 1000}${data && data !== ANY ? JSON.stringify(data) : ''}`;
    const word = `${ref}${mask ? ` as ${mask}` : ''}(${tag})`;
    return i === index ? `[${word}]` : word;
  });
  return words.join(' ');
}
