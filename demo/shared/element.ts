/** Creates a DOM element. Strings become text, never markup. */
export function element<TTag extends keyof HTMLElementTagNameMap>(
  tag: TTag,
  properties: Partial<HTMLElementTagNameMap[TTag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[TTag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}
