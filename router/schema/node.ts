import {encodeLightly, tidyPath} from './encoding.js';
import type {Codec} from './codec.js';
import {firstSegment, takeBy, type Take} from './segment.js';
import type {
  RootRouteSchema,
  RouteSchema,
  RouteSchemaDict,
  SegmentMatcherCallback,
} from './types.js';
import {toCodec} from './validator.js';

export type AnySchema = RootRouteSchema & RouteSchema;

/** One tree of routes: the primary one, at index 0, or a parallel group. */
export interface Group {
  readonly name: string | undefined;
  readonly index: number;
  readonly isPrimary: boolean;
  readonly toSegment: SegmentMatcherCallback;
  root?: RouteNode;
}

/** A declared query key. */
export interface QueryKey {
  readonly key: string;
  readonly id: unknown;
  readonly codec: Codec | undefined;
  /** The id of the node that declares it. */
  readonly owner: number;
}

/** A node's children, by what they could match. Each list is in matching order. */
export interface ChildTable {
  /** Those that could match any text. */
  readonly open: readonly RouteNode[];
  /** For each fixed first segment: those that have it, among the open ones. */
  readonly bySegment: Map<string, RouteNode[]> | undefined;
}

/** The names of the groups, and the nodes, that a rule lets through. */
export type ParallelRule = readonly (string | undefined | RouteNode)[];

/** Shared by the many nodes that have nothing of a kind, which saves memory and cache misses. */
const NONE: readonly never[] = [];

let lastId = 0;

/** A route of a schema, ready to be matched. Most are never visited, so each is made on demand. */
export class RouteNode {
  readonly id: number;
  readonly depth: number;
  isLeaf: boolean;
  /** Set if the route is a parameter. */
  readonly take: Take | undefined;
  readonly codec: Codec | undefined;
  /** Whether it is a parameter that may be absent. */
  readonly optional: boolean;
  /** The fixed text of a route that is no parameter. */
  readonly text: string;
  /** Whether that text has a slash. */
  readonly spansSegments: boolean;
  /** Whether it matches by itself, or the path text that then follows. */
  readonly exact: boolean | string;
  /** The parameters at and above it, from the root down. */
  readonly parameters: readonly RouteNode[];
  /** Its ancestors' query keys, then its own. */
  readonly query: readonly QueryKey[];

  // Set from the start, so that all nodes have one shape.
  /** Made by the matcher, when it first looks below this node. */
  table: ChildTable | undefined = undefined;
  /** What `$parallel` lets stand beside it. */
  parallel: ParallelRule | undefined = undefined;
  /** Whether it has ever had a hook. Most have none, and a navigation need not look them up. */
  hasHooks = false;
  /** What has yet to bring more children. Until then, the node matches whatever is below it. */
  lazy: Set<() => Promise<unknown>> | undefined = undefined;

  #children: RouteNode[] | undefined;
  #matchOrder: RouteNode[] | undefined;
  #fixedPath: string | undefined;

  constructor(
    readonly key: string,
    readonly schema: AnySchema,
    readonly group: Group,
    readonly parent?: RouteNode,
  ) {
    const {$match, $optional = false, $exact = !parent, $query, $children} = schema;
    const {parameters = NONE, query = NONE} = parent ?? {};
    this.id = ++lastId;
    this.depth = parent ? parent.depth + 1 : 0;
    this.isLeaf = !$children;
    this.codec = toCodec($match);
    this.take = $match instanceof RegExp ? takeBy($match) : this.codec && firstSegment;
    this.optional = $optional;
    this.text = this.take || !parent ? '' : tidyPath(($match as string) ?? group.toSegment(key));
    this.spansSegments = this.text.includes('/');
    this.exact = $exact === '' || $exact || !$children;
    this.parameters = this.take ? [...parameters, this] : parameters;
    this.query = $query ? extendQuery(query, $query, this.id) : query;
  }

  get children(): readonly RouteNode[] {
    return (this.#children ??= this.#createChildren(this.schema.$children ?? {}));
  }

  /** The children in the order that they are tried. */
  get matchOrder(): readonly RouteNode[] {
    return this.#matchOrder ?? this.children;
  }

  /** Returns the new nodes. The schema stays as it is, since other routers may share it. */
  addChildren(children: RouteSchemaDict): RouteNode[] {
    const added = this.#createChildren(children);
    const byKey = new Map(added.map(node => [node.key, node]));
    const order = this.matchOrder.filter(({key}) => !byKey.has(key));
    // Late routes cannot be declared first, so they go ahead of those that would hide them.
    const insert = (nodes: RouteNode[], hides: (node: RouteNode) => boolean): void => {
      const index = order.findIndex(hides);
      order.splice(index < 0 ? order.length : index, 0, ...nodes);
    };
    // One that repeats an existing segment must not take that route's URL away.
    const holders = new Map(
      order.flatMap(node => fixedTextsOf(node).map(text => [text, node] as const)),
    );
    insert(
      added.filter(({text}) => text && !holders.has(text)),
      ({text}) => !text,
    );
    for (const node of added.filter(({text}) => holders.has(text)).reverse()) {
      order.splice(order.indexOf(holders.get(node.text)!) + 1, 0, node);
    }
    insert(
      added.filter(({text}) => !text),
      isCatchAll,
    );
    this.#matchOrder = order;
    // A route finds its children by position, so one that is replaced leaves its place to the new one.
    this.#children = [
      ...new Set([...this.children.map(old => byKey.get(old.key) ?? old), ...added]),
    ];
    this.isLeaf = false;
    this.table = undefined;
    return added;
  }

  /** The encoded path from the last parameter above: to this node's end, or up to its value. */
  get fixedPath(): string {
    const {parent, text, take} = this;
    return (this.#fixedPath ??= [
      parent?.take ? '' : parent?.fixedPath,
      (take || text) && '/',
      encodeLightly(text),
    ].join(''));
  }

  /** The node as an error message names it. */
  get name(): string {
    return this.parent ? `${this.parent.name}.${this.key}` : (this.group.name ?? 'route');
  }

  /** The nearest parameter named `key`, at or above this node. */
  findParameter(key: string): RouteNode | undefined {
    const {parameters} = this;
    let index = parameters.length;
    while (index--) if (parameters[index]!.key === key) return parameters[index];
    return undefined;
  }

  findQueryKey(key: string): QueryKey | undefined {
    return this.query.find(declared => declared.key === key);
  }

  #createChildren(children: RouteSchemaDict): RouteNode[] {
    return Object.entries(children).flatMap(([key, child]) =>
      child ? new RouteNode(key, child === true ? {} : child, this.group, this) : [],
    );
  }
}

/** The fixed text that a route starts with, or those of its children if it takes no segment. */
function fixedTextsOf(node: RouteNode): string[] {
  if (node.text) return [node.text];
  return node.take && !node.optional ? [] : node.children.flatMap(fixedTextsOf);
}

function isCatchAll({take}: RouteNode): boolean {
  return take?.('a/b') === 'a/b';
}

function extendQuery(inherited: readonly QueryKey[], own: object, owner: number): QueryKey[] {
  const keys = new Map(inherited.map(declared => [declared.key, declared]));
  for (const [key, id] of Object.entries(own)) keys.set(key, {key, id, codec: toCodec(id), owner});
  return [...keys.values()];
}
