// vue-router takes its base path from `<base href>` unless it is given one.
import type {IHistory} from '../../history/index.js';
import {givenNoPrefix, windowOf} from '../../internal/window.js';

/** The part of each ref that is no part of Vue's paths: `/app`, or `''`. */
export function findBase(history: IHistory): string {
  if (!givenNoPrefix.has(history)) return '';
  const href = windowOf(history)!.document.querySelector('base')?.getAttribute('href');
  const base = new URL(href ?? '/', 'http://app').pathname.replace(/\/+$/, '');
  // One that the page does not lie under says only where the assets are.
  return stripBase(history.ref, base) === history.ref ? '' : base;
}

/** Vue's path for a ref. As in Vue, letter case is ignored, and a ref elsewhere stays whole. */
export function stripBase(ref: string, base: string): string {
  const rest = ref.slice(base.length);
  const isUnder = ref.toLowerCase().startsWith(base.toLowerCase()) && /^([/?#]|$)/.test(rest);
  return isUnder ? rest.replace(/^\/*/, '/') : ref;
}
