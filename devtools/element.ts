/** A string becomes a text node, so nothing that an app stores can turn into markup. */
type Child = Node | string | false | undefined;

/** Makes an element. Children that are `false` or `undefined` are left out. */
export function element<TTag extends keyof HTMLElementTagNameMap>(
  tag: TTag,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElementTagNameMap[TTag] {
  const result = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) result.setAttribute(name, value);
  result.append(...children.filter(child => child !== false && child !== undefined));
  return result;
}
