// Where the pipeline meets the tab below it, and the ways to edit the stack above it.
import type {Entry} from '../model/entry.js';
import {RouterError} from '../model/errors.js';
import type {Ids} from '../model/ids.js';
import type {TabRecord} from '../model/record.js';
import type {Revision, Stack} from '../model/stack.js';
import type {Guard, GuardRequest, HistoryAction, HistoryChange, Outcome} from '../model/types.js';
import type {Shelf} from './shelf.js';
import type {EntryStates} from './entry-states.js';

export type {EntryValues} from './entry-states.js';

/** Where in the stack a move lands. A redirect keeps the intent and changes the ref. */
export interface Intent {
  readonly action: HistoryAction;
  readonly delta: number;
  /** The stack afterwards, if the move does not start from the committed entry. */
  readonly stack?: Stack;
  /** The tab has made this move already, and is still there. */
  readonly arrived?: boolean;
  /** It stands even if it is refused, because undoing it would start a fight. */
  readonly irreversible?: boolean;
  /** Another script has written it, under a router that would not have been asked. */
  readonly byScript?: boolean;
  readonly skipGuards?: boolean;
  /** Picks the guards that are asked, if not all are. */
  readonly asks?: (guard: Guard) => boolean;
  /** The tab that it selects. */
  readonly tab?: string;
  /** That tab is the current one, whose pages go for good. So guards are told of no switch. */
  readonly staysInTab?: boolean;
  readonly edit?: Edit;
  /** It only asks. This is called in place of the write. */
  readonly onAllowed?: (ref: string) => void;
}

/** Starts the move that a caller has been waiting for. */
export type Start = (intent: Intent) => Promise<Outcome>;

/** What is done for a caller once other moves are over. */
export type Work = (start: Start) => Promise<Outcome>;

/** A change to the entries around the current one. */
export interface Edit {
  /** Whether it leaves the page as it is. Then it closes no layer, and ends no move. */
  readonly isUpkeep: boolean;
  /** The entries that it removes for good. */
  readonly removes: readonly Entry[];
  /** Makes the same change to the stack that another move is heading for. */
  applyTo?(stack: Stack): Stack;
  /** It can no longer be refused. */
  onWrite?(): void;
  /**
   * A newer move took its place, and is over. Does what is left to do. Without this, it is superseded.
   * `askedOn` is the page that the user was being asked to leave.
   */
  resume?(start: Start, askedOn: Entry | undefined): Promise<Outcome>;
}

/**
 * Guards are `judging` a move, `asking` the user about it, or only `loading` its data. From
 * `preparing` on, it can no longer be refused or superseded.
 */
export type Stage = 'judging' | 'asking' | 'loading' | 'preparing' | 'writing';

/** A move as those outside the pipeline see it. */
export interface MoveView {
  readonly intent: Intent;
  readonly change: HistoryChange;
  readonly stage: Stage;
  readonly outcome: Promise<Outcome>;
  /** Whether it is known to wait for the user's answer, and not just for a slow guard. */
  readonly isAtDialog: boolean;
  /** Whether one of its own callbacks is running. */
  readonly isCause: boolean;
  /** Who vetoed it: a guard, with the name of its function, or a layer. */
  readonly refuser: {name: string} | 'layer' | undefined;
}

/** The real stack behind a pipeline, and what the tab remembers. */
export interface Driver {
  /** Catches up with the real stack before a move. May throw to forbid the move. */
  refresh(): void;
  /**
   * Makes the real stack equal to the pipeline's `goal`: for a move with `action`, or without one
   * to undo. A `'restore'` with no move wipes the dead entries. Returns a promise if that takes time.
   */
  follow(action?: HistoryAction): Promise<void> | undefined;
  /** What the real stack holds now, dead entries included. */
  entries(): Entry[];
  /** Makes a move past the app's own entries. */
  goOutside(delta: number): void;
  /** Leaves the app for `href`. */
  leave(href: string): void;
  /** Whether Chrome's Back button would skip the app's entries if it pushed now. */
  awaitsGesture(): boolean;
  /** Keeps the page scrolled as it is through a journey. Resolves when the app is free to scroll. */
  holdScroll(journey: Promise<unknown> | undefined): Promise<void> | undefined;
  /** Has `edit` change what is stored of the user and of other documents, and stores all. */
  editRecord(edit: (record: TabRecord) => void): void;
}

