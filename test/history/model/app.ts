// One document of the app under test: its history and guards, which tell the model all that they see.
import {
  BrowserHistory,
  createTabs,
  entryState,
  inspectHistory,
  type GuardRequest,
  type GuardVerdict,
  type HistoryChange,
  type Outcome,
  type Tabs,
} from 'snapback-router/history';
import {KEYS} from './drafts.js';
import {Layers} from './layers.js';
import {Model} from './model.js';
import type {Move} from './move.js';
import type {Rule} from './program.js';
import {addressOf, current, fromSnapshot, isOnePage, pathOf, show, type Stack} from './stacks.js';
import {ROOTS, type TabName} from './tabs.js';
import {Visitor} from './visitor.js';
import type {World} from './world.js';

export const GUARD_ERROR = new Error('The guard throws on purpose.');

interface Question {
  answer(yes: boolean): void;
}

export class App {
  readonly history: BrowserHistory;
  readonly tabBar: Tabs<TabName> | undefined;
  readonly layers: Layers;
  readonly model: Model;
  readonly visitor: Visitor;
  /** How the page holds a move that leaves it. */
  blocks: 'dialog' | 'slow' | 'off' = 'off';
  /** What the user has been asked, oldest first. */
  readonly questions = new Set<Question>();
  /** The removals that go on with no caller, since they have waited for three seconds. */
  readonly #letGo: Move[] = [];
  readonly timers = new Set<ReturnType<typeof setTimeout>>();

  readonly #askedToLeave = new WeakSet<GuardRequest>();
  /** The call that is on the stack. */
  #call: {move: Move; aim(): void; isRefused?: true} | undefined;
  #isGone = false;

  constructor(readonly world: World) {
    const {browser, report, setup} = world;
    this.layers = new Layers(report, {
      ask: (name, onAnswer) => this.#ask(name, onAnswer),
      onRefusal: () => this.#excuseRefusal(),
    });
    this.model = new Model(world, this.layers);
    this.visitor = new Visitor(browser, this.model, this.layers);
    const window = browser.open(isUsers => this.visitor.land(isUsers));
    this.history = new BrowserHistory({window, prefix: '/tab', hash: setup.hash});
    if (setup.mirror) this.history.mirrorData();
    this.history.guard(request => this.#guardLeaving(request));
    this.history.guard(request => this.#guardPage(request));
    this.history.onCommit(change => this.#onCommit(change));
    if (!world.tabs.areUsed) return;
    this.tabBar = createTabs(this.history, ROOTS);
    inspectHistory(this.history, {
      onStack: seen => {
        world.tabs.seen = seen;
        if (this.model.stack) this.model.followShelf();
      },
    });
  }

  get snapshot(): Stack {
    return fromSnapshot(this.history.snapshot);
  }

  /** Makes a call of the app's. `aim` tells `move` where that should lead, as things stand. */
  call(move: Move, aim: () => void, call: () => Promise<Outcome>): void {
    this.#call = {move, aim: () => (aim(), this.model.start(move))};
    this.#call.aim();
    const promise = call();
    this.#call = undefined;
    const isJoined = this.model.moves.some(other => other !== move && other.promise === promise);
    if (isJoined) this.model.moves.splice(this.model.moves.indexOf(move), 1);
    else if (!move.promise) this.#follow(move, promise);
    else if (move.promise !== promise)
      this.world.report.fail('A guard is given another outcome than the caller', move.name);
  }

  /** Call it between two runs of the engine's code. */
  check(): void {
    for (const move of this.history.pending ? [] : this.#letGo.splice(0)) {
      if (!move.promise) move.outcome = {status: 'superseded'};
    }
    this.model.check(this.snapshot);
    this.layers.check();
    if (this.tabBar) this.world.tabs.check(this.model.stack, this.tabBar);
    // Twins share their state from the moment that a removal is allowed.
    if (this.model.alive.some(move => move.removal && move.stage === 'allowed')) return;
    const page = current(this.model.stack);
    for (const key of KEYS) this.world.drafts.check(page, key, entryState(this.history, key).get());
  }

  /** The document is gone. */
  close(): void {
    this.#isGone = true;
    this.world.browser.close();
    this.timers.forEach(clearTimeout);
    this.history.dispose();
  }

  #follow(move: Move, promise: Promise<Outcome>): void {
    const {browser, report} = this.world;
    move.promise = promise;
    const since = Date.now();
    void promise.then(outcome => {
      if (this.#isGone) return;
      report.log(`  ${move.name} is ${outcome.status}`);
      const hasWaited = move.removal && move.stage === 'unasked' && Date.now() - since >= 3000;
      if (hasWaited && outcome.status === 'superseded' && this.history.pending) {
        // Its caller is let go, and it is still owed.
        move.promise = undefined;
        this.#letGo.push(move);
        return;
      }
      move.outcome = outcome;
      const isLast =
        !move.dependents.length &&
        this.model.moves.at(-1) === move &&
        !this.model.moves.some(other => other.isAlive || (other.removal && !other.outcome)) &&
        !this.layers.open.length;
      if (
        move.stage !== 'committed' ||
        !isLast ||
        browser.hasLimited ||
        browser.isUnloading ||
        this.visitor.hasPressedSince(move)
      )
        return;
      const {entries, index} = browser.read();
      if (entries[index] !== addressOf(current(this.model.stack))) {
        report.fail('A move is done before the tab is there', `${move.name}, at ${browser.show()}`);
      }
    });
  }

  /** The oldest of them that takes the page away. No guard is asked about the others. */
  #takeLetGo(): Move | undefined {
    const page = current(this.model.stack);
    return this.#letGo.find(move => !move.promise && move.isOwed && move.removal!.covers(page));
  }

  /** Finds out whose move a guard is asked about. */
  #moveOf(request: GuardRequest): Move | undefined {
    const {moves} = this.model;
    const {outcome, action} = request;
    const caller = this.#call?.move.stage === 'unasked' ? this.#call.move : undefined;
    const isCaller =
      caller &&
      !caller.promise &&
      !this.#call!.isRefused &&
      (action === 'restore') === ['restore', 'removal', 'tidy'].includes(caller.kind);
    const move =
      moves.find(known => known.promise === outcome || known.request?.outcome === outcome) ??
      (isCaller || (caller?.diverts && !caller.promise && request.redirected)
        ? caller
        : undefined) ??
      (action === 'restore' && !request.redirected ? this.#takeLetGo() : undefined) ??
      this.visitor.claim(request);
    if (!move) {
      this.world.report.fail(
        'Guards are asked about a move that nobody made',
        `${action} ${request.to.ref}`,
      );
      return undefined;
    }
    if (!move.promise) this.#follow(move, outcome);
    // A removal that was put off comes back with a new request.
    if (move.removal && move.request !== request && !request.redirected) {
      Object.assign(move, {isPutOff: false, redirect: undefined});
      // The newer move may have led to an entry that it removes.
      if (move.removal.covers(current(this.model.stack))) move.kind = 'removal';
    }
    move.request = request;
    return move;
  }

  #guardLeaving(request: GuardRequest): boolean | Promise<boolean> {
    const {report} = this.world;
    const {from, to, action} = request;
    const move = this.#moveOf(request);
    if (!move) return false;
    report.log(`  guards are asked about ${move.name}: ${action} ${to.ref}`);
    // A question stays open when the guards start over.
    if (move.stage !== 'asking' || !this.#askedToLeave.has(request)) move.stage = 'judging';
    move.round++;
    const blocks = this.blocks !== 'off' || this.#askedToLeave.has(request);
    if (!blocks || !from || (from.id === to.id && isOnePage(from, to))) return true;

    const question = () => {
      if (this.#askedToLeave.has(request)) report.fail('One move asks twice', move.name);
      this.#askedToLeave.add(request);
      const [promise, withdraw] = this.#ask(move.name, yes => {
        if (yes) move.stage = 'judging';
        else this.#refuse(move, 'vetoed');
      });
      request.signal.addEventListener('abort', withdraw);
      move.stage = 'asking';
      move.wasAsked = true;
      return promise;
    };
    return request.askToLeave(question, this.blocks === 'dialog' ? {dialog: true} : {});
  }

  #guardPage(request: GuardRequest): GuardVerdict | Promise<GuardVerdict> {
    const move = this.model.moves.find(other => other.request === request);
    if (!move) return false;
    const {round} = move;
    const [rule, ms] = this.world.rules.get(pathOf(request.to.ref)) ?? ['allow', 0];
    const decide = () =>
      this.#decide(move, rule, ms, round === move.round && !request.signal.aborted);
    if (rule === 'load') {
      request.startLoading();
      move.stage = 'loading';
    }
    return ms && rule !== 'prepare' ? this.#sleep(ms).then(decide) : decide();
  }

