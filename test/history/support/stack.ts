// A stack is written as its addresses, with the current one in brackets: '/a [/b] /c'.

export interface PlainStack {
  entries: string[];
  index: number;
}

export function format({entries, index}: PlainStack): string {
  return entries.map((entry, i) => (i === index ? `[${entry}]` : entry)).join(' ');
}

export function parse(text: string): PlainStack {
  const words = text.split(' ');
  return {
    entries: words.map(word => word.replace(/^\[|\]$/g, '')),
    index: words.findIndex(word => word.startsWith('[')),
  };
}

/** `/p0`, `/p1`, … */
export function numbered(count: number, from = 0): string[] {
  return Array.from({length: count}, (_, i) => `/p${from + i}`);
}

/** Returns a function that picks from a list, in the same way for the same seed. */
export function picker(seed: number): <T>(list: readonly T[]) => T {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  return list => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((state / 2 ** 32) * list.length)]!;
  };
}
