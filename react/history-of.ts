import type {IHistory} from '../history/index.js';
import {RouterError, type Router} from '../router/index.js';

/** The history that a hook was given, itself or as a router's. */
export function historyOf(source: IHistory | Router): IHistory {
  const history = (source as Router)?.$history ?? source;
  if (!history?.listen) {
    throw new RouterError('invalid-argument', 'Pass a history or a router as the first argument.');
  }
  return history;
}
