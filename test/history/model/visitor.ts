// The user's Back, Forward and jumps, which the model learns of from where the tab truly lands.
import type {GuardRequest} from 'snapback-router/history';
import type {Browser} from './browser.js';
import type {Layers} from './layers.js';
import type {Model} from './model.js';
import {Move, planOf} from './move.js';
import {current, find, goTo} from './stacks.js';

export class Visitor {
  /** A layer has opened during a move, so it has no entry until the next click. */
  awaitsClick = false;

  /** The presses that may yet become a move, oldest first. Each becomes one at most. */
  #presses: Move[] = [];
  /** The newest move at the last press. */
  #pressedAfter: Move | undefined;
  #count = 0;

  constructor(
    private readonly browser: Browser,
    private readonly model: Model,
    private readonly layers: Layers,
  ) {}

  press(delta: number): void {
    const move = new Move(`press ${++this.#count}`, 'user');
    move.kind = 'traverse';
    move.plan = planOf(stack => move.targets.map(id => goTo(stack, id)));
    this.#presses.push(move);
    this.#pressedAfter = this.model.moves.at(-1);
    this.layers.back(Math.abs(delta), false);
    this.browser.press(delta);
  }

  hasPressedSince(move: Move): boolean {
    return this.#pressedAfter === move || this.#presses.length > 0;
  }

  rest(): void {
    this.#presses = [];
  }

  land(isUsers: boolean): void {
    const {model, browser} = this;
    const stamp: {id: number; dead?: true} | undefined = browser.tab.window.history.state?.snapback;
    const {next} = model;
    const page = stamp?.dead
      ? next.pages.slice(0, browser.read().index).at(-1)
      : stamp && find(next, stamp.id);

    // Until an insertion is written, a dead entry's position does not tell its page.
    const isMisplaced = stamp?.dead && model.moves.some(({kind}) => kind === 'insertion');

    if (browser.isConfusing || (isUsers && (!page || isMisplaced || model.next !== model.stack))) {
      // Any press may have led here, or none. An entry that is no page stands for the one before it.
      const targets = page && !stamp?.dead ? [page] : [...model.stack.pages, ...next.pages];
      for (const press of this.#presses)
        press.targets.push(undefined, stamp?.id, ...targets.map(({id}) => id));
      if (this.#presses.length) for (const move of model.waiting) move.displace(false);
    } else if (isUsers) {
      const move = this.#presses.pop()!;
      move.targets = [page!.id];
      this.#landFor(move, !!stamp?.dead);
    }
  }

  /** The move that guards are asked about, when the app has made no call. */
  claim({to, action}: GuardRequest): Move | undefined {
    const {model} = this;
    // The model has no id for the entry of a script's push that was refused.
    const id = [...model.stack.pages, ...model.strays].find(page => page.id === to.id)?.id;
    const leadsThere = (move: Move) => action === 'traverse' && move.targets.includes(id);
    const unasked = model.alive.filter(move => move.stage === 'unasked' && !move.promise).reverse();
    const certain = unasked.find(move =>
      move.by === 'script' ? action !== 'traverse' : leadsThere(move),
    );
    if (certain) return certain;
    const move = this.#presses.find(leadsThere);
    if (!move) return undefined;
    this.#presses.splice(this.#presses.indexOf(move), 1);
    move.targets = [id];
    model.start(move);
    return move;
  }

  #landFor(move: Move, isOnDeadEntry: boolean): void {
    const {model, layers, browser} = this;
    const {stack, waiting} = model;
    const {index} = browser.read();
    const traversals = waiting.filter(older => older.kind === 'traverse');

    if (move.targets[0] === current(stack).id) {
      // The user has come back from a move that was being judged, or is on the entry of a layer.
      for (const older of waiting)
        if (older.by !== 'app' || older.diverts || layers.open.length) older.displace(false);
      layers.back(
        0,
        !waiting.length && index < stack.index + layers.open.length && this.#hasLayerEntries(),
      );
      return;
    }
    const same = traversals.find(older => older.targets.includes(move.targets[0]));
    if (
      !isOnDeadEntry &&
      same?.stage === 'asking' &&
      same.isCertain &&
      same.by === 'user' &&
      !same.redirect
    )
      return;
    // Back closes a layer that has no entry yet, and may join a move to the same entry.
    const isHeldFor = (older: Move) =>
      older.plan(stack).some(end => current(end).id === move.targets[0]);
    if (same || waiting.some(isHeldFor) || (layers.open.length && index === stack.index - 1))
      move.excuses.add('superseded');
    model.start(move);
  }

  #hasLayerEntries(): boolean {
    if (this.awaitsClick) return false;
    return this.browser.read().entries.length > this.model.stack.index + this.layers.open.length;
  }
}
