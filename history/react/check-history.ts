import {RouterError, type IHistory} from '../index.js';

/** Refuses a first argument that is neither a history nor `undefined`. */
export function checkHistory(history: IHistory | undefined): void {
  if (history !== undefined && !history?.guard) {
    throw new RouterError('invalid-argument', 'Pass a history as the first argument.');
  }
}
