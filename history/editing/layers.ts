import type {IHistory} from '../abstract-history.js';
import {createDeadEntry, isHistoryEntryEqual, type Entry} from '../model/entry.js';
import {notify} from '../../internal/notify.js';
import {pipelineOf} from '../core/pipeline-of.js';
import type {Pipeline} from '../core/pipeline.js';
import {isSamePage} from '../model/ref.js';
import type {Layers} from '../core/ports.js';
import {pushed, replaced, revised, type Stack} from '../model/stack.js';
import {isThenable} from '../../internal/thenable.js';
import type {HistoryChange, Outcome} from '../model/types.js';
import {holdScroll} from './hold-scroll.js';

/** Options of `openLayer`. */
export interface LayerOptions {
  /** Called once, when anything but the layer's own `close()` closes it. */
  onClose?: (() => void) | undefined;
  /** Asked before Back closes the layer. `false`, at once or later, keeps it open. */
  canClose?: (() => boolean | void | PromiseLike<boolean | void>) | undefined;
}

/**
 * Has Back close a menu, a drawer or a dialog, by giving it an entry with the page's own address.
 * Returns the function that closes it, whose promise resolves when the tab is at rest.
 */
export function openLayer(history: IHistory, options: LayerOptions = {}): () => Promise<void> {
  const pipeline = pipelineOf(history);
  pipeline.assertAlive();
  pipeline.driver.refresh();
  const layers = (pipeline.layers ??= new OpenLayers(history, pipeline)) as OpenLayers;
  const layer: Layer = {options};
  layers.open(layer);
  return () => layers.close(layer);
}

interface Layer {
  readonly options: LayerOptions;
  /** The outcome of the Back that is waiting for its `canClose`. */
  asked?: Promise<Outcome> | undefined;
}

/** Keeps the list of open layers, and adds their entries to the goal that the tab follows. */
class OpenLayers implements Layers {
  readonly #history: IHistory;
  readonly #pipeline: Pipeline;
  /** Lowest first. */
  readonly #open: Layer[] = [];
  /** One for each layer, but for the upper ones that may not push yet. */
  readonly #entries: Entry[] = [];
  /** The entry under them as the tab holds it. A replace reaches it once the layers have closed. */
  #page: Entry | undefined;

  constructor(history: IHistory, pipeline: Pipeline) {
    this.#history = history;
    this.#pipeline = pipeline;
  }

  open(layer: Layer): void {
    this.#open.push(layer);
    this.#addEntries();
  }

  async close(layer: Layer): Promise<void> {
    if (this.#open.includes(layer)) this.#closeAbove(layer).forEach(callOnClose);
    // A push or a new layer in the same run takes over the entry, and the tab need not travel.
    await Promise.resolve();
    await this.#dropEntries();
  }

  cover(stack: Stack, change?: HistoryChange): Stack {
    const entries = this.#entries;
    const top = entries.at(-1);
    if (!top || (change && this.#isClosedBy(change))) return stack;
    if (this.#page?.id !== stack.entry.id) this.#page = stack.entry;
    const wanted = createDeadEntry(top.id, stack.entry);
    if (!isHistoryEntryEqual(top, wanted)) entries[entries.length - 1] = wanted;
    return entries.reduce(pushed, replaced(stack, this.#page));
  }

  back(): Promise<Outcome> | undefined {
    return this.#open.length ? this.#goBack(1) : undefined;
  }

  land(id: number): boolean {
    const {entry: page, back} = this.#pipeline.stack;
    const ids = [page, ...this.#entries].map(entry => entry.id);
    const isBackFromPage = !this.#entries.length && id === back?.entry.id;
    const steps = isBackFromPage ? 1 : ids.reverse().indexOf(id);
    if (!this.#open.length || steps < 1) return false;
    void this.#goBack(steps).then(outcome => 'error' in outcome && console.error(outcome.error));
    return true;
  }

  gesture(): void {
    this.#addEntries();
  }

  commit(change: HistoryChange): (() => void)[] {
    if (!this.#isClosedBy(change)) return [];
    this.#entries.length = 0;
    const closed = this.#open.splice(0).reverse();
    return closed.map(layer => () => callOnClose(layer));
  }

  /** A push would destroy the entry that a pending move is heading for, or has to return to. */
  #addEntries(): void {
    const pipeline = this.#pipeline;
    const {stack, pending, awaitsGesture, ids} = pipeline;
    const entries = this.#entries;
    if (pending || awaitsGesture || entries.length >= this.#open.length) return;
    if (!entries.length) this.#page = stack.entry;
    while (entries.length < this.#open.length) {
      entries.push(createDeadEntry(++ids.last, stack.entry));
    }
    const ahead = stack.length - stack.index - 1;
    pipeline.adopt(revised(stack, (entry, age) => (age > ahead ? entry : undefined)));
    void pipeline.driver.follow();
  }

  /** Takes the entries of closed layers out of the goal. Resolves when the tab has followed. */
  async #dropEntries(): Promise<void> {
    const pipeline = this.#pipeline;
    const dropped = this.#entries.splice(this.#open.length);
    pipeline.tellObservers();
    const journey = pipeline.driver.follow();
    if (dropped.length) await holdScroll(this.#history, journey);
    await journey;
  }

  /** Closes up to `steps` layers from the top. While one thinks, the tab returns to its entry. */
  async #goBack(steps: number): Promise<Outcome> {
    let outcome: Outcome = {status: 'done'};
    for (let layer; steps-- && outcome.status === 'done' && (layer = this.#open.at(-1));) {
      const answer: Outcome | Promise<Outcome> = layer.asked ?? this.#ask(layer);
      if (isThenable(answer)) void holdScroll(this.#history, this.#dropEntries());
      outcome = isThenable(answer) ? await answer : answer;
    }
    const journey = this.#dropEntries();
    if (outcome.status !== 'done') await holdScroll(this.#history, journey);
    await journey;
    return outcome;
  }

  #ask(layer: Layer): Outcome | Promise<Outcome> {
    const obey = (answer: boolean | void): Outcome => {
      if (answer === false) return {status: 'vetoed'};
      if (this.#open.includes(layer)) [...this.#closeAbove(layer), layer].forEach(callOnClose);
      return {status: 'done'};
    };
    const fail = (error: unknown): Outcome => ({status: 'failed', error});
    try {
      const answer = layer.options.canClose?.();
      if (!isThenable(answer)) return obey(answer);
      const outcome = Promise.resolve(answer).then(obey, fail);
      return (layer.asked = outcome.finally(() => (layer.asked = undefined)));
    } catch (error) {
      return fail(error);
    }
  }

  /** Takes `layer` off the list with those above it, and returns those, topmost first. */
  #closeAbove(layer: Layer): Layer[] {
    return this.#open.splice(this.#open.indexOf(layer)).slice(1).reverse();
  }

  #isClosedBy({to}: HistoryChange): boolean {
    const {pending, stack} = this.#pipeline;
    // A push of the current ref is written as a replace, but it closes a menu as any link does.
    const {action} = pending!.intent;
    const staysOnEntry = action === 'replace' || action === 'initial';
    return !staysOnEntry || !isSamePage(to.ref, stack.entry.ref);
  }
}

function callOnClose({options}: Layer): void {
  notify(() => options.onClose?.(), []);
}
