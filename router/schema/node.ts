import type {Loader} from '../features/loader.js';
import type {ParallelRule} from '../features/parallel.js';
import type {Service} from '../features/service.js';
import type {Hook} from '../navigation/hooks.js';
import type {Navigator} from '../navigation/navigator.js';
import type {ViewClass} from '../routes/next-route-match.js';
import type {RouteMatch} from '../routes/route-match.js';
import {encodeLightly} from '../url/encoding.js';
import type {Table} from '../url/match.js';
import {toCodec, type Codec} from './codec.js';
import {firstSegment, takeBy, type Take} from './segment.js';
import type {RootRouteSchema, RouteSchema, SegmentMatcherCallback} from './types.js';

export type AnySchema = RootRouteSchema & RouteSchema;

/** One tree of routes: the primary one, at index 0, or a parallel group. */
export interface Group {
  readonly name: string | undefined;
  readonly index: number;
  readonly navigator: Navigator;
  readonly toSegment: SegmentMatcherCallback;
  root?: Node;
}

/** A declared query key. */
export interface QueryKey {
  readonly key: string;
  readonly id: unknown;
  readonly codec: Codec | undefined;
  /** The id of the node that declares it. */
  readonly owner: number;
}

/** Shared by the many nodes that have nothing of a kind, which saves memory and cache misses. */
const NONE: readonly never[] = [];

/** A route of a schema, ready to be matched. Most are never visited, so each is made on demand. */
export class Node {
  readonly id: number;
  readonly depth: number;
  readonly isLeaf: boolean;
  /** Set if the route is a parameter. */
  readonly take: Take | undefined;
  readonly codec: Codec | undefined;
  /** The fixed text of a route that is no parameter. */
  readonly text: string;
  readonly spansSegments: boolean;
  /** Whether it matches by itself, or the path text that then follows. */
  readonly exact: boolean | string;
  /** The parameters at and above it, from the root down. */
  readonly parameters: readonly Node[];
  /** Its ancestors' query keys, then its own. */
  readonly query: readonly QueryKey[];

  // Kept for the code that makes them. Set from the start, so that all nodes have one shape.
  table: Table | undefined = undefined;
  route: RouteMatch | undefined = undefined;
  View: ViewClass | undefined = undefined;

  // What the app has attached. The arrays are replaced, never changed.
  hooks: readonly Hook[] = NONE;
  loaders: readonly Loader[] = NONE;
  parallel: ParallelRule | undefined = undefined;
  service: Service | undefined = undefined;

  #children: Node[] | undefined;
  #lead: string | undefined;

  constructor(
    readonly key: string,
    readonly schema: AnySchema,
    readonly group: Group,
    readonly parent?: Node,
  ) {
    const {$match, $exact = !parent, $query, $children} = schema;
    const {parameters = NONE, query = NONE} = parent ?? {};
    this.id = ++group.navigator.lastNodeId;
    this.depth = parent ? parent.depth + 1 : 0;
    this.isLeaf = !$children;
    this.codec = toCodec($match);
    this.take = $match instanceof RegExp ? takeBy($match) : this.codec && firstSegment;
    this.text = this.take || !parent ? '' : (($match as string) ?? group.toSegment(key));
    this.spansSegments = this.text.includes('/');
    this.exact = $exact === '' || $exact || !$children;
    this.parameters = this.take ? [...parameters, this] : parameters;
    this.query = $query ? extendQuery(query, $query, this.id) : query;
  }

  get children(): readonly Node[] {
    return (this.#children ??= Object.entries(this.schema.$children ?? {}).flatMap(
      ([key, child]) => (child ? new Node(key, child === true ? {} : child, this.group, this) : []),
    ));
  }

  /** The encoded path from the last parameter above: to this node's end, or up to its value. */
  get lead(): string {
    const {parent, text, take} = this;
    return (this.#lead ??= [
      parent?.take ? '' : parent?.lead,
      (take || text) && '/',
      encodeLightly(text),
    ].join(''));
  }

  /** The node as an error message names it. */
  get name(): string {
    return this.parent ? `${this.parent.name}.${this.key}` : (this.group.name ?? 'route');
  }

  /** The nearest parameter named `key`, at or above this node. */
  findParameter(key: string): Node | undefined {
    return this.take && this.key === key ? this : this.parent?.findParameter(key);
  }

  findQueryKey(key: string): QueryKey | undefined {
    return this.query.find(declared => declared.key === key);
  }
}

function extendQuery(inherited: readonly QueryKey[], own: object, owner: number): QueryKey[] {
  const keys = new Map(inherited.map(declared => [declared.key, declared]));
  for (const [key, id] of Object.entries(own)) keys.set(key, {key, id, codec: toCodec(id), owner});
  return [...keys.values()];
}
