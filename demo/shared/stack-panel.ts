import type {HistoryEntry, IHistory} from 'snapback-router/history';
import {element} from './element.js';
import {describeMove, watchMoves, type Move} from './last-move.js';

/** Draws the live stack beside any app. Call it before adding guards. */
export function showStackPanel(history: IHistory): void {
  // These two call the browser, not the engine, so they act just as the toolbar's do.
  const back = element('button', {ariaLabel: 'Back', onclick: () => window.history.back()}, '←');
  const forward = element(
    'button',
    {ariaLabel: 'Forward', onclick: () => window.history.forward()},
    '→',
  );
  const marker = element('div', {className: 'stack-marker'});
  const arc = element('div', {className: 'stack-arc'});
  const list = element('ol');
  const track = element('div', {className: 'stack-track'}, marker, arc, list);
  const status = element('p', {className: 'stack-status'});
  const panel = element(
    'aside',
    {className: 'stack', ariaLabel: 'History stack'},
    element('header', {}, element('h2', {}, 'History stack'), back, forward),
    track,
    status,
  );
  document.body.append(panel);

  watchMoves(history, move => {
    const {entries} = history.snapshot;
    const {index} = history;
    const visited = visitedIndex(move, entries) ?? index;
    const tab = move.status === 'pending' ? visited : index;
    const otherTag = move.status === 'pending' ? 'asking' : 'refused';

    list.replaceChildren(
      ...entries.map((entry, i) =>
        drawEntry(entry, i === index ? 'current' : i === visited ? otherTag : undefined),
      ),
    );
    const [headline, detail] = describeMove(move);
    status.replaceChildren(element('strong', {}, headline), ' ', element('span', {}, detail));
    back.disabled = !history.canGoBack;
    forward.disabled = !history.canGoForward;

    panel.dataset.status = move.status;
    arc.hidden = visited === tab;
    arc.dataset.direction = visited < index ? 'down' : 'up';
    for (const [name, value] of Object.entries({tab, index, visited})) {
      track.style.setProperty(`--${name}`, String(value));
    }
    const row = list.children[tab] as HTMLElement;
    track.scrollTop = list.offsetTop + row.offsetTop - (track.clientHeight - row.offsetHeight) / 2;
  });
}

/** The entry that the tab has travelled to without the app following. */
function visitedIndex(move: Move, entries: readonly HistoryEntry[]): number | undefined {
  if (move.status !== 'pending' && move.status !== 'vetoed') return undefined;
  const index = entries.findIndex(({id}) => id === move.change.to.id);
  return index < 0 ? undefined : index;
}

function drawEntry({ref}: HistoryEntry, tag: string | undefined): HTMLElement {
  return element(
    'li',
    {className: tag ?? '', ariaCurrent: tag === 'current' ? 'true' : null},
    element('code', {title: ref}, ref),
    tag ? element('small', {}, tag) : '',
  );
}
