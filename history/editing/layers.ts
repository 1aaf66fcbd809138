import {sendNotice} from '../../internal/notices.js';
import {isThenable} from '../../internal/thenable.js';
import {pageWindowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {editPortOf, type EditPort, type Layers} from '../core/ports.js';
import {createDeadEntry, isHistoryEntryEqual, type Entry} from '../model/entry.js';
import {reportFailure} from '../model/report-failure.js';
import {pushed, replaced, revised, type Stack} from '../model/stack.js';
import type {GuardRequest, Outcome} from '../model/types.js';
import {Layer, type LayerOptions} from './layer.js';

/**
 * Has Back close a menu, a drawer or a dialog, by giving it an entry with the page's own address.
 * Returns the function that closes it, whose promise resolves when the tab is at rest.
 */
export function openLayer(history: IHistory, options: LayerOptions = {}): () => Promise<void> {
  const port = editPortOf(history);
  port.assertAlive();
  port.driver.refresh();
  const layers = port.useLayers(() => new OpenLayers(history, port)) as OpenLayers;
  const layer = new Layer(options);
  layers.open(layer);
  return () => layers.close(layer);
}

/** Keeps the list of open layers, and adds their entries to the goal that the tab follows. */
class OpenLayers implements Layers {
  readonly #history: IHistory;
  readonly #port: EditPort;
  /** Lowest first. */
  readonly #open: Layer[] = [];
  /** As many as there are layers, but for those that may not push yet. They are all alike. */
  readonly #entries: Entry[] = [];
  /** The entry under them as the tab holds it. A replace reaches it once the layers have closed. */
  #page: Entry | undefined;

  constructor(history: IHistory, port: EditPort) {
    this.#history = history;
    this.#port = port;
  }

  open(layer: Layer): void {
    this.#open.push(layer);
    sendNotice(this.#history, {type: 'layer', action: 'open'});
    this.#addEntries();
  }

  async close(layer: Layer): Promise<void> {
    if (this.#remove(layer)) sendNotice(this.#history, {type: 'layer', action: 'close'});
    // A push or a new layer in the same run takes over the entry, and the tab need not travel.
    await Promise.resolve();
    await this.#dropEntries();
  }

  cover(stack: Stack): Stack {
    const entries = this.#entries;
    const top = entries.at(-1);
    if (!top) return stack;
    if (this.#page?.id !== stack.entry.id) this.#page = stack.entry;
    const wanted = createDeadEntry(top.id, stack.entry);
    if (!isHistoryEntryEqual(top, wanted)) entries[entries.length - 1] = wanted;
    return entries.reduce(pushed, replaced(stack, this.#page));
  }

  ask(request: GuardRequest, chain: object, hasAsked?: boolean): boolean | Promise<boolean> {
    if (!request.isPending) return true;
    const layer = this.#open.filter(other => other.agreedTo !== chain).at(-1);
    if (!layer) {
      if (hasAsked) this.#limitConsent(chain, request.outcome);
      return true;
    }
    const obey = (mayClose: boolean): boolean | Promise<boolean> => {
      if (mayClose) layer.agreedTo = chain;
      return mayClose && this.ask(request, chain, true);
    };
    // The layer knows whether its last answer still holds, so the request must not repeat that.
    const answer = request.askToLeave(() => layer.ask(true), {dialog: true, asker: {}});
    return isThenable(answer) ? answer.then(obey) : obey(answer);
  }

  mayRefuse(chain: object): boolean {
    return this.#open.some(({options, agreedTo}) => options.canClose && agreedTo !== chain);
  }

  back(): Promise<Outcome> | undefined {
    if (!this.#open.length) return undefined;
    const renders = this.#open.flatMap(({options}) => options.catchUp?.() ?? []);
    return renders.length ? this.#backAfter(renders) : this.#goBack(1);
  }

  land(fromId: number, id: number): boolean {
    const {entry: page, back} = this.#port.stack;
    const ids = [page, ...this.#entries].map(entry => entry.id);
    const isBackFromPage = !this.#entries.length && id === back?.entry.id;
    // The tab may not have got the entries of the newest layers yet.
    const from = ids.includes(fromId) ? ids.indexOf(fromId) : ids.length - 1;
    const steps = isBackFromPage ? 1 : ids.includes(id) ? from - ids.indexOf(id) : 0;
    if (!this.#open.length || steps < 1) return false;
    void reportFailure(this.#goBack(steps));
    return true;
  }

  gesture(): void {
    this.#addEntries();
  }

  closeAll(): (() => void)[] {
    this.#entries.length = 0;
    const closed = this.#open.splice(0).reverse();
    for (const layer of closed) {
      layer.end();
      sendNotice(this.#history, {type: 'layer', action: 'close'});
    }
    return closed.map(layer => () => layer.tellClosed());
  }

  /**
   * A layer may get dirty while the next page loads, and is then asked again. A yes that came at once
   * holds only for this task, and any other until the user types.
   */
  #limitConsent(chain: object, outcome: Promise<Outcome>): void {
    const window = pageWindowOf(this.#history);
    const withdraw = (typing?: Event): void => {
      for (const layer of this.#open) {
        if (layer.agreedTo === chain && (typing || layer.hasAnsweredAtOnce))
          layer.agreedTo = undefined;
      }
    };
    const timer = setTimeout(() => withdraw());
    window?.addEventListener('input', withdraw, true);
    void outcome.then(() => {
      clearTimeout(timer);
      window?.removeEventListener('input', withdraw, true);
    });
  }

  /** A push would destroy the entry that a pending move is heading for, or has to return to. */
  #addEntries(): void {
    const port = this.#port;
    const {stack, moves, driver, ids} = port;
    const entries = this.#entries;
    if (moves.length || driver.awaitsGesture() || entries.length >= this.#open.length) return;
    if (!entries.length) this.#page = stack.entry;
    while (entries.length < this.#open.length) {
      entries.push(createDeadEntry(ids.next(), stack.entry));
    }
    const ahead = stack.length - stack.index - 1;
    port.adopt(revised(stack, (entry, age) => (age > ahead ? entry : undefined)));
    void driver.follow('push');
  }

  /** Takes the entries of closed layers out of the goal. Resolves when the tab has followed. */
  async #dropEntries(): Promise<void> {
    const port = this.#port;
    const dropped = this.#entries.splice(this.#open.length);
    port.tellObservers();
    const journey = port.driver.follow();
    if (dropped.length) await port.driver.holdScroll(journey);
    await journey;
  }

  /** After `setOpen(false); back()`, the Back is meant for what lies under that layer. */
  async #backAfter(renders: PromiseLike<void>[]): Promise<Outcome> {
    let isSuperseded = false;
    const stop = this.#port.observe(move => {
      isSuperseded ||= move?.change.action === 'push' || move?.change.action === 'replace';
    });
    await Promise.allSettled(renders);
    stop();
    if (isSuperseded) return {status: 'superseded'};
    if (this.#open.length) return this.#goBack(1);
    try {
      return await this.#history.back();
    } catch (error) {
      return {status: 'failed', error};
    }
  }

  /** Closes up to `steps` layers from the top. While one thinks, the tab returns to its entry. */
  async #goBack(steps: number): Promise<Outcome> {
    const {driver} = this.#port;
    let outcome: Outcome = {status: 'done'};
    try {
      for (let layer; steps-- && outcome.status === 'done' && (layer = this.#open.at(-1));) {
        const answer = layer.ask();
        sendNotice(this.#history, {type: 'layer', action: 'back', mayClose: answer});
        if (isThenable(answer)) void driver.holdScroll(this.#dropEntries());
        const mayClose = isThenable(answer) ? await answer : answer;
        if (!mayClose) outcome = {status: 'vetoed'};
        else if (this.#remove(layer)) layer.tellClosed();
      }
    } catch (error) {
      outcome = {status: 'failed', error};
    }
    const journey = this.#dropEntries();
    if (outcome.status !== 'done') await driver.holdScroll(journey);
    await journey;
    return outcome;
  }

  /** Returns whether it was still open. */
  #remove(layer: Layer): boolean {
    const index = this.#open.indexOf(layer);
    if (index >= 0) this.#open.splice(index, 1);
    layer.end();
    return index >= 0;
  }
}
