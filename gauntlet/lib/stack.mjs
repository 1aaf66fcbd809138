// A stack is written as its addresses, with the current one in brackets: '/a [/b] /c'.

/** @typedef {{entries: string[], index: number}} Stack */

/** @param {Stack} stack */
export function format({entries, index}) {
  return entries.map((url, i) => (i === index ? `[${url}]` : url)).join(' ');
}

/**
 * @param {string} text
 * @returns {Stack}
 */
export function parse(text) {
  const words = text.split(' ');
  return {
    entries: words.map(word => word.replace(/^\[|\]$/g, '')),
    index: words.findIndex(word => word.startsWith('[')),
  };
}

/** @param {string} text */
export function currentOf(text) {
  const {entries, index} = parse(text);
  return entries[index] ?? '';
}

/**
 * Folds the parts of a long stack that are far from both ends and from the current entry.
 * @param {string} text
 */
export function shorten(text) {
  const words = text.split(' ');
  const {index} = parse(text);
  /** @param {number} i */
  const keep = i => words.length < 12 || i < 2 || i > words.length - 3 || Math.abs(i - index) < 2;
  return words.flatMap((word, i) => (keep(i) ? [word] : keep(i - 1) ? ['...'] : [])).join(' ');
}

/**
 * The page that an app shows for an address.
 * @param {string} url
 */
export function routeOf(url) {
  return url.replace(/^\/hash-app#/, '').replace(/[?#].*/, '');
}

/**
 * `/p0`, `/p1` and so on.
 * @param {number} count
 */
export function numbered(count) {
  return Array.from({length: count}, (_, i) => `/p${i}`);
}
