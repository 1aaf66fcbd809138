import {RouterError, quote} from '../../history/index.js';
import {matchPath} from '../url/match.js';
import {toCodec} from './codec.js';
import {Node, type AnySchema, type Group} from './node.js';
import {SEGMENT} from './segment.js';

const MAX_DEPTH = 100;
const UNMATCHABLE = /(^|\/)\.\.?(\/|$)|^\//;

/** Checks a whole schema, and returns its root. */
export function compileSchema(given: unknown, group: Group): Node {
  const path: string[] = [];
  const implying: string[][] = [];

  function fail(problem: string, keys = path): never {
    const name = [group.name ?? 'route', ...keys].join('.');
    throw new RouterError('invalid-schema', `${name}: ${problem}.`);
  }

  // This runs cold over every route at start-up, so the common cases call nothing.
  function check(schema: unknown): void {
    if (!isObject(schema)) fail('a route must be an object, true or false');
    if (path.length >= MAX_DEPTH) fail('the schema is cyclic or 100 levels deep. Flatten it');
    for (const option in schema) {
      const value = schema[option];
      const isCommon =
        option === '$exact'
          ? value === true
          : option === '$match' && value === SEGMENT && path.length;
      const wanted = !isCommon && value !== undefined && findFault(option, value, !path.length);
      if (wanted) fail(`${option} must be ${wanted}`);
    }
    const {$children, $exact, $query} = schema as AnySchema;
    if ($exact && $exact !== true) implying.push([...path]);
    for (const key in $query) {
      const id = $query[key];
      if (id !== true && !isQueryId(id))
        fail(`query key "${key}" must be true, an id or a sync codec`);
    }
    for (const key in $children) {
      const child = $children[key];
      if (key[0] === '$') fail(`"${key}" cannot start with "$". Move the option out of $children`);
      if (typeof child === 'boolean') continue;
      path.push(key);
      check(child);
      path.pop();
    }
  }

  const schema = isObject(given) ? nestChildren(given, fail) : given;
  check(schema);
  const root = new Node('', schema as AnySchema, group);
  for (const keys of implying) {
    const node = keys.reduce(
      (above, key) => above.children.find(child => child.key === key)!,
      root,
    );
    if (!matchPath(node, '').length) {
      fail(`no child matches $exact ${quote(node.exact)}. Write it as path text`, keys);
    }
  }
  return root;
}

/** What an option should be, if it is not. */
function findFault(option: string, value: unknown, isRoot: boolean): string | false {
  switch (option) {
    case '$children':
    case '$query':
    case '$extension':
    case '$metadata':
      return !isObject(value) && 'an object';
    case '$exact':
      return typeof value !== 'boolean' && typeof value !== 'string' && 'a boolean or path text';
    case '$strict':
      return !(isRoot && typeof value === 'boolean') && 'a boolean, on the root';
    case '$match':
      return (isRoot || !isMatcher(value)) && 'a segment, a pattern or a sync codec, on a child';
    default:
      return 'spelt as a known option, or moved into $children';
  }
}

/** At the root, keys without `$` are children. */
function nestChildren(root: Record<string, unknown>, fail: (problem: string) => never): object {
  const options: Record<string, unknown> = {};
  const flat: Record<string, unknown> = {};
  const nested = root.$children ?? {};
  for (const key in root) {
    if (key[0] !== '$' && Object.hasOwn(nested, key)) fail(`"${key}" is declared twice. Keep one`);
    (key[0] === '$' ? options : flat)[key] = root[key];
  }
  return Object.keys(flat).length ? {...options, $children: {...nested, ...flat}} : options;
}

function isMatcher(value: unknown): unknown {
  return typeof value === 'string'
    ? !UNMATCHABLE.test(value)
    : value instanceof RegExp || toCodec(value);
}

function isQueryId(value: unknown): unknown {
  return typeof value === 'string' || typeof value === 'symbol' || toCodec(value);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && !!value && !Array.isArray(value) && !(value instanceof RegExp)
  );
}
