import {isAlike} from '../schema/equal.js';
import type {GeneralParamDict} from '../schema/infer.js';
import type {RouteNode} from '../schema/node.js';
import {haveSameValue, paramsOf, type Resolved} from './resolve.js';

/** Reads the `$params` of one route. The result, and each value, is the same until it changes. */
export class ParamsCache {
  #params: GeneralParamDict | undefined;
  /** The URL that `#params` was read from, if a value in it is an object. */
  #readFrom: Resolved | undefined;

  read(resolved: Resolved, node: RouteNode): GeneralParamDict {
    const params = paramsOf(resolved, node);
    const known = this.#params;
    const knownURL = this.#readFrom;
    let count = 0;
    let isSame = !!known;
    this.#readFrom = undefined;
    for (const key in params) {
      count++;
      const value = params[key];
      if (typeof value !== 'object') {
        isSame &&= Object.is(value, known![key]);
        continue;
      }
      // A codec makes a new list or date each time, which observers would take for a change.
      const param = node.findParameter(key) ?? node.findQueryKey(key)!;
      // A value that the app has changed lasts only until the next navigation.
      const stays =
        knownURL === resolved ||
        (knownURL && haveSameValue(knownURL, resolved, param) && isAlike(known![key], value));
      if (stays) params[key] = known![key];
      isSame &&= params[key] === known![key];
      this.#readFrom = resolved;
    }
    return isSame && count === Object.keys(known!).length ? known! : (this.#params = params);
  }
}
