import type {RouterHistory} from 'vue-router';
import {BrowserHistory} from '../../history/index.js';
import {toVueHistory} from '../vue-router/history.js';

/** The engine under each history that Nuxt has asked for. */
export const engines = new WeakMap<RouterHistory, BrowserHistory>();

export default {
  /** `base` is `app.baseURL`, with a `#` in hash mode. A server keeps Nuxt's own history. */
  history(base: string): RouterHistory | undefined {
    if (typeof window === 'undefined') return undefined;
    const engine = new BrowserHistory(base.includes('#') ? {hash: base} : {prefix: base});
    const history = toVueHistory(engine);
    engines.set(history, engine);
    return history;
  },
};
