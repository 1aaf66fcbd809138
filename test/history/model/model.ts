// The stack as the promises have it: every move happens once, ends where it was asked to, and shows
// a page only if the guards allow it. Where the manual leaves a race open, each result is accepted.
import type {HistoryChange} from 'snapback-router/history';
import type {Layers} from './layers.js';
import type {Move} from './move.js';
import {
  ANY,
  addressOf,
  agrees,
  current,
  dropAhead,
  find,
  isOnePage,
  show,
  type Page,
  type Stack,
} from './stacks.js';
import type {World} from './world.js';

export class Model {
  stack!: Stack;
  /** The moves since the tab was last at rest. */
  moves: Move[] = [];
  /** The ids that must never be seen again, unless a restore asks for them. */
  readonly removed = new Set<number>();

  readonly #usedIds = new Set<number>();

  constructor(
    private readonly world: World,
    private readonly layers: Layers,
  ) {}

  /** The strays that the tab has. The engine may learn of them at any time. */
  get strays(): Page[] {
    const {browser, strays} = this.world;
    if (!strays.size) return [];
    return browser.read().entries.flatMap((address, i) => {
      // The engine may move one up, into the place of a dead entry.
      const page = [strays.get(i), ...strays.values()].find(
        stray => stray && addressOf(stray) === address,
      );
      // A rate limit may have kept a query write from reaching it.
      const older = strays.has(i) && isOnePage(strays.get(i)!, {ref: address});
      const found = page ?? (older && {id: strays.get(i)!.id, ref: address, data: ANY});
      return found && i >= this.stack.pages.length ? [found] : [];
    });
  }

  get alive(): Move[] {
    return this.moves.filter(move => move.isAlive);
  }

  /** The moves that a newer one can still take the place of. */
  get waiting(): Move[] {
    const {alive} = this;
    const isHeldUp = (move: Move) =>
      !move.isUpkeep && (move.layers.some(layer => layer.withdraw) || this.#owesNewLayer(move));
    return alive.filter(move => move.stage !== 'allowed' || isHeldUp(move));
  }

  /** The stack that a call made now builds on: what has been allowed commits first. */
  get next(): Stack {
    const {waiting} = this;
    // Upkeep that runs beside a move is the newer, and commits first.
    const allowed = this.alive.filter(move => !waiting.includes(move)).reverse();
    return allowed.reduce((stack, move) => move.plan(stack, move.redirect)[0] ?? stack, this.stack);
  }

  /** The newest move wins, but upkeep leaves alone a move that waits. */
  start(move: Move): void {
    for (const older of move.kind === 'nothing' ? [] : this.waiting) {
      if (older === move) continue;
      if (!this.#composes(move, older)) {
        older.displace(!move.isUpkeep && move.isCertain && older.stage !== 'allowed');
      } else if (move.kind !== 'tidy' && move.kind !== 'insertion') {
        move.dependents.push(older);
        if (move.kind === 'revalidate') older.startOver();
      }
    }
    for (const older of this.alive) {
      if (older === move || older.stage !== 'allowed') continue;
      // A layer may have yet to agree to it, and is then asked about the newer move.
      const mayOweLayer = older.preparing && !older.isUpkeep && this.layers.withSay.length;
      if (move.kind !== 'rewrite' && mayOweLayer) older.displace(false);
      // A move that has been allowed still waits for the query write beside it.
      if (move.kind === 'rewrite') move.dependents.push(older);
      else if (!move.isUpkeep && this.moves.some(other => other.dependents.includes(older)))
        older.displace(false);
    }
    if (!this.moves.includes(move)) this.moves.push(move);
  }

  /** Returns the move that has committed. */
  commit(change: HistoryChange, actual: Stack): Move | undefined {
    const asked = this.moves.find(move => move.hasRequested(change));
    if (asked && asked.stage !== 'allowed')
      this.world.report.fail('A page shows that no guard has allowed', asked.name);
    if (asked?.isDisplaced) this.world.report.fail('A move commits after a newer one', asked.name);

    const keepsEntry = change.to.id === current(this.stack).id;
    const needsNoGuard = (move: Move) =>
      move.by === 'script'
        ? move.isAlive && change.byScript
        : (move.isOwed || (move.kind === 'insertion' && move.isAlive)) &&
          change.action === 'restore' &&
          keepsEntry;
    const expected: Stack[] = [];
    for (const move of asked ? [asked] : this.moves.filter(needsNoGuard).reverse()) {
      const redirect = asked && change.to.ref === move.redirect?.ref ? move.redirect : undefined;
      const results = this.#variants(this.stack).flatMap(stack => move.plan(stack, redirect));
      const match = results
        .flatMap(result => this.#variants(result))
        .find(result => this.isExpected(result, actual));
      if (match && change.tab && !move.outlastsUser) this.world.tabs.leave(this.stack);
      if (match && change.action === 'push')
        this.world.drafts.push(current(this.stack), current(actual));
      if (match) return this.#happen(move, match, actual, !!redirect);
      expected.push(...results);
    }
    const wanted = expected.map(show).join(' or ');
    if (wanted) this.world.report.fail('A move ends elsewhere', `${show(actual)}, not ${wanted}`);
    else this.world.report.fail('A move happens that nobody asked for', show(actual));
  }

  /** Compares the snapshot with the model, between commits. */
  check(actual: Stack): void {
    const match = this.#variants(this.stack).find(stack => this.isExpected(stack, actual));
    if (match && !this.world.browser.isIdle) {
      const {entries} = this.world.browser.read();
      for (const [i, page] of this.stack.pages.entries()) {
        // A rate limit may have held back its last replace too.
        const isStale = entries[i] && isOnePage(page, {ref: entries[i]}) && !page.mask;
        const stray = isStale ? {...page, ref: entries[i]!, data: ANY} : page;
        if (i >= match.pages.length) this.world.strays.set(i, stray);
      }
    }
    if (match) this.adopt(match, actual);
    else
      this.world.report.fail(
        'The stack changes with no move',
        `${show(actual)}, not ${show(this.stack)}`,
      );
  }

  /** A removal reaches the tabs that are put away with no commit. */
  followShelf(): void {
    const gone = this.world.tabs.followRemovals();
    for (const id of gone) this.removed.add(id);
    if (gone.length) this.#followDrafts(this.stack.pages);
  }

  checkAtRest(): void {
    const done = this.moves.filter(move => move.outcome?.status === 'done' && !move.diverts);
    this.world.tabs.checkAtRest(done.flatMap(move => move.removal ?? []));
    for (const move of this.moves.splice(0)) {
      const fault = move.judgeEnd(this.stack);
      if (fault) this.world.report.fail(fault, move.name);
    }
  }

  /** Goes on from the `expected` stack, with the ids that the engine has given. */
  adopt(expected: Stack, actual: Stack, displaces?: 'must' | 'may'): void {
    const pages = expected.pages.map((page, i) => {
      const {id, data} = actual.pages[i]!;
      this.#usedIds.add(id!);
      this.removed.delete(id!);
      return {...page, id, data: page.data === ANY ? ANY : data};
    });
    this.world.tabs.follow(this.stack, {pages, index: expected.index});
    this.#followDrafts(pages, displaces);
    this.stack = {
      pages: pages.map(({twins: _twins, tab: _tab, ...page}) => page),
      index: expected.index,
    };
  }

  isExpected(expected: Stack, actual: Stack): boolean {
    return agrees(expected, actual, this.#usedIds);
  }

  /** A layer that opens while a move is being prepared is asked once that is over. */
  #owesNewLayer({preparing, layers}: Move): boolean {
    return this.layers.withSay.some(
      layer =>
        !layers.includes(layer) && (preparing === 'under way' || (preparing && layer.withdraw)),
    );
  }

  #followDrafts(pages: Page[], displaces?: 'must' | 'may'): void {
    const {drafts, tabs} = this.world;
    drafts.follow({pages: [...pages, ...tabs.putAway], index: 0}, this.removed, displaces);
    for (const page of tabs.putAway) delete page.twins;
  }

  #composes(upkeep: Move, older: Move): boolean {
    if (upkeep.kind === 'insertion') return true;
    const page = current(this.stack);
    const ends = older.plan(this.stack, older.redirect).map(current);
    // One that is past its guards cannot be put to them again.
    if (upkeep.kind === 'revalidate')
      return older.stage !== 'allowed' && ends.length > 0 && ends.every(end => end.id !== page.id);
    if (upkeep.kind === 'rewrite')
      return (
        ['loading', 'asking'].includes(older.stage) && ends.every(end => !isOnePage(end, page))
      );
    return (
      upkeep.kind === 'tidy' &&
      ends.length > 0 &&
      !ends.some(end => upkeep.removal!.test(end) || upkeep.removal!.hasId(end.id))
    );
  }

