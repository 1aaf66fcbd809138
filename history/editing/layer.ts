import {notify} from '../../internal/notify.js';
import {isThenable} from '../../internal/thenable.js';

/** Options of `openLayer`. */
export interface LayerOptions {
  /** Called once, when anything but the layer's own `close()` closes it. */
  onClose?: (() => void) | undefined;
  /** Asked before Back or a navigation closes the layer. `false`, at once or later, keeps it open. */
  canClose?: (() => boolean | void | PromiseLike<boolean | void>) | undefined;
  /** For a view that renders late: the app's `back()` waits for it, in case it closes the layer. */
  catchUp?: (() => PromiseLike<void> | undefined) | undefined;
}

/** One open layer, and the question whether it may close. */
export class Layer {
  /** The move, with its redirects, that it has agreed to. */
  agreedTo: object | undefined;

  #answer: Promise<boolean> | undefined;
  #endQuestion: ((answer: boolean) => void) | undefined;

  constructor(readonly options: LayerOptions) {}

  /** Whether it may close. All who ask while it thinks share one question. */
  ask(): boolean | Promise<boolean> {
    if (this.#answer) return this.#answer;
    const answer = this.options.canClose?.();
    if (!isThenable(answer)) return answer !== false;
    return (this.#answer = new Promise<boolean>((resolve, reject) => {
      this.#endQuestion = resolve;
      answer.then(given => resolve(given !== false), reject);
    }).finally(() => (this.#answer = undefined)));
  }

  /** It has closed, so whoever waits for its answer goes on. */
  end(): void {
    this.#endQuestion?.(true);
  }

  tellClosed(): void {
    notify(() => this.options.onClose?.(), []);
  }
}
