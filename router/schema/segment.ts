/** For `$match`: one segment, whatever it holds. */
export const SEGMENT = /[^/]+/;
/** For `$match`: everything up to the end of the path. */
export const REST = /.*/s;

/** Browsers collapse dot segments even when they are encoded, and `//` could name a host. */
export const UNWRITABLE = /^\/|(^|\/)\.\.?(\/|$)/;

/** Returns the start of a decoded path that a parameter covers; with `toEnd`, it tries for all of it. */
export type Take = (path: string, toEnd?: boolean) => string | undefined;

export function firstSegment(path: string): string {
  const end = path.indexOf('/');
  return end < 0 ? path : path.slice(0, end);
}

/** Makes a pattern match from the start of a path to the end of a segment. */
export function takeBy(pattern: RegExp): Take {
  if (pattern === SEGMENT) return firstSegment;
  const boundary = '(?![^/])';
  // The pattern's own `$` means the end of its text too, though children may follow.
  const body = pattern.source.replace(/\\.|\[(\\.|[^\]])*]|\$/g, token =>
    token === '$' ? boundary : token,
  );
  const [toSegmentEnd, toPathEnd] = [boundary, '$'].map(
    end => new RegExp(`^(?:${body})${end}`, pattern.flags.replace(/[gym]/g, '')),
  );
  return (path, toEnd) => (toEnd ? toPathEnd : toSegmentEnd)!.exec(path)?.[0];
}

/** `userID` → `user-id`, `HTMLPage` → `html-page`, `v2` → `v-2`, `2fa` → `2fa`. */
export function hyphenate(key: string): string {
  return /^[a-z]+$/.test(key) ? key : splitWords(key).join('-').toLowerCase() || key;
}

/** Most keys never come here, which spares start-up the compiling of Unicode classes. */
function splitWords(key: string): string[] {
  return key
    .split(/[^\p{L}\p{M}\d]+/u)
    .flatMap(run => run.match(/^\d+\p{Ll}+|\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\d\p{Lu}]+/gu) ?? []);
}
