import {Listeners, Registry} from '../../internal/listeners.js';
import {isThenable} from '../../internal/thenable.js';
import {RouterError} from '../model/errors.js';
import type {Ids} from '../model/ids.js';
import {isSamePage} from '../model/ref.js';
import {reportFailure} from '../model/report-failure.js';
import type {Stack} from '../model/stack.js';
import type {Guard, HistoryChange, Outcome} from '../model/types.js';
import {Backlog} from './backlog.js';
import {PUSH, REPLACE, REVALIDATE, describeMove, type Write} from './describe-move.js';
import {GuardRun} from './guard-run.js';
import {LoopDetector, findLoop} from './loops.js';
import {Caller, Move, SUPERSEDED} from './move.js';
import {displacedBy, isLeaving, keepsPage, nextToCommit} from './overlap.js';
import type {Driver, EditPort, Intent, MoveView, TabPort, Work} from './ports.js';
import {Stacks} from './stacks.js';
import {TabSwitch} from './tab-switch.js';

const NO_MOVES: readonly Move[] = [];

/** Takes each move through guards → prepare → write → commit, and owns those under way. */
export class Pipeline extends Stacks implements EditPort, TabPort {
  readonly guards = new Registry<Guard>();
  readonly listeners = new Listeners<[HistoryChange, Stack]>();
  readonly driver: Driver;

  readonly #moves: Move[] = [];
  readonly #backlog: Backlog = new Backlog(this);
  readonly #loops = new LoopDetector();
  readonly #tabSwitch: TabSwitch = new TabSwitch(this);
  #wasRevalidated = false;
  #isDisposed = false;

  constructor(
    stack: Stack,
    readonly ids: Ids,
    connect: (port: TabPort) => Driver,
  ) {
    super(stack);
    this.driver = connect(this);
  }

  get moves(): readonly Move[] {
    return this.#moves;
  }

  get pending(): Move | undefined {
    return this.#moves.at(-1);
  }

  get isDisposed(): boolean {
    return this.#isDisposed;
  }