  #happen(move: Move, expected: Stack, actual: Stack, isRedirected: boolean): Move {
    const [from, to] = [current(this.stack), current(actual)];
    if (
      move.kind === 'push' ||
      move.kind === 'restore' ||
      from.id !== to.id ||
      !isOnePage(from, to)
    ) {
      // Nothing may keep a refused page on show, and a script's write is past asking.
      this.layers.leave(move.isForced ? [] : move.layers);
      for (const other of this.waiting) if (other.isUpkeep && other.request) other.displace(false);
    }
    // A removal whose `to` is the page on show is a link to that page.
    if (move.kind === 'removal') {
      this.layers.back(this.layers.open.length, false);
      // One that has opened since the guards' verdict is past asking.
      for (const layer of this.layers.open) layer.consents ||= !move.layers.includes(layer);
    }
    move.stage = 'committed';
    move.wasRedirected = isRedirected;
    if (move.kind === 'restore' && !move.tab)
      for (const other of this.moves) other.removal?.excuse();
    const {removal} = move;
    if (removal) {
      for (const page of this.stack.pages)
        if (removal.covers(page) && !find(actual, page.id)) this.removed.add(page.id!);
      this.world.drafts.doubt(page => page.id === undefined);
      // What waits beside it leads to a stack without those entries.
      for (const other of this.alive)
        if (other.kind === 'restore' && other.promise) other.omit(this.stack, actual);
    }
    const isOverwrite = isRedirected || move.diverts;
    this.adopt(
      expected,
      actual,
      isRedirected && move.kind === 'revalidate' ? 'must' : isOverwrite ? 'may' : undefined,
    );
    return move;
  }

  /** The stack, and all that the changes which need no commit can make of it. */
  #variants(stack: Stack): Stack[] {
    // The entry of a layer, or of a script, drops those ahead, as any push does.
    const mayDrop =
      this.layers.open.length ||
      this.moves.some(({by, kind}) => by === 'script' && kind === 'push');
    const stacks = mayDrop ? [stack, dropAhead(stack)] : [stack];
    const {strays} = this;
    return stacks.flatMap(({pages, index}) =>
      [[], ...strays.map((_, i) => strays.slice(0, i + 1))].map(known => ({
        pages: [...pages, ...known],
        index,
      })),
    );
  }
}
