import {Listeners} from '../../../internal/listeners.js';
import {quote} from '../../../internal/quote.js';
import type {IHistory} from '../../abstract-history.js';
import {editPortOf, type EditPort} from '../../core/ports.js';
import {createEntry, type Entry} from '../../model/entry.js';
import {RouterError} from '../../model/errors.js';
import {isPlainObject} from '../../model/json.js';
import {isSamePage, normalizeRef} from '../../model/ref.js';
import {createStack, entriesOf, movedTo} from '../../model/stack.js';
import type {Outcome} from '../../model/types.js';
import {Owners} from './owners.js';
import {packEntry, unpackEntry} from './packing.js';

/** A tab bar whose tabs each have their own stack. Its functions need no `this`. */
export interface Tabs<TName extends string = string> {
  /** In the order given. */
  readonly names: readonly TName[];
  /** The tab of the page on show. */
  readonly current: TName;
  /** Goes to a tab as it was left, if the guards allow it. The current tab goes back to its root. */
  readonly select: (name: TName) => Promise<Outcome>;
  /** Where `select` would lead. */
  readonly refOf: (name: TName) => string;
  /** Calls `listener` when `current`, or a tab's ref, has changed. Returns the removal function. */
  readonly subscribe: (listener: () => void) => () => void;
}

/**
 * Gives each tab its own stack, from the refs of their `roots`. The first tab's stack stays at the
 * bottom, and the selected tab's stands on it, so Back goes through that tab and then to the first.
 */
export function createTabs<TName extends string>(
  history: IHistory,
  roots: Readonly<Record<TName, string>>,
): Tabs<TName> {
  const port = editPortOf(history);
  const pairs = isPlainObject(roots) ? (Object.entries(roots) as [TName, string][]) : [];
  if (!pairs.length) {
    throw new RouterError(
      'invalid-argument',
      "Give createTabs() each tab's root: {jobs: '/jobs'}.",
    );
  }
  const bar = new TabBar(
    history,
    port,
    new Map(pairs.map(([name, ref]) => [name, normalizeRef(ref)])),
  );
  const listeners = new Listeners<[]>();
  const names = Object.freeze(pairs.map(([name]) => name));
  const describe = (): string =>
    JSON.stringify([bar.current, ...names.map(name => bar.refOf(name))]);
  let told: string | undefined;

  function tell(): void {
    if (!listeners.items.length || told === (told = describe())) return;
    listeners.emit();
  }
  history.onCommit(tell);
  // A removal may reach only a tab that is put away. The engine is then in the middle of a step.
  port.observe(move => move ?? (listeners.items.length && queueMicrotask(tell)));

  return {
    names,
    get current() {
      return bar.current;
    },
    select: name => bar.select(name),
    refOf: name => bar.refOf(name),
    subscribe(listener) {
      if (!listeners.items.length) told = describe();
      return listeners.add(listener);
    },
  };
}

class TabBar<TName extends string> {
  readonly #history: IHistory;
  readonly #port: EditPort;
  readonly #roots: Map<TName, string>;
  readonly #owners: Owners<TName>;

  constructor(history: IHistory, port: EditPort, roots: Map<TName, string>) {
    this.#history = history;
    this.#port = port;
    this.#roots = roots;
    this.#owners = new Owners(port, roots, [...roots.keys()][0]!);
    this.#owners.update();
    // Observers hear of a commit before any listener, which may ask for the current tab.
    port.observe(move => move ?? this.#owners.update());
  }

  get current(): TName {
    return this.#owners.of(this.#port.stack.entry);
  }

  refOf(name: TName): string {
    const root = this.#rootOf(name);
    const entries = this.#stackOf(name);
    const target = name === this.current ? findRoot(entries, root) : entries.at(-1);
    return target?.ref ?? root;
  }

  select(name: TName): Promise<Outcome> {
    const port = this.#port;
    const root = this.#rootOf(name);
    port.catchUp();
    const switching = port.moves.find(move => move.intent.tab !== undefined);
    if (switching?.intent.tab === name) return switching.outcome;
    const entries = this.#stackOf(name);
    if (name !== this.current) return this.#show(name, entries);

    // A tap that takes back the last one leaves this tab as it is.
    const target = switching ? port.stack.entry : findRoot(entries, root);
    if (!target) return this.#show(name, []);
    const delta = entries.indexOf(target) - entries.length + 1;
    const stack = movedTo(port.stack, port.stack.index + delta);
    if (delta) return port.start({action: 'traverse', delta, stack});
    for (const move of port.moves.filter(({change}) => change.to.id !== target.id)) {
      port.end(move, {status: 'superseded'});
    }
    return this.#history.go(0);
  }

  #rootOf(name: TName): string {
    const root = this.#roots.get(name);
    if (root !== undefined) return root;
    const names = [...this.#roots.keys()].map(quote).join(', ');
    throw new RouterError(
      'invalid-argument',
      `There is no tab ${quote(name)}. Use one of ${names}.`,
    );
  }

  /** A tab's entries up to where it was left. One that Back has left has none. */
  #stackOf(name: TName): Entry[] {
    const {stack, shelf} = this.#port;
    const isOwn = (entry: Entry): boolean => this.#owners.of(entry) === name;
    const shown = entriesOf(stack)
      .slice(0, stack.index + 1)
      .filter(isOwn);
    if (shown.length) return shown;
    return shelf.entries.filter(({id}) => shelf.owners.get(id) === name).map(unpackEntry);
  }

  #show(name: TName, entries: Entry[]): Promise<Outcome> {
    const port = this.#port;
    const {first} = this.#owners;
    const orRoot = (tab: TName, own: Entry[]): Entry[] =>
      own.length ? own : [createEntry(port.ids.next(), this.#rootOf(tab))];
    const top = orRoot(name, entries);
    const bottom = name === first ? [] : orRoot(first, this.#stackOf(first));
    const stack = createStack([...bottom, ...top], bottom.length + top.length - 1);

    const onWrite = (): void => {
      const {current} = this;
      const leaving = current === name || current === first ? [] : this.#stackOf(current);
      port.shelf.take(({id}) =>
        [first, name, current].includes(port.shelf.owners.get(id) as TName),
      );
      port.shelf.put(leaving.map(packEntry));
      this.#owners.assign(bottom, first);
      this.#owners.assign(top, name);
    };
    const edit = {isUpkeep: false, removes: [], onWrite};
    return port.start({
      action: 'restore',
      delta: stack.index - port.stack.index,
      stack,
      tab: name,
      edit,
    });
  }
}

function findRoot(entries: Entry[], root: string): Entry | undefined {
  return entries.find(({ref}) => isSamePage(ref, root));
}
