// Layers: one closes only for a reason, only with its consent, and alone.
import type {LayerOptions} from 'snapback-router/history';
import type {CanClose} from './program.js';
import type {Report} from './report.js';

export interface Layer {
  readonly name: string;
  readonly mode: CanClose;
  close(): unknown;
  /** Whether its `canClose` has said yes, and not no since. */
  consents: boolean;
  /** Ends the question that its `canClose` has put to the user. */
  withdraw?: (() => void) | undefined;
  /** A Back has reached it, and it has yet to hear. */
  isDue: boolean;
}

export interface Questions {
  /** Returns the answer, and the function that takes the question back. */
  ask(name: string, onAnswer: (answer: boolean) => void): [Promise<boolean>, () => void];
  /** A layer's `canClose` has said no. */
  onRefusal(): void;
}

export class Layers {
  /** Lowest first. */
  open: Layer[] = [];
  /** Those whose `onClose` is due, since a commit has closed them. */
  #closing: Layer[] = [];
  /** Those whose `onClose` has been called ahead of any reason. */
  #closed: Layer[] = [];
  /** How many the Backs so far may close. */
  #allowance = 0;

  constructor(
    private readonly report: Report,
    private readonly questions: Questions,
  ) {}

  get isAsking(): boolean {
    return this.open.some(layer => layer.withdraw);
  }

  /** Those that have a `canClose`. */
  get withSay(): Layer[] {
    return this.open.filter(({mode}) => mode !== 'always');
  }

  add(name: string, mode: CanClose, open: (options: LayerOptions) => () => unknown): void {
    const layer: Layer = {name, mode, close() {}, consents: mode === 'always', isDue: false};
    const answer = (yes: boolean): boolean => {
      this.report.log(`  ${name} says ${yes ? 'yes' : 'no'}`);
      layer.withdraw = undefined;
      layer.consents = yes;
      if (!yes) this.questions.onRefusal();
      return yes;
    };
    const canClose = () => {
      layer.isDue = false;
      if (!this.open.includes(layer)) this.report.fail('A closed layer is asked', name);
      if (mode !== 'ask') return answer(mode === 'yes');
      if (layer.withdraw) this.report.fail('A layer is asked twice at once', name);
      const [promise, withdraw] = this.questions.ask(name, answer);
      layer.withdraw = withdraw;
      return promise;
    };
    const onClose = () => {
      this.report.log(`  ${name} is closed`);
      if (this.#closing.includes(layer))
        return void this.#closing.splice(this.#closing.indexOf(layer), 1);
      if (!this.open.includes(layer)) this.report.fail('A closed layer is closed again', name);
      this.#forget(layer);
      this.#closed.push(layer);
    };
    layer.close = open({onClose, canClose: mode === 'always' ? undefined : canClose});
    this.open.push(layer);
  }

  close(layer: Layer): void {
    this.#forget(layer);
    layer.close();
  }

  /** A Back may close up to `count` layers. With `isCertain`, it must at least ask the top one. */
  back(count: number, isCertain: boolean): void {
    const top = this.open.at(-1);
    this.#allowance += count;
    if (top && isCertain && !top.withdraw) top.isDue = true;
  }

  /** A move has committed that closes all layers. It had to ask those of `asked`. */
  leave(asked: readonly Layer[]): void {
    for (const layer of [...this.open, ...this.#closed.splice(0)]) {
      if (asked.includes(layer)) this.#expectConsent(layer);
      if (this.open.includes(layer)) this.#closing.push(layer);
      this.#forget(layer);
    }
  }

  /** Call it between two runs of the engine's code. */
  check(): void {
    for (const {name} of this.#closing) this.report.fail('A layer outlives its page', name);
    for (const layer of this.#closed.splice(0)) {
      if (this.#allowance-- <= 0) this.report.fail('A layer closes for no reason', layer.name);
      this.#expectConsent(layer);
    }
  }

  checkAtRest(): void {
    this.#allowance = 0;
    for (const {name, isDue} of this.open)
      if (isDue) this.report.fail('A layer misses a Back', name);
  }

  #expectConsent({name, consents}: Layer): void {
    if (!consents) this.report.fail('A layer closes without its consent', name);
  }

  #forget(layer: Layer): void {
    layer.withdraw?.();
    this.open = this.open.filter(other => other !== layer);
  }
}
