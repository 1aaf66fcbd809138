import {isSamePage, type HistoryChange} from '../../history/index.js';
import {isThenable} from '../../internal/thenable.js';
import type {Refusal} from '../contract.js';
import type {Wait} from '../maybe-promise.js';
import type {Group} from '../schema/node.js';
import type {Hook} from './hooks.js';
import type {RouteChange} from './route-changes.js';

/** A veto or a redirect, as the engine takes it. */
export type Objection = false | {redirect: string; data: unknown};

/** What the hooks of one navigation have answered, group by group. A veto beats a redirect. */
export class Verdicts {
  /** What the engine is to be told, if anything objects. */
  verdict: Objection | undefined;
  /** Who vetoed first. */
  refusal: Hook['refusal'];
  /** Whether that was an answer to the question whether to leave. */
  keepsUserHere = false;

  /** The groups whose hooks vetoed or failed, and those whose hooks redirected. */
  readonly #refusing: Group[] = [];
  readonly #redirecting: Group[] = [];

  /** The groups to blame if it does not commit. */
  get objectors(): readonly Group[] {
    return this.#refusing.length ? this.#refusing : this.#redirecting;
  }

  hasAnswered(group: Group): boolean {
    return this.#refusing.includes(group) || this.#redirecting.includes(group);
  }

  veto(group: Group, hook?: Hook, change?: RouteChange): void {
    this.#refusing.push(group);
    this.verdict = false;
    if (this.refusal || !hook) return;
    const by = hook.phase === 'guard' ? 'guard' : `before${change?.event ?? ''}`;
    this.refusal = hook.refusal ?? {by: by as Refusal['by'], node: hook.node};
    this.keepsUserHere = !!hook.refusal || change?.event === 'Leave';
  }

  redirect(group: Group, ref: string, {action, to}: HistoryChange): void {
    // One that only mends the query of an entry is like a replace that does.
    const keepsData = action !== 'push' && typeof ref === 'string' && isSamePage(ref, to.ref);
    this.#redirecting.push(group);
    this.verdict ??= {redirect: ref, data: keepsData ? to.data : undefined};
  }

  /** Blames `group` if `wait` fails. */
  blame<T extends Wait>(group: Group, wait: T): T {
    if (isThenable(wait)) wait.then(undefined, () => this.#refusing.push(group));
    return wait;
  }
}
