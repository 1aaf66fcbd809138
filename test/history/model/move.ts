import type {GuardRequest, HistoryChange, Outcome} from 'snapback-router/history';
import type {Layer} from './layers.js';
import type {Removal} from './removal.js';
import {find, keep, replace, type Stack, type Write} from './stacks.js';

/** The stacks that a move may lead to. `redirect` takes the place of the page that it asked for. */
export type Plan = (stack: Stack, redirect?: Write) => Stack[];

/** The plan of a move to an entry of the stack that `edit` gives. */
export function planOf(edit: (stack: Stack) => Stack | undefined | (Stack | undefined)[]): Plan {
  return (stack, redirect) =>
    [edit(stack)]
      .flat()
      .filter(result => result !== undefined)
      .map(result => (redirect ? replace(result, redirect) : result));
}

/** `rewrite` is a replace that keeps the page, and `tidy` a removal that keeps the entry. */
export type Kind =
  | 'push'
  | 'replace'
  | 'traverse'
  | 'restore'
  | 'removal'
  | 'rewrite'
  | 'revalidate'
  | 'tidy'
  | 'insertion'
  | 'nothing';

/** Something that the app, the user or a script has asked for, and what may come of it. */
export class Move {
  kind: Kind = 'nothing';
  plan: Plan = () => [];
  /** The ids of the entries that a traversal may lead to. */
  targets: (number | undefined)[] = [];
  removal: Removal | undefined;
  /** The tab that it switches to. */
  tab: string | undefined;
  /** The user has changed while it was under way, so the tab that it leaves is not kept. */
  outlastsUser = false;
  /** It is a removal that waits until a newer move is over. */
  isPutOff = false;
  /** It is a replace that may take the place of a waiting move's page. */
  diverts = false;
  /** No layer has a say in it. */
  isForced = false;
  /** The user has been asked about it. */
  wasAsked = false;
  /** The statuses that it may end with, short of a commit. */
  readonly excuses = new Set<Outcome['status']>();
  /** A newer move has taken its place, so it must not commit. */
  isDisplaced = false;
  /** Moves that wait beside this one, and end if it is refused. */
  dependents: Move[] = [];

  promise: Promise<Outcome> | undefined;
  outcome: Outcome | undefined;
  /** The latest that the guards were given, and how far they have got with it. */
  request: GuardRequest | undefined;
  stage: 'unasked' | 'judging' | 'asking' | 'loading' | 'allowed' | 'refused' | 'committed' =
    'unasked';
  /** Counts the times that the guards have been asked. Only the last verdict holds. */
  round = 0;
  /** The redirect that a guard has given. */
  redirect: Write | undefined;
  /** It has committed at that redirect. */
  wasRedirected = false;
  /** How far the `prepare` of its verdict has got, if that has one. */
  preparing: 'under way' | 'over' | undefined;
  /** The layers that were open when the guards allowed it. */
  layers: readonly Layer[] = [];

  constructor(
    readonly name: string,
    readonly by: 'app' | 'user' | 'script',
  ) {}

  /** Whether it can still commit. */
  get isAlive(): boolean {
    const isOver = this.stage === 'committed' || this.stage === 'refused';
    return (
      !isOver && !this.isDisplaced && !this.isPutOff && !this.outcome && this.kind !== 'nothing'
    );
  }

  /** Whether nothing that has happened lets it end uncommitted. */
  get isCertain(): boolean {
    return this.isAlive && !this.excuses.size;
  }

  get isUpkeep(): boolean {
    return ['rewrite', 'revalidate', 'tidy', 'insertion'].includes(this.kind);
  }

  /** Whether it is a removal that has yet to happen. */
  get isOwed(): boolean {
    return (
      !!this.removal && this.stage !== 'committed' && this.stage !== 'refused' && !this.outcome
    );
  }

  /** A newer move has started, which may take its place, or with `isCertain` must. */
  displace(isCertain: boolean): void {
    this.excuses.add('superseded');
    if (!this.removal) return void (this.isDisplaced ||= isCertain);
    // A removal still happens, unless the user was being asked about it, and stays.
    if (this.wasAsked || (this.stage === 'unasked' && this.promise)) this.removal.excuse();
    this.excuses.add('done').add('failed');
    this.isPutOff ||= isCertain;
  }

  /** The guards' verdicts so far no longer count. */
  startOver(): void {
    if (this.stage !== 'asking' && this.stage !== 'unasked') this.stage = 'judging';
    this.round++;
  }

  /** Lets it lead to a stack without the entries that `before` has and `after` has not. */
  omit(before: Stack, after: Stack): void {
    const {plan} = this;
    const omit = (stack: Stack) => keep(stack, ({id}) => !find(before, id) || find(after, id));
    this.plan = (...args) => plan(...args).map(omit);
  }

  /** Whether the commit of `change` is what has ended its request. */
  hasRequested({to, action}: HistoryChange): boolean {
    const {request, stage} = this;
    if (!request || stage === 'committed' || request.isPending || request.signal.aborted)
      return false;
    return request.to.id === to.id && request.action === action;
  }

  /** What is wrong with the way that it has ended, if anything. */
  judgeEnd(stack: Stack): string | undefined {
    const {outcome, stage, excuses, request, removal} = this;
    if (this.promise && !outcome) return 'A move never ends';
    const wouldLeaveNothing =
      outcome?.status === 'failed' && /No entry/.test(String(outcome.error));
    if (
      stage !== 'committed' &&
      !excuses.has('vetoed') &&
      !wouldLeaveNothing &&
      removal?.isLost(stack)
    )
      return 'A removal is lost';
    if (!outcome) return stage === 'committed' || excuses.size ? undefined : 'A move is swallowed';
    if (stage !== 'committed') {
      if (!excuses.has(outcome.status))
        return `A move that did not commit is wrongly ${outcome.status}`;
      return request && !request.signal.aborted ? 'A signal misses the end of its move' : undefined;
    }
    // The entries are gone, but a newer move has said where the tab ends.
    if (removal && outcome.status === 'superseded' && excuses.has('superseded')) return undefined;
    const isRight = this.wasRedirected
      ? outcome.status === 'redirected' && outcome.ref === this.redirect!.ref
      : outcome.status === 'done';
    return isRight ? undefined : `A move that committed is wrongly ${outcome.status}`;
  }
}
