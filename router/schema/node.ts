import type {Loader} from '../features/loader.js';
import type {ParallelRule} from '../features/parallel.js';
import type {Service} from '../features/service.js';
import type {Hook} from '../navigation/hooks.js';
import type {Navigator} from '../navigation/navigator.js';
import type {ViewClass} from '../routes/next-route-match.js';
import type {RouteMatch} from '../routes/route-match.js';
import {encodeLightly} from '../url/encoding.js';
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

/** A route of a schema, ready to be matched. Most are never visited, so each is made on demand. */
export class Node {
  readonly id: number;
  readonly depth: number;
  /** Set if the route is a parameter. */
  readonly take: Take | undefined;
  readonly codec: Codec | undefined;
  /** The fixed text of a route that is no parameter. */
  readonly text: string;
  /** The same as a URL has it, with its leading slash. */
  readonly encoded: string;
  /** Whether it matches by itself, or the path text that then follows. */
  readonly exact: boolean | string;
  /** The parameters at and above it, from the root down. */
  readonly parameters: readonly Node[];
  /** Its ancestors' query keys, then its own. */
  readonly query: readonly QueryKey[];

  // Kept for the code that makes them.
  table: Map<string, Node[]> | undefined;
  route: RouteMatch | undefined;
  View: ViewClass | undefined;

  // What the app has attached. The arrays are replaced, never changed.
  hooks: readonly Hook[] = [];
  loaders: readonly Loader[] = [];
  parallel: ParallelRule | undefined;
  service: Service | undefined;

  #children: Node[] | undefined;

  constructor(
    readonly key: string,
    readonly schema: AnySchema,
    readonly group: Group,
    readonly parent?: Node,
  ) {
    const {$match, $exact = !parent, $query, $children} = schema;
    const above = parent?.parameters ?? [];
    const query = new Map(parent?.query.map(declared => [declared.key, declared]));
    this.id = ++group.navigator.lastNodeId;
    this.depth = parent ? parent.depth + 1 : 0;
    this.codec = toCodec($match);
    this.take = $match instanceof RegExp ? takeBy($match) : this.codec && firstSegment;
    this.text = this.take || !parent ? '' : (($match as string) ?? group.toSegment(key));
    this.encoded = this.text && `/${encodeLightly(this.text)}`;
    this.exact = $exact === '' || $exact || !$children;
    this.parameters = this.take ? [...above, this] : above;
    for (const [name, id] of Object.entries($query ?? {})) {
      query.set(name, {key: name, id, codec: toCodec(id), owner: this.id});
    }
    this.query = [...query.values()];
  }

  get children(): readonly Node[] {
    return (this.#children ??= Object.entries(this.schema.$children ?? {}).flatMap(
      ([key, child]) => (child ? new Node(key, child === true ? {} : child, this.group, this) : []),
    ));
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
