import {createRouter, type Router, type RouterOptions} from 'vue-router';
import type {IHistory} from '../history/index.js';
import {checkHistory, refuse} from './set-up.js';
import {connectVueRouter} from './vue-router/connect.js';
import {toVueHistory} from './vue-router/history.js';

/** The options of vue-router's `createRouter`, without its `history`. */
export type VueRouterOptions = Omit<RouterOptions, 'history'>;

/** Makes a vue-router that runs on `history`. It takes the place of `createRouter`. */
export function createVueRouter(history: IHistory, options: VueRouterOptions): Router {
  checkHistory(history);
  if ((options as RouterOptions).history) {
    refuse('Remove the history option, and pass its base as the prefix.');
  }
  const router = createRouter({...options, history: toVueHistory(history)});
  connectVueRouter(router);
  return router;
}
