import {join} from '../../../internal/join.js';
import {quote} from '../../../internal/quote.js';
import type {IHistory} from '../../abstract-history.js';
import {editPortOf, type EditPort, type MoveView} from '../../core/ports.js';
import {createEntry, type Entry} from '../../model/entry.js';
import {RouterError} from '../../model/errors.js';
import {isSamePage} from '../../model/ref.js';
import {createStack, entriesOf, movedTo} from '../../model/stack.js';
import type {Outcome} from '../../model/types.js';
import {Owners} from './owners.js';
import {packEntry, unpackEntry} from './packing.js';

/** Switches between tabs, and moves their entries between the stack and the shelf. */
export class TabBar {
  readonly owners: Owners;

  readonly #history: IHistory;
  readonly #port: EditPort;
  readonly #roots: Map<string, string>;
  /** While a switch is written, both tabs are on the shelf, so that a failure or a reload loses neither. */
  #mayOverlap = true;

  constructor(history: IHistory, roots: Map<string, string>) {
    this.#history = history;
    this.#port = editPortOf(history);
    this.#roots = roots;
    this.owners = new Owners(this.#port, roots);
    this.notice();
  }

  get current(): string {
    return this.owners.of(this.#port.stack.entry);
  }

  refOf(name: string): string {
    const root = this.#rootOf(name);
    const entries = this.#stackOf(name);
    const target = name === this.current ? findRoot(entries, root) : entries.at(-1);
    return target?.ref ?? root;
  }

  select(name: string): Promise<Outcome> {
    const port = this.#port;
    const root = this.#rootOf(name);
    port.driver.refresh();
    // A second tap on a tab that has yet to show must not send it to its root.
    if (this.#switch?.intent.tab === name) return join(this.#switch.outcome, this.#switch.isCause);
    port.catchUp();
    const entries = this.#stackOf(name);
    if (name !== this.current) return this.#show(name, entries);

    // A tap that takes back the last one leaves this tab as it is.
    const target = this.#switch ? port.stack.entry : findRoot(entries, root);
    if (!target) return this.#show(name, []);
    const delta = entries.indexOf(target) - entries.length + 1;
    const stack = movedTo(port.stack, port.stack.index + delta);
    if (delta) return port.start({action: 'traverse', delta, stack});
    for (const move of port.moves.filter(({change}) => change.to.id !== target.id)) {
      // Only the user's answer calls a removal off.
      if (!move.intent.edit?.resume || move.isAtDialog) port.end(move, {status: 'superseded'});
    }
    return this.#history.go(0);
  }

  /** Hears of each move as it starts, and of any other change. */
  notice(move?: MoveView): void {
    const {stack, shelf, moves} = this.#port;
    this.#mayOverlap ||= move?.change.action === 'restore';
    if (move) return;
    this.owners.update();
    if (this.#switch?.stage === 'writing') {
      // The page that is being left may still change its query or its data.
      shelf.amend(packEntry(stack.entry));
    } else if (this.#mayOverlap) {
      const shown = new Set(entriesOf(stack).map(entry => this.owners.of(entry)));
      shelf.take(({id}) => shown.has(shelf.owners.get(id)!));
      this.#mayOverlap = moves.length > 0;
    }
  }

  /** The switch that is under way. */
  get #switch(): MoveView | undefined {
    return this.#port.moves.find(move => move.intent.tab !== undefined);
  }

  #rootOf(name: string): string {
    const root = this.#roots.get(name);
    if (root !== undefined) return root;
    const names = [...this.#roots.keys()].map(quote).join(', ');
    throw new RouterError(
      'invalid-argument',
      `There is no tab ${quote(name)}. Use one of ${names}.`,
    );
  }

  /** A tab's entries up to where it was left. One that Back has left has none. */
  #stackOf(name: string): Entry[] {
    const {stack, shelf} = this.#port;
    const shown = entriesOf(stack)
      .slice(0, stack.index + 1)
      .filter(entry => this.owners.of(entry) === name);
    return shown.length ? shown : shelf.entriesOf(name).map(unpackEntry);
  }

  #show(name: string, entries: Entry[]): Promise<Outcome> {
    const port = this.#port;
    const {first} = this.owners;
    const orRoot = (tab: string, own: Entry[]): Entry[] =>
      own.length ? own : [createEntry(port.ids.next(), this.#rootOf(tab))];
    const top = orRoot(name, entries);
    const bottom = name === first ? [] : orRoot(first, this.#stackOf(first));
    const stack = createStack([...bottom, ...top], bottom.length + top.length - 1);

    const onWrite = (): void => {
      const {current} = this;
      const leaving = current === name || current === first ? [] : this.#stackOf(current);
      port.shelf.take(({id}) => port.shelf.owners.get(id) === current);
      port.shelf.put(leaving.map(packEntry));
      this.owners.assign(bottom, first);
      this.owners.assign(top, name);
    };
    return port.start({
      action: 'restore',
      delta: stack.index - port.stack.index,
      stack,
      tab: name,
      staysInTab: name === this.current,
      edit: {isUpkeep: false, removes: [], onWrite},
    });
  }
}

function findRoot(entries: Entry[], root: string): Entry | undefined {
  return entries.find(({ref}) => isSamePage(ref, root));
}
