import type {RouteMatchShared} from '../router/index.js';

const MAX_LENGTH = 400;

/** Cuts text that is too long to show. A ref may be 2 MB long. */
export function clip(text: string): string {
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

/** A route as the app's code reaches it: `route.orders.id`, or `sidebar.help` in a group. */
export function routeName({$parent, $name, $group}: RouteMatchShared): string {
  return $parent ? `${routeName($parent)}.${$name}` : ($group ?? 'route');
}

export function errorAsText(error: unknown): string {
  return error instanceof Error ? clip(`${error.name}: ${error.message}`) : valueAsText(error);
}

/** Writes a value much as source code would. It reads only as far as it shows, so cycles end too. */
export function valueAsText(value: unknown): string {
  let text = '';
  for (const piece of piecesOf(value)) {
    text += piece;
    if (text.length > MAX_LENGTH) break;
  }
  return clip(text);
}

function* piecesOf(value: unknown): Generator<string> {
  if (typeof value === 'string') yield JSON.stringify(clip(value));
  else if (typeof value === 'bigint') yield `${value}n`;
  else if (typeof value !== 'object' || value === null) yield String(value);
  else if (value instanceof Date) yield value.toJSON() ?? 'Invalid Date';
  else if (value instanceof RegExp || value instanceof Error) yield value.toString();
  else {
    // `Map`, `Set`, `Blob` and the like. Arrays and plain objects have no tag.
    const tag = (value as {[Symbol.toStringTag]?: string})[Symbol.toStringTag];
    if (tag) yield `${tag} `;
    yield* Symbol.iterator in value ? itemsOf(value as Iterable<unknown>) : fieldsOf(value);
  }
}

function* itemsOf(items: Iterable<unknown>): Generator<string> {
  let separator = '';
  yield '[';
  for (const item of items) {
    yield separator;
    yield* piecesOf(item);
    separator = ', ';
  }
  yield ']';
}

function* fieldsOf(object: object): Generator<string> {
  let separator = '';
  yield '{';
  for (const [key, field] of Object.entries(object)) {
    yield `${separator}${key}: `;
    yield* piecesOf(field);
    separator = ', ';
  }
  yield '}';
}
