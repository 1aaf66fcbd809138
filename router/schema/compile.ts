import {RouterError} from '../../history/index.js';
import {quote} from '../../internal/quote.js';
import {matchPath} from './match.js';
import {toCodec} from './validator.js';
import {RouteNode, type AnySchema, type Group} from './node.js';
import {SEGMENT, UNWRITABLE} from './segment.js';

const MAX_DEPTH = 100;

type Dict = Record<string, unknown>;

/** What is wrong, behind the keys that lead there: `.shop.item: a route must be…`. */
type Fault = string | undefined;

/** Checks a whole schema, and returns its root. `at` is the route that it is for, if that exists. */
export function compileSchema(given: unknown, group: Group, at?: RouteNode): RouteNode {
  const fail = (fault: string): never => {
    throw new RouterError('invalid-schema', `${at?.name ?? group.name ?? 'route'}${fault}.`);
  };
  const schema = isObject(given) ? nestChildren(given, fail) : given;
  const fault = checkRoute(schema as Dict, group, at?.depth ?? 0);
  return fault ? fail(fault) : new RouteNode('', schema as AnySchema, group);
}

/** At the root, keys without `$` are children. */
function nestChildren(root: Dict, fail: (fault: string) => never): object {
  const options: Dict = {};
  const flat: Dict = {};
  const nested = root.$children ?? {};
  for (const key in root) {
    if (key[0] !== '$' && Object.hasOwn(nested, key))
      fail(`: "${key}" is declared twice. Keep one`);
    (key[0] === '$' ? options : flat)[key] = root[key];
  }
  return Object.keys(flat).length ? {...options, $children: {...nested, ...flat}} : options;
}

/** This runs cold over every route at start-up, so it settles the usual cases without a call. */
function checkRoute(schema: Dict, group: Group, depth: number): Fault {
  if (schema?.constructor !== Object && !isObject(schema)) {
    return ': a route must be an object, true or false';
  }
  let impliesPath = false;
  for (const option in schema) {
    const value = schema[option];
    if (option === '$exact' && value === true) continue;
    if (option === '$match' && value === SEGMENT && depth > 0) continue;

    const dict = (value?.constructor === Object || isObject(value)) && (value as Dict);
    if (option === '$children' && dict) {
      if (depth === MAX_DEPTH) return ': the schema is cyclic or over 100 levels deep. Flatten it';
      const extension = schema.$extension;
      for (const key in dict) {
        if (key[0] === '$') return `: "${key}" cannot be a key. Move the option out of $children`;
        const child = dict[key];
        if (extension && child && Object.hasOwn(extension, key)) {
          return `: "${key}" is both a child and in $extension. Rename one`;
        }
        const fault = typeof child !== 'boolean' && checkRoute(child as Dict, group, depth + 1);
        if (fault) return `.${key}${fault}`;
      }
    } else if (option === '$query' && dict) {
      for (const key in dict) {
        if (dict[key] === true || isId(dict[key])) continue;
        return `: query key "${key}" must be true, an id or a sync codec`;
      }
    } else {
      const wanted = value !== undefined && describeOption(schema, option, depth === 0);
      if (wanted) return `: ${option} must be ${wanted}`;
      impliesPath ||= option === '$exact' && !!value;
    }
  }
  return impliesPath && !matchPath(new RouteNode('', schema, group), '').length
    ? `: no child matches $exact ${quote(schema.$exact)}. Write it as path text`
    : undefined;
}

/** What an option should be, if it is not that. */
function describeOption(schema: Dict, option: string, isRoot: boolean): string | false {
  const value = schema[option];
  switch (option) {
    case '$exact':
      return typeof value !== 'boolean' && typeof value !== 'string' && 'a boolean or path text';
    case '$query':
    case '$children':
    case '$extension':
    case '$metadata':
      return !isObject(value) && 'an object';
    case '$strict':
      return !(isRoot && typeof value === 'boolean') && 'a boolean, on the root';
    case '$optional': {
      const isParameter = typeof (schema.$match ?? '') !== 'string';
      return value !== false && !(value === true && isParameter) && 'a boolean, on a parameter';
    }
    case '$match':
      return (isRoot || !isMatcher(value)) && 'a segment, a pattern or a sync codec, on a child';
    default:
      return 'spelt as a known option, or moved into $children';
  }
}

function isMatcher(value: unknown): unknown {
  return typeof value === 'string'
    ? !UNWRITABLE.test(value)
    : value instanceof RegExp || toCodec(value);
}

function isId(value: unknown): unknown {
  return typeof value === 'string' || typeof value === 'symbol' || toCodec(value);
}

function isObject(value: unknown): value is Dict {
  return (
    typeof value === 'object' && !!value && !Array.isArray(value) && !(value instanceof RegExp)
  );
}
