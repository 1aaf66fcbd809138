import type {Group, RouteNode} from '../schema/node.js';
import type {Params} from './build-path.js';
import type {Query} from './query.js';
import {matchOf, type Resolved} from './resolve.js';

/** Where one group is sent: to a route, to a path, or with neither, nowhere new. */
export interface Target {
  readonly group: Group;
  readonly node?: RouteNode;
  readonly params?: Params | undefined;
  readonly path?: string;
  /** The query of the ref that the path came from. */
  readonly query?: Query;
  /** Whether the group is open, or an earlier part gave it a route. Then a path keeps the query. */
  readonly open?: boolean;
}

/** What to make of a URL. */
export interface Recipe {
  /** Routes and refs. A later part wins over an earlier one for the same group. */
  readonly parts: readonly (Target | string)[];
  /** Whether the groups that no part names stay as they are. */
  readonly keepsOpen?: boolean;
  /** Whether it is being navigated to. Even with no part, it then keeps what belongs to the page. */
  readonly navigates?: boolean;
  /** The names of groups to close. */
  readonly leaves?: readonly (string | undefined)[];
}

/** Whether a recipe changes something, but not the primary route. */
export function staysOnPage(recipe: Recipe): boolean {
  return (
    !!recipe.keepsOpen &&
    leadsSomewhere(recipe) &&
    recipe.parts.every(part => (typeof part === 'string' ? part[0] !== '/' : !part.group.isPrimary))
  );
}

/** Whether a recipe opens, moves or closes parallel groups, and does nothing else. */
export function changesOnlyGroups({parts, keepsOpen, leaves}: Recipe): boolean {
  // A link adds an empty part.
  const named = parts.filter(part => part !== '');
  return (
    !!keepsOpen &&
    (named.length > 0 || !!leaves?.length) &&
    named.every(part => typeof part !== 'string' && !part.group.isPrimary)
  );
}

/** Otherwise it only describes the URL, as the open routes declare it. */
export function leadsSomewhere({parts, leaves, navigates}: Recipe): boolean {
  return parts.length > 0 || !!leaves || !!navigates;
}

/** Whether a recipe names a primary route that is matched at `url`. */
export function namesRouteOf({parts}: Recipe, url: Resolved): boolean {
  for (const part of parts) {
    if (typeof part === 'string' || !part.group.isPrimary) continue;
    if (part.node && matchOf(url, part.node)) return true;
  }
  return false;
}
