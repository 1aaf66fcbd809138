/** @import {ApiItem} from './extract.js' */

/**
 * An export needs a doc comment, and so does each named member of a class or an interface, but for an
 * error's `name`. What is deprecated says so, and needs no more.
 * @param {ApiItem[]} items
 */
export function findUndocumented(items) {
  // Overloads, and a type and a value of the same name, need one comment between them.
  /** @type {(siblings: ApiItem[], name: string | undefined) => boolean} */
  const hasComment = (siblings, name) =>
    siblings.some(each => each.name === name && each.docComment);

  /** @type {(item: ApiItem | undefined, name: string) => boolean} */
  function documents(item, name) {
    if (!item) return false;
    const base = item.excerptTokens?.[item.extendsTokenRange?.startIndex ?? -1]?.text;
    // An override shows the comment of what it overrides.
    return (
      hasComment(item.members ?? [], name) ||
      documents(base ? items.find(each => each.name === base) : undefined, name)
    );
  }

  const missing = items.flatMap(item => {
    if (item.docComment?.includes('@deprecated')) return [];
    const members = (item.members ?? []).flatMap(({name}) =>
      !name ||
      name === 'name' ||
      name.startsWith('[') ||
      item.kind === 'Enum' ||
      documents(item, name)
        ? []
        : [`${item.name}.${name}`],
    );
    return hasComment(items, item.name) ? members : [item.name, ...members];
  });
  return [...new Set(missing)];
}

/**
 * @param {ApiItem[]} items
 * @param {string} reference The text of the manual's page.
 */
export function findUnlisted(items, reference) {
  const names = new Set(items.map(({name}) => name));
  return [...names].filter(name => !new RegExp(`\`(new |<)?${name}\\b`).test(reference));
}
