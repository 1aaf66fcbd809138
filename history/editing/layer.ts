import {notify} from '../../internal/notify.js';
import {isThenable} from '../../internal/thenable.js';

/** Options of `openLayer`. */
export interface LayerOptions {
  /** Called once, when anything but the layer's own `close()` closes it. */
  onClose?: (() => void) | undefined;
  /** Asked before Back or a navigation closes the layer. `false`, at once or later, keeps it open. */
  canClose?: (() => boolean | void | PromiseLike<boolean | void>) | undefined;
  /** For a view that renders late: a move waits for it before `canClose`, and so does the app's `back()`. */
  catchUp?: (() => PromiseLike<void> | undefined) | undefined;
}

/** Nobody answers a `confirm()` this quickly. */
const REACTION_MS = 100;

/** One open layer, and the question whether it may close. */
export class Layer {
  /** The move, with its redirects, that it has agreed to. */
  agreedTo: object | undefined;
  /** Whether its last answer came at once, so that the user had no part in it. */
  hasAnsweredAtOnce = false;

  #hasEnded = false;
  #answer: Promise<boolean> | undefined;
  #endQuestion: ((answer: boolean) => void) | undefined;

  constructor(readonly options: LayerOptions) {}

  /**
   * Whether it may close. All who ask while it thinks share one question. The code that starts a move
   * may just have saved or closed the layer, so for a move the view renders first.
   */
  ask(isForMove?: boolean): boolean | Promise<boolean> {
    if (this.#answer) return this.#answer;
    const {canClose, catchUp} = this.options;
    const rendered = isForMove && canClose && catchUp?.();
    const answer = rendered ? rendered.then(() => this.#hasEnded || this.#call()) : this.#call();
    if (!isThenable(answer)) return answer !== false;
    return (this.#answer = new Promise<boolean>((resolve, reject) => {
      this.#endQuestion = resolve;
      answer.then(given => resolve(given !== false), reject);
    }).finally(() => (this.#answer = undefined)));
  }

  /** It has closed, so whoever waits for its answer goes on. */
  end(): void {
    this.#hasEnded = true;
    this.#endQuestion?.(true);
  }

  tellClosed(): void {
    notify(() => this.options.onClose?.(), []);
  }

  #call(): ReturnType<NonNullable<LayerOptions['canClose']>> {
    const start = Date.now();
    const answer = this.options.canClose?.();
    this.hasAnsweredAtOnce = Date.now() - start < REACTION_MS;
    if (isThenable(answer)) {
      const timer = setTimeout(() => (this.hasAnsweredAtOnce = false));
      const stop = (): void => clearTimeout(timer);
      answer.then(stop, stop);
    }
    return answer;
  }
}
