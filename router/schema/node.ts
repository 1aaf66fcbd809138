import type {Loader} from '../features/loader.js';
import type {ParallelRule} from '../features/parallel.js';
import type {Hook} from '../navigation/hooks.js';
import type {Navigator} from '../navigation/navigator.js';
import type {ViewClass} from '../routes/next-route-match.js';
import type {RouteMatch} from '../routes/route-match.js';
import type {Codec} from './codec.js';
import type {RootRouteSchema, SegmentMatcherCallback} from './types.js';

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
  readonly id: unknown;
  readonly codec: Codec | undefined;
  /** The id of the node that declares it. */
  readonly owner: number;
}

/** A route of a compiled schema. */
export interface Node {
  readonly id: number;
  readonly key: string;
  readonly group: Group;
  readonly parent: Node | undefined;
  readonly depth: number;
  readonly schema: RootRouteSchema;
  /** Set if the route is a parameter; anchored, and ending at a segment boundary. */
  readonly pattern: RegExp | undefined;
  readonly codec: Codec | undefined;
  /** Whether it matches by itself, or the path text that then follows. */
  readonly exact: boolean | string;
  /** Its own keys and its ancestors'. */
  readonly query: ReadonlyMap<string, QueryKey>;
  readonly children: Node[];

  // Made on first use, since most routes of a large app are never visited.
  /** The fixed segment. */
  text: string | undefined;
  /** The same, as a URL has it, with its leading slash. */
  encoded: string | undefined;
  /** The children by their first segment; those that fit any are under `undefined`. */
  table: Map<string | undefined, Node[]> | undefined;
  route: RouteMatch | undefined;
  View: ViewClass | undefined;

  // What the app has attached. The arrays are replaced, never changed.
  hooks: readonly Hook[];
  loaders: readonly Loader[];
  parallel: ParallelRule | undefined;
}

/** The fixed segment of a node that is no parameter. */
export function textOf(node: Node): string {
  return (node.text ??= node.group.toSegment(node.key));
}

/** The nodes from the root down to `node`. */
export function chainOf(node: Node): Node[] {
  return node.parent ? [...chainOf(node.parent), node] : [node];
}

/** The node as an error message names it. */
export function nameOf({key, parent, group}: Pick<Node, 'key' | 'parent' | 'group'>): string {
  return parent ? `${nameOf(parent)}.${key}` : (group.name ?? 'route');
}

/** `userID` → `user-id`, `HTMLPage` → `html-page`, `v2` → `v-2`, `2fa` → `2fa`. */
export function hyphenate(key: string): string {
  const words = key
    .split(/[^\p{L}\p{M}\d]+/u)
    .flatMap(run => run.match(/^\d+\p{Ll}+|\d+|\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\d\p{Lu}]+/gu) ?? []);
  return words.join('-').toLowerCase() || key;
}
