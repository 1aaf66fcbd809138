// Links that quote a page, as in `#:~:text=prefix-,start,end,-suffix`:
// https://wicg.github.io/scroll-to-text-fragment/

/** The innermost element that holds the start of the first quote which the page has. */
export function findQuoted(
  document: Document,
  directives: string,
  isShown: (element: Element) => boolean,
): Element | undefined {
  /** The children are searched first, since every ancestor of a match is a match too. */
  function search(element: Element, text: string): Element | undefined {
    if (!comparable(element.textContent).includes(text) || !isShown(element)) return undefined;
    const children = [...element.children];
    const holders = children.filter(child => comparable(child.textContent).includes(text));
    for (const child of holders) {
      const found = search(child, text);
      if (found) return found;
    }
    return holders.length ? undefined : element;
  }

  for (const directive of directives.split('&')) {
    if (!directive.startsWith('text=') || !document.body) continue;
    const terms = directive.slice('text='.length).split(',');
    const prefix = terms[0]!.endsWith('-') ? terms.shift()!.slice(0, -1) : '';
    const suffix = terms.length === 2 && terms[1]!.startsWith('-') ? terms[1]!.slice(1) : '';
    const read = (term = ''): string => comparable(percentDecode(term));
    const start = read(terms[0]);
    const context = start && search(document.body, read(prefix) + start + read(suffix));
    if (context) return search(context, start);
  }
  return undefined;
}

/** Decodes as the URL standard does: a stray `%` stays, where `decodeURIComponent` would throw. */
export function percentDecode(text: string): string {
  return new URLSearchParams(`=${text.replace(/[+&]/g, encodeURIComponent)}`).get('')!;
}

/** Letter case does not count, and nor does white space, which markup and layout disagree on. */
function comparable(text: string): string {
  return text.replace(/\s+/g, '').toLowerCase();
}
