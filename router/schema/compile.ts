import {RouterError, quote} from '../../history/index.js';
import {matchPath} from '../url/match.js';
import {toCodec} from './codec.js';
import {nameOf, type Group, type Node, type QueryKey} from './node.js';
import type {RootRouteSchema, RouteSchema} from './types.js';

const MAX_DEPTH = 100;
const OPTIONS = ['$query', '$children', '$extension', '$metadata', '$exact'];
const NONE: never[] = [];

/** One segment, whatever it holds. */
export const SEGMENT = /[^/]+/;
/** Everything up to the end of the path. */
export const REST = /.*/s;

/** Checks a whole schema and turns it into a tree of nodes. */
export function compileSchema(rootSchema: unknown, group: Group, nextId: () => number): Node {
  const patterns = new Map<RegExp, RegExp>();

  function compile(key: string, given: unknown, parent?: Node): Node {
    const fail = (problem: string): never => {
      throw new RouterError('invalid-schema', `${nameOf({key, parent, group})}: ${problem}.`);
    };
    const depth = parent ? parent.depth + 1 : 0;
    if (depth >= MAX_DEPTH) fail('the schema is cyclic or 100 levels deep. Flatten it');
    if (key[0] === '$') fail('a key cannot start with "$". Move the option out of $children');
    if (given !== true && !isObject(given)) fail('a route must be an object, true or false');

    const schema = (given === true ? {} : given) as RootRouteSchema & RouteSchema;
    const {$match, $exact, $query} = schema;
    let {$children} = schema;
    for (const option of Object.keys(schema)) {
      const value = (schema as Record<string, never>)[option];
      if (!parent && option[0] !== '$') {
        if ($children?.[option] && Object.hasOwn($children, option))
          fail(`"${option}" is declared twice`);
        $children = {...$children, [option]: value!};
      } else if (!OPTIONS.includes(option) && option !== (parent ? '$match' : '$strict')) {
        fail(`unknown option "${option}". Check its spelling, or move it into $children`);
      } else if (value !== undefined && !fits(option, value)) {
        fail(`${option} cannot be ${quote(value)}`);
      }
    }

    const id = nextId();
    const codec = toCodec($match);
    const source = codec ? SEGMENT : $match instanceof RegExp ? $match : undefined;
    if (source && !patterns.has(source)) patterns.set(source, anchor(source));

    let query = parent?.query ?? new Map<string, QueryKey>();
    if ($query) {
      const own = (query = new Map(query));
      for (const [name, option] of Object.entries($query)) {
        const codec = toCodec(option);
        if (!codec && option !== true && !/^s/.test(typeof option)) {
          fail(`$query.${name} must be true, an id or a codec`);
        }
        own.set(name, {id: option, codec, owner: id});
      }
    }

    const node: Node = {
      id,
      key,
      group,
      parent,
      depth,
      schema,
      pattern: source && patterns.get(source),
      codec,
      exact: $exact === '' || ($exact ?? !parent) || !$children,
      query,
      children: [],
      text: typeof $match === 'string' ? $match : parent ? undefined : '',
      encoded: undefined,
      table: undefined,
      route: undefined,
      View: undefined,
      hooks: NONE,
      loaders: NONE,
      parallel: undefined,
    };
    for (const name of $children ? Object.keys($children) : NONE) {
      const child = $children![name];
      if (child !== false) node.children.push(compile(name, child, node));
    }
    if (typeof node.exact === 'string' && !matchPath(node, '').length) {
      fail(`no child matches $exact ${quote($exact)}. Write it as path text`);
    }
    return node;
  }

  return compile('', rootSchema);
}

function fits(option: string, value: unknown): boolean {
  if (option === '$match') {
    return typeof value === 'string'
      ? !/(^|\/)\.\.?(\/|$)/.test(value)
      : value instanceof RegExp || !!toCodec(value);
  }
  if (option === '$strict' || option === '$exact') return /^(boolean|string)/.test(typeof value);
  return isObject(value);
}

function isObject(value: unknown): boolean {
  return (
    typeof value === 'object' && !!value && !Array.isArray(value) && !(value instanceof RegExp)
  );
}

/** Makes a pattern match from the start of the remaining path to the end of a segment. */
function anchor({source, flags}: RegExp): RegExp {
  const boundary = '(?![^/])';
  // The pattern's own `$` means the end of its text too, though children may follow.
  const body = source.replace(/\\.|\[(\\.|[^\]])*]|\$/g, token =>
    token === '$' ? boundary : token,
  );
  return new RegExp(`^(?:${body})${boundary}`, flags.replace(/[gym]/g, ''));
}
