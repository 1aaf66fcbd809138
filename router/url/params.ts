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
    const keys = Object.keys(params);
    this.#readFrom = undefined;
    // A codec makes a new list or date each time, which observers would take for a change.
    for (const key of keys) {
      if (typeof params[key] !== 'object') continue;
      const param = node.findParameter(key) ?? node.findQueryKey(key)!;
      // A value that the app has changed lasts only until the next navigation.
      const stays =
        knownURL === resolved ||
        (knownURL && haveSameValue(knownURL, resolved, param) && isAlike(known![key], params[key]));
      if (stays) params[key] = known![key];
      this.#readFrom = resolved;
    }
    const unchanged =
      known &&
      keys.every(key => Object.is(params[key], known[key])) &&
      keys.length === Object.keys(known).length;
    return unchanged ? known : (this.#params = params);
  }
}
