import {splitRef} from '../../history/index.js';

/** Whether two refs differ at most in the query, the fragment and a trailing slash. */
export function isSamePage(ref: string, other: string): boolean {
  return isSamePagePath(splitRef(ref).pathname, splitRef(other).pathname);
}

/** The same for two paths. */
export function isSamePagePath(path: string, otherPath: string): boolean {
  return (
    path === otherPath || (!!path && (addsSlash(path, otherPath) || addsSlash(otherPath, path)))
  );
}

function addsSlash(longer: string, path: string): boolean {
  return longer.length === path.length + 1 && longer === `${path}/`;
}
