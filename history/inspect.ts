import {hearNotices, type Notice} from '../internal/notices.js';
import {notify} from '../internal/notify.js';
import type {IHistory} from './abstract-history.js';
import {editPortOf, type EditPort, type MoveView} from './core/ports.js';
import {unpackEntry} from './editing/tabs/packing.js';
import {addressOf} from './model/entry.js';
import {isSamePage} from './model/ref.js';
import {entriesOf, type Stack} from './model/stack.js';
import type {HistoryChange, HistoryEntry, Outcome} from './model/types.js';

/** An entry of the app, or that of an open layer. */
export interface InspectedEntry extends HistoryEntry {
  /** Whether it belongs to a layer. */
  readonly layer: boolean;
  /** Its tab, in an app that has called `createTabs`. */
  readonly tab?: string;
}

/** The committed stack, with the entries of open layers. */
export interface InspectedStack {
  /** From the oldest to the newest. */
  readonly entries: readonly InspectedEntry[];
  /** The current position. */
  readonly index: number;
  /** What the tab has and the app has not. Each lies before the entry at its `index`, or last. */
  readonly dead: readonly {readonly ref: string; readonly index: number}[];
  /** The entries of the tabs that are put away, if there are any. */
  readonly putAway?: readonly InspectedEntry[];
}

/** What `inspectHistory` reports to. */
export interface HistoryInspector {
  /**
   * Hears of each move just after it starts, also of one that no guard is asked about. One that
   * `onlyAsks` comes from `history.ask()`, and moves nothing.
   */
  onMove?(change: HistoryChange, outcome: Promise<Outcome>, onlyAsks: boolean): void;
  /** Is called at once, and after each change of the stack, also one that listeners do not hear. */
  onStack?(stack: InspectedStack): void;
  /** Hears that a layer opens, that Back asks it to close, or that anything else closes it. */
  onLayer?(action: 'open' | 'back' | 'close', outcome: Promise<Outcome>): void;
  /**
   * Hears in words who refused a move, the most exact account first. `outcome` is that of `onMove`.
   * There is none if a host router refused its own move.
   */
  onRefuse?(ref: string, by: string, outcome?: Promise<Outcome>): void;
  /** After a removal or a change of user, the tool must forget every ref but those that are `kept`. */
  onErase?(kept: readonly string[]): void;
}

/** Watches a history for a developer's tool, and changes nothing. Returns the removal function. */
export function inspectHistory(history: IHistory, inspector: HistoryInspector): () => void {
  const port = editPortOf(history);
  let shown: {stack: Stack; layout: string} | undefined;
  let isStopped = false;

  function showStack(): void {
    const {stack, layers, shelf} = port;
    const covered = layers?.cover(stack) ?? stack;
    const dead = deadEntriesOf(port, covered);
    const layout = JSON.stringify([covered.length, dead, tabsLayoutOf(port)]);
    if (stack === shown?.stack && layout === shown.layout) return;
    shown = {stack, layout};
    // The tab mends the entry under a layer only once the layer has closed.
    const entries = entriesOf(covered).map(({dead, ...entry}) => ({
      ...(entry.id === stack.entry.id ? stack.entry : entry),
      layer: !!dead,
      ...tabOf(entry),
    }));
    const shownTabs = new Set(entries.map(({tab}) => tab));
    const putAway = shelf.entries
      .map(entry => ({...unpackEntry(entry), layer: false, ...tabOf(entry)}))
      .filter(({tab}) => !shownTabs.has(tab));
    inspector.onStack?.({entries, index: covered.index, dead, ...(putAway.length && {putAway})});
  }

  function tabOf({id}: HistoryEntry): {tab?: string} {
    const tab = port.shelf.owners.get(id);
    return tab === undefined ? {} : {tab};
  }

  function showMove(move: MoveView): void {
    const {change, outcome} = move;
    inspector.onMove?.(change, outcome, !!move.intent.onAllowed);
    later(outcome, ({status}) => {
      if (status === 'vetoed' && move.refuser) {
        inspector.onRefuse?.(change.to.ref, describeRefuser(move.refuser), outcome);
      }
      if (change.action === 'restore' && change.tab === undefined && status !== 'vetoed') erase();
      // The tab is at rest now, and a refused link to a fragment has left its entry.
      showStack();
    });
  }

  function showNotice(notice: Notice): void {
    if (notice.type === 'layer') {
      inspector.onLayer?.(notice.action, outcomeOf(notice.mayClose));
    } else if (notice.type === 'refusal') {
      const held = port.moves.find(({change}) => isSamePage(change.to.ref, notice.ref));
      inspector.onRefuse?.(notice.ref, notice.by, held?.outcome);
    } else {
      if (notice.of === 'user') inspector.onErase?.([]);
      // The moves that go with it, such as a check of the private page, are yet to be logged.
      later(endOfMoves(port), () => {
        erase();
        showStack();
      });
    }
  }

  function erase(): void {
    const destinations = port.moves.map(({change}) => change.to);
    const entries = [...entriesOf(port.stack), ...port.shelf.entries, ...destinations];
    inspector.onErase?.(entries.map(({ref}) => ref));
  }

  function later<T>(promise: Promise<T>, work: (value: T) => void): void {
    void promise.then(value => isStopped || notify(work, [value]));
  }

  notify(showStack, []);
  const stopObserving = port.observe(move => notify(move ? showMove : showStack, [move!]));
  const stopHearing = hearNotices(history, showNotice);
  return () => {
    isStopped = true;
    stopObserving();
    stopHearing();
  };
}

function deadEntriesOf({driver, moves}: EditPort, covered: Stack): InspectedStack['dead'] {
  const real = driver.entries();
  if (!real.length) return [];
  const positions = new Map(entriesOf(covered).map(({id}, position) => [id, position]));
  let index = 0;
  return real.flatMap(entry => {
    const position = positions.get(entry.id);
    if (position !== undefined) index = position + 1;
    const isAwaited = moves.some(({change}) => change.to.id === entry.id);
    return position === undefined && !isAwaited ? {ref: addressOf(entry), index} : [];
  });
}

/** It changes when the tabs do while the stack does not. */
function tabsLayoutOf({stack, shelf}: EditPort): unknown {
  return [shelf.owners.size, shelf.owners.get(stack.entry.id), shelf.entries.length];
}

function describeRefuser(refuser: NonNullable<MoveView['refuser']>): string {
  if (refuser === 'layer') return 'a layer';
  // A minifier leaves names of a letter or two, which say no more than `guard` does.
  const {name} = refuser;
  return name.length > 2 && name !== 'guard' ? `the guard ${name}` : 'a guard of the history';
}

function outcomeOf(mayClose: boolean | Promise<boolean> | undefined): Promise<Outcome> {
  if (mayClose === undefined) return Promise.resolve({status: 'done'});
  return Promise.resolve(mayClose).then(
    (closes): Outcome => ({status: closes ? 'done' : 'vetoed'}),
    (error: unknown) => ({status: 'failed', error}),
  );
}

/** Resolves when the moves that start in this task are over, and any that follow on from them. */
async function endOfMoves(port: EditPort): Promise<void> {
  await new Promise(resolve => setTimeout(resolve));
  while (port.moves[0]) await port.moves[0].outcome;
}