  assertAlive(): void {
    if (!this.#isDisposed) return;
    throw new RouterError('disposed', 'The history is disposed. Make a new one.');
  }

  catchUp(): void {
    this.assertAlive();
    this.driver.refresh();
    this.commitAllowed();
  }

  /** Leaves `spared` under way, with what waits for it, and so a move that owes a question. */
  commitAllowed(spared?: Move): void {
    this.listeners.flush();
    for (let move; this.#moves.length && (move = nextToCommit(this.#moves, spared));) {
      while (move !== this.pending) this.#displace(this.#moves.pop()!);
      this.#callPrepares(move);
      this.#write(move);
      this.#commit(move);
      this.listeners.flush();
      // The caller is about to start a move, for which the others may go on waiting.
      if (this.#moves.length || !this.#backlog.isEmpty) queueMicrotask(() => this.#goOn());
    }
  }

  /** A push or replace of the app's. */
  write(intent: Intent, write: Write): Promise<Outcome> {
    this.driver.refresh();
    this.listeners.flush();
    if (!this.#moves.length) return this.start(intent, write);
    const afterSwitch = intent === PUSH && this.#tabSwitch.pushAfter(write);
    if (afterSwitch) return afterSwitch;
    const mayRedirect = intent === REPLACE && !write.literal;
    const page = this.stack.entry;
    const isQueryWrite = mayRedirect && isSamePage(write.ref, page.ref);
    this.commitAllowed(isQueryWrite ? this.#moves.find(move => isLeaving(move, page)) : undefined);
    // This is how apps redirect after an `await`.
    const move = mayRedirect && (this.#moves.find(isInGuard) ?? this.pending);
    const leavesPage = !isSamePage(write.ref, this.stack.entry.ref);
    return move &&
      move.takesRedirect() &&
      (leavesPage || (write.displaces && move.intent === REVALIDATE))
      ? this.start(move.change.from ? move.intent : REPLACE, write, undefined, move)
      : this.start(intent, write);
  }

  revalidate(): Promise<Outcome> {
    this.assertAlive();
    this.#wasRevalidated = true;
    this.commitAllowed();
    // One that owes a question can neither commit now nor be judged again.
    const owing = this.#moves.find(move => move.isAllowed);
    this.end(owing, SUPERSEDED);
    return this.start(REVALIDATE);
  }

  revalidateAgain(): void {
    if (this.#wasRevalidated) void reportFailure(this.revalidate());
  }

  /** Without `write`, it only goes to an entry. It takes the place of `diverted`, as its redirect. */
  start(intent: Intent, write?: Write, caller = new Caller(), diverted?: Move): Promise<Outcome> {
    const moves = this.#moves;
    const page = this.stack.entry;
    const change = describeMove(page, intent, write, this.ids);
    const keeps = keepsPage(intent, page, change.to);
    const move = new Move(intent, write, change, keeps, caller, this.#loops);
    const asking = intent.edit?.isUpkeep && !write ? undefined : moves.find(isInGuard);
    const redirected = asking ?? diverted;
    if (redirected) move.origin = redirected.origin;

    const displaced = moves.length ? displacedBy(move, moves, redirected, page) : NO_MOVES;
    for (const other of displaced) moves.splice(moves.indexOf(other), 1);
    const previous = redirected ?? displaced[0];
    move.lineage = this.#loops.trace(change.to.ref, previous?.lineage, !!asking);
    const loop = findLoop(move.lineage);
    if (intent === REVALIDATE) for (const waiting of moves) waiting.guardRun?.startOver();
    moves.push(move);
    if (intent.tab !== undefined && !write) this.#tabSwitch.note(move);
    if (previous && (asking || loop)) move.takeCallersOf(previous);
    this.tellObservers(move);

    if (loop) this.end(move, {status: 'failed', error: loop});
    else if (!intent.stack && displaced.some(hasArrived)) void this.driver.follow();
    for (const other of displaced)
      this.#displace(other, !loop && other.intent.edit !== intent.edit);

    const isJudged = !write?.skipGuards && !intent.skipGuards;
    if (isJudged && (this.guards.items.length || this.layers)) new GuardRun(this, move).start();
    else this.advance(move, () => this.allow(move));
    return caller.outcome;
  }

  /** Takes the next `step` of a move: now, or when its turn comes, or never if it is over. */
  advance(move: Move, step: () => void): void {
    if (move === this.pending) step();
    else move.resume = step;
  }

  afterMoves(work: Work, caller: Caller): Promise<Outcome> {
    this.#backlog.add(work, caller);
    return caller.outcome;
  }

  putOff(work: Work, early?: Promise<Outcome>): Promise<Outcome> {
    const caller = new Caller();
    void early?.then(caller.resolve);
    this.#backlog.add(work, caller);
    this.#backlog.goOn();
    return caller.outcome;
  }

  isHeldFor(id: number): boolean {
    return this.#moves.some(move => move.isHeld && !hasArrived(move) && move.change.to.id === id);
  }

  /** Every guard has allowed the move. */
  allow(move: Move): void {
    const {onAllowed} = move.intent;
    if (onAllowed) return this.end(move, {status: 'done'}, () => onAllowed(move.change.to.ref));
    move.enter('preparing');
    this.#prepare(move, []);
  }

  /** `then` is called once the tab is back. */
  end(view: MoveView | undefined, outcome: Outcome, then?: () => void): void {
    const index = this.#moves.indexOf(view as Move);
    if (index < 0) return;
    const move = this.#moves.splice(index, 1)[0]!;
    // The page that they started from is refused.
    const isPageRefused = move.origin.intent === REVALIDATE && outcome.status !== 'superseded';
    const displaced = isPageRefused ? this.#moves.splice(0, index) : [];
    if (move.intent.irreversible) this.adopt(move.intent.stack!);
    const rest = this.driver.follow();
    if (then && rest) void rest.then(then);
    move.settle(outcome, rest);
    move.abort();
    for (const other of displaced) this.#displace(other);
    if (!rest) then?.();
    this.#goOn();
  }

  /** Ends a move for a host's own navigation, of which the engine hears only when it is written. */
  giveWay(move: Move, over: Promise<unknown>): void {
    const index = this.#moves.indexOf(move);
    if (index < 0 || !move.intent.edit?.resume) return this.end(move, SUPERSEDED);
    this.#moves.splice(index, 1);
    // The tab may be where a Back that it has superseded left it.
    void this.driver.follow();
    this.#displace(move, true, over);
    this.#goOn();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.guards.clear();
    this.listeners.clear();
    this.observers.clear();
    while (this.#moves.length) this.end(this.#moves[0], SUPERSEDED);
  }

  /** Ends a move that a newer one has taken the place of. An edit is only put off, at least until `over`. */
  #displace(move: Move, mayResume = true, over?: Promise<unknown>): void {
    const {edit} = move.intent;
    const askedOn = move.isAtDialog ? this.stack.entry : undefined;
    if (edit?.resume && mayResume) {
      const resume: Work = start => move.asCause(() => edit.resume!(start, askedOn));
      const wait = (): void => this.#backlog.add(resume, move.callers[0]!);
      if (over) void over.then(wait).then(() => this.#goOn());
      else wait();
      for (const {resolve} of move.callers.slice(1)) void move.outcome.then(resolve);
    } else {
      move.settle(SUPERSEDED);
    }
    move.abort();
  }

  /** Lets what has waited for the last move go on. */
  #goOn(): void {
    this.#backlog.goOn();
    const move = this.pending;
    const step = move?.resume;
    if (move) move.resume = undefined;
    step?.();
  }

  #prepare(move: Move, waits: PromiseLike<unknown>[]): void {
    this.#callPrepares(move, waits);
    if (move !== this.pending) move.resume = () => this.#prepare(move, waits);
    else if (!waits.length) this.#finish(move);
    else void Promise.all(waits).then(() => this.advance(move, () => this.#endWait(move)));
  }

  /** A layer may have opened, or got dirty, while the move was being prepared. */
  #endWait(move: Move): void {
    if (this.layers && move.stage === 'preparing') move.guardRun!.askLayersAgain();
    else this.#finish(move);
  }

  /** Calls those that have not been called: one of them may navigate, and so force the commit. */
  #callPrepares(move: Move, waits: PromiseLike<unknown>[] = []): void {
    const fail = (error: unknown): void => {
      // Too late to refuse, but not to be heard.
      if (move.stage === 'writing') console.error(error);
      else this.end(move, {status: 'failed', error});
    };
    while (move === this.pending && move.prepares.length) {
      try {
        const result = move.asCause(() => move.prepares.shift()!.prepare());
        if (isThenable(result)) waits.push(result.then(undefined, fail));
      } catch (error) {
        fail(error);
      }
    }
  }

  #finish(move: Move): void {
    this.#write(move);
    const {written, intent} = move;
    // Listeners should find the address bar changed, but an unguarded write commits at once.
    const waitsForTab = !intent.skipGuards && (intent.stack || move.guardRun);
    if (written && waitsForTab) {
      void written.then(() =>
        this.advance(move, () => {
          // Upkeep that ran beside it may have sent the tab off again.
          if (move.written === written) move.written = undefined;
          this.#finish(move);
        }),
      );
    } else {
      this.#commit(move);
      this.#goOn();
    }
  }

  #write(move: Move): void {
    if (move !== this.pending || move.stage === 'writing') return;
    move.goal = move.applyTo(this.stack);
    move.enter('writing');
    try {
      move.intent.edit?.onWrite?.();
      move.written = this.driver.follow(move.change.action);
    } catch (error) {
      this.end(move, {status: 'failed', error});
    }
  }

  #commit(move: Move): void {
    if (move !== this.pending) return;
    const {change} = move;
    const overwritten = move.overwritten(this.stack);
    this.#moves.pop();
    const closed = move.keepsPage ? undefined : this.layers?.closeAll();
    const stack = this.commitStack(move);
    for (const waiting of this.#moves) if (waiting.goal) waiting.written = this.driver.follow();
    this.commitStates(move, overwritten);
    move.questions?.end();
    const {written, until} = move;
    move.settle({status: 'done'}, until ? until.then(() => written) : written);
    this.tellObservers();
    this.listeners.emitThrough(listener => move.asCause(() => listener(change, stack)));
    closed?.forEach(onClose => move.asCause(onClose));
  }
}

function isInGuard(move: Move): boolean {
  return move.inGuard;
}

function hasArrived(move: Move): boolean {
  return !!move.intent.arrived;
}
