import {dropsForms} from '../../internal/leaving.js';
import type {Registration, Registry} from '../../internal/listeners.js';
import {leavesRequestWhole} from '../../internal/requests.js';
import {isThenable} from '../../internal/thenable.js';
import {cloneData} from '../model/entry.js';
import {normalizeRef} from '../model/ref.js';
import type {AskToLeaveOptions, Guard, GuardVerdict, Outcome} from '../model/types.js';
import type {Write} from './describe-move.js';
import type {Caller, Move} from './move.js';
import type {Driver, Intent, Layers} from './ports.js';
import {Questions} from './questions.js';
import {MoveRequest} from './request.js';

/** What a run needs of the pipeline. */
interface Owner {
  readonly guards: Registry<Guard>;
  readonly layers: Layers | undefined;
  readonly driver: Driver;
  readonly moves: readonly Move[];
  readonly pending: Move | undefined;
  start(intent: Intent, write: Write, caller: Caller): Promise<Outcome>;
  advance(move: Move, step: () => void): void;
  allow(move: Move): void;
  end(move: Move, outcome: Outcome): void;
  giveWay(move: Move, over: Promise<unknown>): void;
}

/**
 * Puts one move to the guards, one after the other. The layers that it would close are asked before
 * them, and after them those that have opened in the meantime.
 */
export class GuardRun {
  readonly #owner: Owner;
  readonly #move: Move;
  readonly #request: MoveRequest;
  #guards: readonly Registration<Guard>[] = [];
  /** The guard that is being asked. The layers come at -1, and past the last. */
  #index = -1;
  /** How often the guards have started. A verdict of an earlier round no longer counts. */
  #round = 0;

  constructor(owner: Owner, move: Move) {
    this.#owner = owner;
    this.#move = move;
    this.#request = new MoveRequest(move, this);
    move.guardRun = this;
  }

  get isPending(): boolean {
    return this.#owner.moves.includes(this.#move);
  }

  get owesLayers(): boolean {
    return this.#asksLayers && !!this.#owner.layers?.mayRefuse(this.#move.origin);
  }

  get #asksLayers(): boolean {
    const {keepsPage, origin, intent, outcome} = this.#move;
    const closesLayers = !keepsPage || dropsForms.has(outcome);
    // A page that the guards take away goes, whatever its layers say.
    return closesLayers && origin.change.action !== 'initial' && !intent.irreversible;
  }

  start(): void {
    this.#guards = this.#owner.guards.items;
    this.#askFrom(-1);
  }

  askToLeave<T>(question: () => T, {dialog, asker}: AskToLeaveOptions = {}): T {
    if (!this.isPending) return question();
    const questions = (this.#move.questions ??= new Questions(() => this.#bringTabBack()));
    return questions.ask(question, asker ?? this.#guards[this.#index] ?? this, dialog);
  }

  cancel(): void {
    this.#owner.end(this.#move, {status: 'superseded'});
  }

  giveWay(over: Promise<unknown>): void {
    this.#owner.giveWay(this.#move, over);
  }

  /** Has the guards judge the move from the start. */
  startOver(): void {
    const move = this.#move;
    this.#round++;
    move.enter('judging');
    move.prepares.length = 0;
    move.resume = () => {
      move.questions?.startOver();
      this.start();
    };
  }

  /** Asks the layers that have yet to agree, and then has the move allowed once more. */
  askLayersAgain(): void {
    this.#askFrom(this.#guards.length);
  }

  #askFrom(first: number): void {
    const owner = this.#owner;
    const move = this.#move;
    for (let index = first; index <= this.#guards.length; index++) {
      if (move !== owner.pending) return this.#askLater(index);
      this.#index = index;
      // An array is slow to answer for an index that it lacks.
      const guard = index >= 0 && index < this.#guards.length ? this.#guards[index] : undefined;
      if (!guard && !owner.layers) continue;
      try {
        const verdict = this.#ask(guard);
        if (isThenable(verdict)) return this.#await(verdict, index);
        this.#obey(verdict);
      } catch (error) {
        this.#fail(error);
      }
    }
    if (move === owner.pending) owner.allow(move);
    else this.#askLater(this.#guards.length + 1);
  }

  /** Goes on from `index` once the move that runs beside this one is over. */
  #askLater(index: number): void {
    this.#owner.advance(this.#move, () => this.#askFrom(index));
  }

  /** Without a `guard`, it is the layers' turn. */
  #ask(guard: Registration<Guard> | undefined): ReturnType<Guard> {
    const callback = guard?.callback;
    if (callback && this.#move.intent.asks?.(callback) === false) return true;
    if (callback && !leavesRequestWhole.has(callback)) MoveRequest.ownMembers(this.#request);
    return this.#move.asGuard(() => (guard ? callback?.(this.#request) : this.#askLayers()));
  }

  #askLayers(): ReturnType<Guard> {
    return !this.#asksLayers || this.#owner.layers!.ask(this.#request, this.#move.origin);
  }

  #await(verdict: PromiseLike<GuardVerdict>, index: number): void {
    const round = this.#round;
    verdict.then(
      answer => {
        if (round !== this.#round) return;
        // A refusal holds at once, also while the move waits for another.
        if (answer === false) return this.#obey(answer);
        this.#owner.advance(this.#move, () => {
          this.#obey(answer);
          if (this.#guards[index]?.last === false) this.#addLastGuards();
          this.#askFrom(index + 1);
        });
      },
      error => round === this.#round && this.#fail(error),
    );
  }

  /**
   * A form may have appeared, with its guard, while another guard took its time. Not so after a last
   * one: a host router renders before it answers, so that form may be the next page's.
   */
  #addLastGuards(): void {
    const {items} = this.#owner.guards;
    if (items === this.#guards) return;
    this.#guards = [...new Set([...this.#guards, ...items.filter(({last}) => last)])];
  }

  #obey(verdict: GuardVerdict): void {
    const move = this.#move;
    if (verdict === false) {
      const guard = this.#guards[this.#index];
      move.refuser = guard ? {name: guard.callback?.name ?? ''} : 'layer';
      return this.#owner.end(move, {status: 'vetoed'});
    }
    if (!verdict || typeof verdict !== 'object' || !this.isPending) return;
    // Such as a router's `redirect()`, which means nothing here. It must not pass for a yes.
    if (verdict instanceof Error) return this.#fail(verdict);
    if ('redirect' in verdict && verdict.redirect !== undefined) {
      try {
        const ref = normalizeRef(verdict.redirect);
        const write = {ref, data: cloneData(verdict.data), mask: null};
        void move.asGuard(() => this.#owner.start(move.intent, write, move.callers[0]!));
      } catch (error) {
        this.#fail(error);
      }
    } else if ('prepare' in verdict && verdict.prepare !== undefined) {
      move.prepares.push(verdict);
    } else if ('until' in verdict) {
      move.until = Promise.allSettled([move.until, verdict.until]);
    }
  }

  /** While the user is asked, a reload or a further Back must start from the page on show. */
  #bringTabBack(): void {
    const move = this.#move;
    const {intent} = move;
    if (intent.irreversible || move.isAllowed) return;
    // The tab may also be where a move that this one has superseded left it.
    if (intent.arrived) move.intent = {...intent, arrived: false};
    void this.#owner.driver.follow();
  }

  #fail(error: unknown): void {
    this.#owner.end(this.#move, {status: 'failed', error});
  }
}
