import type {InspectedEntry, InspectedStack} from '../history/index.js';
import {element} from './element.js';
import {clip} from './text.js';

/** How many of a tab's newest entries are drawn. */
const REACH = 20;

/** Draws the stack of each tab of `createTabs`, and nothing for an app that has none. */
export function drawTabs({entries, index, putAway = []}: InspectedStack): HTMLElement[] {
  const all = [...entries, ...putAway];
  const pages = all.filter(({tab, layer}) => tab !== undefined && !layer);
  const current = pages.filter(page => all.indexOf(page) <= index).at(-1)?.tab;

  return [...new Set(pages.map(({tab}) => tab!))].map(name => {
    const own = pages.filter(({tab}) => tab === name);
    const start = all.indexOf(own[0]!);
    const place = start >= entries.length ? 'put away' : start > index ? 'ahead' : 'behind';
    return drawTab(name, name === current ? 'current' : place, own);
  });
}

function drawTab(name: string, state: string, entries: InspectedEntry[]): HTMLElement {
  const refs = entries.slice(-REACH).map(({ref}) => clip(ref));
  if (entries.length > REACH) refs.unshift('…');
  return element(
    'div',
    {class: 'tab', 'aria-current': String(state === 'current')},
    element('b', {}, clip(name)),
    ' ',
    element('span', {class: 'tag'}, state),
    element('ol', {}, ...refs.map(ref => element('li', {}, element('code', {class: 'ref'}, ref)))),
  );
}
