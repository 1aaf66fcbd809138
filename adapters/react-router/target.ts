import {
  createPath,
  parsePath,
  resolvePath,
  type DataRouter,
  type RouterNavigateOptions,
  type To,
} from 'react-router';
import type {IHistory} from '../../history/index.js';

/** The ref that `router.navigate(to)` leads to. React Router has no public way to tell. */
export function targetOf(
  router: DataRouter,
  history: IHistory,
  to: To | null,
  options: RouterNavigateOptions = {},
): string | undefined {
  const {location} = router.state;
  const given =
    typeof to === 'string' ? parsePath(to || '.') : (to ?? {...location, pathname: '.'});
  const base = (router.basename ?? '').replace(/\/$/, '');
  const pathname =
    given.pathname === undefined
      ? location.pathname
      : base + resolve(router, given.pathname || '/', options);
  const path = createPath({...given, pathname});
  return history.hash ? path : history.getRefByHRef(path);
}

/** A relative path starts from the route that asks, and each `..` at its start climbs one route. */
function resolve(
  {state}: DataRouter,
  path: string,
  {fromRouteId, relative}: RouterNavigateOptions,
): string {
  if (path.startsWith('/')) return path;
  const asker = state.matches.findIndex(({route}) => route.id === fromRouteId);
  const matches = state.matches
    .slice(0, asker + 1 || undefined)
    .filter(({route}, depth) => !depth || route.path);
  const climb = relative === 'path' ? '' : /^(\.\.(\/|$))*/.exec(path)![0];
  const levels = Math.ceil(climb.length / 3);
  const from = levels ? matches.at(-1 - levels)?.pathnameBase : matches.at(-1)?.pathname;
  return resolvePath(path.slice(climb.length) || '.', from ?? '/').pathname;
}
