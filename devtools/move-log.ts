import type {HistoryChange, HistoryInspector, Outcome} from '../history/index.js';
import type {Refusal} from '../router/index.js';
import {clip, errorAsText, routeName} from './text.js';

const MAX_LINES = 100;

type LayerAction = Parameters<NonNullable<HistoryInspector['onLayer']>>[0];

/** One line of the log. It holds text only, so the log keeps none of the app's data alive. */
export interface LogLine {
  /** `Push`, `Back`, `Forward ×2`, `Open layer` and so on. */
  readonly name: string;
  /** The id of the entry that it leads to, if that is a page's. */
  readonly entryId?: number;
  /** There is none once the app has had it erased. */
  ref: string | undefined;
  status: Outcome['status'] | 'pending';
  /** Milliseconds from its start to its outcome. */
  duration?: number;
  /** Who refused it, where it was redirected to, or why it failed. */
  reason?: string | undefined;
}

/** The latest moves of a history, oldest first. */
export class MoveLog {
  readonly lines: LogLine[] = [];
  readonly #onChange: () => void;
  /** Moves that redirect one another share an outcome, and the last of them has it here. */
  readonly #byOutcome = new WeakMap<Promise<Outcome>, LogLine>();
  #lastEnded: LogLine | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The move under way, or else the last to end. Other lines may have come while it waited. */
  get latest(): LogLine | undefined {
    return this.lines.filter(({status}) => status === 'pending').at(-1) ?? this.#lastEnded;
  }

  addMove(change: HistoryChange, outcome: Promise<Outcome>, onlyAsks = false): void {
    const name = onlyAsks ? `Ask to ${change.action}` : nameOf(change);
    this.#add(name, change.to.ref, outcome, change.to.id);
  }

  addLayer(action: LayerAction, ref: string, outcome: Promise<Outcome>): void {
    const name = {open: 'Open layer', close: 'Close layer', back: 'Back from layer'}[action];
    this.#add(name, ref, outcome);
  }

  /** Without `outcome`, a host router has refused a move that never reached the history. */
  noteRefusal(ref: string, by: string, outcome?: Promise<Outcome>): void {
    const line = outcome
      ? this.#byOutcome.get(outcome)
      : this.#add('Navigate', ref, Promise.resolve({status: 'vetoed'}));
    if (line?.ref !== undefined) line.reason ??= `by ${clip(by)}`;
    this.#onChange();
  }

  /** The router knows which of its hooks it was, where the history sees only the router's guard. */
  noteRouterRefusal(ref: string, {route, by}: Refusal): void {
    const line = this.lines.filter(other => other.ref === clip(ref)).at(-1);
    if (!line || by === 'history') return;
    const refuser = by === 'blocker' ? 'a blocker' : `$${by}`;
    line.reason = route ? `by ${refuser} of ${routeName(route)}` : `by ${refuser}`;
    this.#onChange();
  }

  /** Erases every address but those that are `kept`. An error or a redirect may name one too. */
  erase(kept: readonly string[]): void {
    const refs = new Set(kept.map(clip));
    for (const line of this.lines) {
      if (!refs.has(line.ref!)) line.ref = undefined;
      if (line.ref === undefined || line.status !== 'vetoed') line.reason = undefined;
    }
    this.#onChange();
  }

  #add(name: string, ref: string, outcome: Promise<Outcome>, entryId?: number): LogLine {
    const line: LogLine = {name, ref: clip(ref), entryId, status: 'pending'};
    const startedAt = performance.now();
    if (this.lines.push(line) > MAX_LINES) this.lines.shift();
    this.#byOutcome.set(outcome, line);
    this.#onChange();

    void outcome.then(result => {
      // Only a move is timed. The rest end at once, and would show how long the app took to render.
      if (entryId !== undefined) line.duration = performance.now() - startedAt;
      // The last move of a redirect shares its outcome with the first, but it has arrived.
      const hasArrived = result.status === 'redirected' && result.ref === ref;
      line.status = hasArrived ? 'done' : result.status;
      if (line.ref !== undefined && !hasArrived) line.reason = reasonOf(result) ?? line.reason;
      this.#lastEnded = line;
      this.#onChange();
    });
    return line;
  }
}

function nameOf({action, delta, tab}: HistoryChange): string {
  if (tab !== undefined) return `Select ${clip(tab)}`;
  if (action !== 'traverse') {
    return {initial: 'Check', push: 'Push', replace: 'Replace', restore: 'Restore'}[action];
  }
  const direction = delta < 0 ? 'Back' : 'Forward';
  return Math.abs(delta) > 1 ? `${direction} ×${Math.abs(delta)}` : direction;
}

function reasonOf(outcome: Outcome): string | undefined {
  if (outcome.status === 'failed') return errorAsText(outcome.error);
  return outcome.status === 'redirected' ? `to ${clip(outcome.ref)}` : undefined;
}