/** The open layers. A pipeline has none of this until the app opens its first. */
export interface Layers {
  /** Puts their entries on top of `stack`. */
  cover(stack: Stack): Stack;
  /** Asks them whether a move may close them. A move shares its `chain` with its redirects. */
  ask(request: GuardRequest, chain: object): ReturnType<Guard>;
  /** Whether one with a `canClose` has yet to agree to `chain`. It asks none. */
  mayRefuse(chain: object): boolean;
  /** The app asks for Back. Returns an outcome if a layer takes it. */
  back(): Promise<Outcome> | undefined;
  /** The user has gone from one entry to another. Returns whether a layer takes that move. */
  land(fromId: number, id: number): boolean;
  /** The user has clicked or typed, so a layer that had to wait may push its entry. */
  gesture(): void;
  /** Closes them unasked. Returns the callbacks that tell the app. */
  closeAll(): (() => void)[];
}

interface Port {
  /** The committed stack. */
  readonly stack: Stack;
  /** What the real stack should be now. */
  readonly goal: Stack;
  /** The moves under way. The last goes on, and any other waits for it. */
  readonly moves: readonly MoveView[];
  readonly ids: Ids;
  readonly states: EntryStates;
  readonly shelf: Shelf;
  readonly layers: Layers | undefined;
  /** Starts a move that goes to an entry. */
  start(intent: Intent, write?: {ref: string; data: unknown}): Promise<Outcome>;
  /** Ends a move uncommitted, and puts the tab back. */
  end(move: MoveView | undefined, outcome: Outcome): void;
  /** Takes a stack for the committed one, unannounced. What is being written builds on it. */
  adopt(stack: Stack): void;
  /** Hears of each move as it starts, and, with no argument, of any other change. */
  observe(observer: (move?: MoveView) => void): () => void;
}

/** What an edit may ask for. */
export interface EditPort extends Port {
  readonly driver: Driver;
  assertAlive(): void;
  /** Brings the committed stack up to date, so that a new move can build on it. */
  catchUp(): void;
  /** Calls `work` as soon as the moves under way are over. Gives its outcome, or `early` if that comes first. */
  putOff(work: Work, early?: Promise<Outcome>): Promise<Outcome>;
  /** The layers, which `create` makes the first time. */
  useLayers(create: () => Layers): Layers;
  tellObservers(): void;
}

/** What a tab may report. */
export interface TabPort extends Port {
  /** Corrects or forgets entries that turn out not to be in the tab as believed. */
  revise(revision: Revision): void;
  /** Forgets entries that the tab has lost. In a full tab, every push loses one. */
  forget(ids: readonly number[]): void;
  /** Gives an entry other data, with no move. */
  amend(entry: Entry, successor: Entry): void;
  /** Commits what can no longer be superseded, and lets every listener hear of it. */
  commitAllowed(): void;
  /** The tab has gone to the entry `id`. Returns whether the user is being asked about just that. */
  isHeldFor(id: number): boolean;
  /** Asks the guards about the page on show, if they have ever been asked that. */
  revalidateAgain(): void;
}

const editPorts = new WeakMap<object, EditPort>();

export function offerEditPort(history: object, port: EditPort): void {
  editPorts.set(history, port);
}

export function editPortOf(history: object): EditPort {
  const port = editPorts.get(history);
  if (!port) throw new RouterError('invalid-argument', 'Pass a history first.');
  return port;
}
