import type {Router} from '../router/index.js';
import {element} from './element.js';
import {clip, routeName, valueAsText} from './text.js';

/** What the panel reads of a router. */
export type ShownRouter = Pick<Router, '$groups' | '$location' | '$matches'>;

/** Draws the matched routes, the parameters of the deepest one, and the open groups. */
export function drawRoutes({$groups, $location, $matches}: ShownRouter): HTMLElement[] {
  if (!$location) return [element('p', {class: 'note'}, 'No navigation has committed yet.')];

  const routes = $matches.map(route =>
    element('li', {title: routeName(route)}, route.$name || 'route'),
  );
  const values = Object.entries($location.params).flatMap(([key, value]) =>
    drawValue(key, valueAsText(value)),
  );
  const query = new URLSearchParams($location.search);
  for (const group of $groups) {
    const path = query.get(`_${group}`);
    if (path) values.push(...drawValue(`group ${group}`, clip(path)));
  }
  return [
    routes.length
      ? element('ol', {class: 'matches'}, ...routes)
      : element('p', {class: 'note'}, 'No route matches this address.'),
    element('dl', {class: 'params'}, ...values),
  ];
}

function drawValue(name: string, text: string): HTMLElement[] {
  return [element('dt', {}, name), element('dd', {}, element('code', {}, text))];
}