  #decide(move: Move, rule: Rule, ms: number, counts: boolean): GuardVerdict {
    this.world.report.log(`  the guard says ${rule} to ${move.name}${counts ? '' : ', too late'}`);
    if (rule === 'redirect') {
      const redirect = {ref: '/login', mask: null, data: {from: move.name}};
      if (counts) move.redirect = redirect;
      if (counts) for (const other of move.dependents) other.displace(false);
      return {redirect: redirect.ref, data: redirect.data};
    }
    if (rule === 'refuse' || rule === 'throw') {
      if (counts) this.#refuse(move, rule === 'throw' ? 'failed' : 'vetoed');
      if (rule === 'throw') throw GUARD_ERROR;
      return false;
    }
    if (counts) Object.assign(move, {stage: 'allowed', layers: [...this.layers.open]});
    if (rule !== 'prepare') return true;
    move.preparing = 'under way';
    return {prepare: () => this.#sleep(ms).then(() => (move.preparing = 'over'))};
  }

  #refuse(move: Move, status: 'vetoed' | 'failed'): void {
    if (move.isAlive) for (const other of move.dependents) other.displace(false);
    move.stage = 'refused';
    move.excuses.add(status);
    move.removal?.excuse();
  }

  /** A layer is not told which move it refuses. */
  #excuseRefusal(): void {
    if (this.#call) this.#call.isRefused = true;
    for (const move of this.model.moves) {
      const keepsLayers =
        move.isUpkeep && !move.redirect && !move.removal?.covers(current(this.model.stack));
      if (!move.outcome && move.stage !== 'committed' && !keepsLayers) move.excuses.add('vetoed');
    }
  }

  #onCommit(change: HistoryChange): void {
    const {snapshot} = this;
    this.world.report.log(`  commits ${change.action}: ${show(snapshot)}`);
    const move = this.model.commit(change, snapshot);
    // A call first commits what has been allowed, and builds on that.
    const call = this.#call;
    if (call && move !== call.move && call.move.stage === 'unasked') call.aim();
  }

  #ask(name: string, onAnswer: (yes: boolean) => void): [Promise<boolean>, () => void] {
    this.world.report.log(`  the user is asked about ${name}`);
    let question: Question;
    const withdraw = () => void this.questions.delete(question);
    const promise = new Promise<boolean>(resolve => {
      question = {answer: yes => (withdraw(), onAnswer(yes), resolve(yes))};
      this.questions.add(question);
    });
    return [promise, withdraw];
  }

  #sleep(ms: number): Promise<void> {
    return new Promise(resolve => {
      const timer = setTimeout(() => (this.timers.delete(timer), resolve()), ms);
      this.timers.add(timer);
    });
  }
}
