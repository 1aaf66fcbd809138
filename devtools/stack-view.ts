import type {InspectedEntry, InspectedStack} from '../history/index.js';
import {element} from './element.js';
import type {LogLine} from './move-log.js';
import {clip, valueAsText} from './text.js';

/** How many entries are drawn on each side of the current one. A history in memory has no limit. */
const REACH = 50;

/** An entry of the tab. Of a dead one, only the address is known. */
type Row = Partial<InspectedEntry> & {ref: string; dead?: true};

/** Draws the entries, and an arrow between the current one and one that `move` has not reached. */
export function drawStack(stack: InspectedStack, move: LogLine | undefined): HTMLElement[] {
  const entries = withDeadEntries(stack);
  const index = entries.indexOf(stack.entries[stack.index]!);
  const first = Math.max(0, index - REACH);
  const shown = entries.slice(first, index + REACH + 1);
  const current = index - first;
  const state = move?.status === 'pending' ? 'asking' : move?.status === 'vetoed' && 'refused';
  const wanted = state ? shown.findIndex(row => isPage(row) && row.id === move!.entryId) : -1;
  // A replace concerns the page on show, which lies below any open layers.
  const isElsewhere = wanted > current || shown.slice(wanted + 1, current + 1).some(isPage);
  const other = wanted >= 0 && isElsewhere ? wanted : undefined;

  const rows = shown.map((entry, row) => {
    const item = drawEntry(
      entry,
      first + row + 1,
      row === current ? 'current' : row === other && state,
    );
    item.style.gridRow = `${row + 1}`;
    return item;
  });
  if (other !== undefined) rows.push(drawArrow(current, other, state === 'refused'));

  const omitted = entries.length - shown.length;
  const list = element('ol', {class: 'entries'}, ...rows);
  return omitted ? [list, element('p', {class: 'note'}, `${omitted} more are not shown.`)] : [list];
}

function withDeadEntries({entries, dead}: InspectedStack): Row[] {
  const rows: Row[] = [...entries];
  dead.forEach(({ref, index}, before) => rows.splice(index + before, 0, {ref, dead: true}));
  return rows;
}

function isPage({layer, dead}: Row): boolean {
  return !layer && !dead;
}

function drawEntry(entry: Row, position: number, state: string | false): HTMLElement {
  const {ref, data, mask, layer, dead} = entry;
  return element(
    'li',
    {class: `entry ${dead ? 'dead' : state || ''}`, 'aria-current': String(state === 'current')},
    element('span', {class: 'position'}, `${position}`),
    element('code', {class: 'ref'}, clip(ref)),
    element(
      'span',
      {class: 'tags'},
      layer && element('span', {class: 'tag layer'}, 'layer'),
      dead &&
        element('span', {class: 'tag', title: 'The tab has it, and the app has not.'}, 'dead'),
      state && element('span', {class: 'tag'}, state),
    ),
    !layer && mask !== undefined && drawDetail('mask', clip(mask)),
    !layer && data !== undefined && drawDetail('data', valueAsText(data)),
  );
}

function drawDetail(label: string, text: string): HTMLElement {
  return element('span', {class: 'detail'}, `${label} `, element('code', {title: text}, text));
}

/** It points at the entry that is asked for, or after a refusal, back at the current one. */
function drawArrow(current: number, other: number, refused: boolean): HTMLElement {
  const pointsUp = refused ? current < other : other < current;
  const arrow = element('li', {class: `arrow ${pointsUp ? 'up' : ''}`, 'aria-hidden': 'true'});
  arrow.style.gridRow = `${Math.min(current, other) + 1} / ${Math.max(current, other) + 1}`;
  return arrow;
}
