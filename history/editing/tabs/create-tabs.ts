import {Listeners} from '../../../internal/listeners.js';
import type {IHistory} from '../../abstract-history.js';
import {editPortOf} from '../../core/ports.js';
import {RouterError} from '../../model/errors.js';
import {isPlainObject} from '../../model/json.js';
import {normalizeRef} from '../../model/ref.js';
import type {Outcome} from '../../model/types.js';
import {TabBar} from './tab-bar.js';

/** A tab bar whose tabs each have their own stack. Its functions need no `this`. */
export interface Tabs<TName extends string = string> {
  /** In the order given. */
  readonly names: readonly TName[];
  /** The tab of the page on show. */
  readonly current: TName;
  /** @internal The tab that a server, which sees only the address, takes for the current one. */
  readonly addressed: TName;
  /** Goes to a tab as it was left, if the guards allow it. The current tab goes back to its root. */
  readonly select: (name: TName) => Promise<Outcome>;
  /** Where `select` would lead. */
  readonly refOf: (name: TName) => string;
  /** Calls `listener` when `current`, or a tab's ref, has changed. Returns the removal function. */
  readonly subscribe: (listener: () => void) => () => void;
}

interface Made {
  readonly tabs: Tabs;
  stop(): void;
}

/** An entry has one tab, so a history has one tab bar. */
const made = new WeakMap<IHistory, Made & {roots: string}>();

/**
 * Gives each tab its own stack, from the refs of their `roots`. The first tab's stack stays at the
 * bottom, and the selected tab's stands on it, so Back goes through that tab and then to the first.
 * The same roots give the same tabs again, and other roots take their place.
 */
export function createTabs<TName extends string>(
  history: IHistory,
  roots: Readonly<Record<TName, string>>,
): Tabs<TName>;
/** On a server, a framework has no history, and so no tabs. */
export function createTabs<TName extends string>(
  history: IHistory | undefined,
  roots: Readonly<Record<TName, string>>,
): Tabs<TName> | undefined;
export function createTabs(
  history: IHistory | undefined,
  given: Readonly<Record<string, string>>,
): Tabs | undefined {
  if (!isPlainObject(given) || !Object.keys(given).length) {
    throw new RouterError(
      'invalid-argument',
      "Give createTabs() a history and each tab's root: {jobs: '/jobs'}.",
    );
  }
  const pairs = Object.entries(given).map(([name, ref]) => [name, normalizeRef(ref)] as const);
  if (history === undefined) return undefined;

  const roots = JSON.stringify(pairs);
  if (made.get(history)?.roots !== roots) {
    made.get(history)?.stop();
    made.set(history, {...make(history, new Map(pairs)), roots});
  }
  return made.get(history)!.tabs;
}

function make(history: IHistory, roots: Map<string, string>): Made {
  const port = editPortOf(history);
  const bar = new TabBar(history, roots);
  const listeners = new Listeners<[]>();
  const names = Object.freeze([...roots.keys()]);
  const describe = (): string =>
    JSON.stringify([bar.current, ...names.map(name => bar.refOf(name))]);
  let told: string | undefined;

  function tell(): void {
    if (!listeners.items.length || told === (told = describe())) return;
    listeners.emit();
  }

  const removals = [
    history.onCommit(tell),
    // Observers hear of a commit before any listener, which may ask for the current tab.
    port.observe(move => {
      bar.notice(move);
      // A removal may reach only a tab that is put away. The engine is then in the middle of a step.
      if (!move && listeners.items.length) queueMicrotask(tell);
    }),
  ];
  // The devtools learn of the tabs. This call may come from a render.
  queueMicrotask(() => port.tellObservers());

  return {
    tabs: {
      names,
      get current() {
        return bar.current;
      },
      get addressed() {
        return bar.owners.byAddress(history.ref);
      },
      select: name => bar.select(name),
      refOf: name => bar.refOf(name),
      subscribe(listener) {
        if (!listeners.items.length) told = describe();
        return listeners.add(listener);
      },
    },
    stop: () => removals.forEach(remove => remove()),
  };
}
