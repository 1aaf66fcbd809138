import {Registry} from '../../internal/listeners.js';
import type {Entry} from '../model/entry.js';
import {entriesOf, replaced, revised, without, type Revision, type Stack} from '../model/stack.js';
import {Shelf} from './shelf.js';
import {EntryStates} from './entry-states.js';
import type {Move} from './move.js';
import type {Layers, MoveView} from './ports.js';

/** Owns the committed stack, and keeps the stacks that moves are heading for in line with it. */
export abstract class Stacks {
  abstract readonly moves: readonly Move[];
  readonly states = new EntryStates(() => this.#liveIds());
  readonly shelf = new Shelf();

  protected readonly observers = new Registry<(move?: MoveView) => void>();
  #stack: Stack;
  #layers: Layers | undefined;

  constructor(stack: Stack) {
    this.#stack = stack;
  }

  get stack(): Stack {
    return this.#stack;
  }

  get layers(): Layers | undefined {
    return this.#layers;
  }

  get goal(): Stack {
    const writing = this.moves.find(isWriting);
    const stack = writing?.goal ?? this.#stack;
    return this.#layers && (!writing || writing.keepsPage) ? this.#layers.cover(stack) : stack;
  }

  useLayers(create: () => Layers): Layers {
    return (this.#layers ??= create());
  }

  adopt(stack: Stack): void {
    this.#stack = stack;
    for (const move of this.moves) move.goal &&= move.applyTo(stack);
    this.tellObservers();
  }

  revise(revision: Revision): void {
    this.#correct(stack => revised(stack, revision));
  }

  forget(ids: readonly number[]): void {
    this.#correct(stack => ids.reduce(without, stack));
  }

  amend(entry: Entry, successor: Entry): void {
    this.#correct(stack => succeeded(stack, entry, successor), true);
  }

  observe(observer: (move?: MoveView) => void): () => void {
    return this.observers.add(observer);
  }

  tellObservers(move?: MoveView): void {
    for (const {callback} of this.observers.items) callback?.(move);
  }

  /** Makes the goal of `move` the committed stack. The moves that have waited for it build on that. */
  protected commitStack({goal, intent}: Move): Stack {
    const left = this.#stack.entry;
    const stack = (this.#stack = goal!);
    for (const waiting of this.moves) {
      waiting.correct(own => succeeded(intent.edit?.applyTo?.(own) ?? own, left, stack.entry));
      const {change} = waiting;
      if (change.from) waiting.change = {...change, from: stack.entry};
    }
    return stack;
  }

  /** Has entry state follow a move that has just committed, and has `overwritten` those entries. */
  protected commitStates(move: Move, overwritten: readonly Entry[]): void {
    const {states, stack} = this;
    const {change, intent} = move;
    const isRedirect = move.origin !== move || !!move.write?.displaces;
    for (const entry of overwritten) states.overwrite(entry, isRedirect);
    intent.edit?.removes.forEach(({id}) => states.erase(id));
    if (change.action === 'restore') states.eraseForeign(entriesOf(stack));
    if (change.action === 'push') states.carryOver(change.from!, stack.entry);
    states.returnDraft(stack.entry);
  }

  #correct(correct: (stack: Stack) => Stack, reachesEdits = false): void {
    this.#stack = correct(this.#stack);
    for (const move of this.moves) {
      // A restore writes again what the tab has lost.
      const {action, edit} = move.intent;
      if (move.goal || action !== 'restore' || (edit && reachesEdits)) move.correct(correct);
    }
    this.tellObservers();
  }

  #liveIds(): Set<number> {
    const stacks = [this.#stack, ...this.moves.flatMap(move => move.intent.stack ?? [])];
    return new Set([...stacks.flatMap(entriesOf), ...this.shelf.entries].map(entry => entry.id));
  }
}

function isWriting(move: Move): boolean {
  return move.stage === 'writing';
}

/** The stack with `successor` in the place of `entry`. */
function succeeded(stack: Stack, entry: Entry, successor: Entry): Stack {
  return stack.entry === entry
    ? replaced(stack, successor)
    : revised(stack, other => (other === entry ? successor : other));
}
