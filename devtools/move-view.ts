import {element} from './element.js';
import type {LogLine} from './move-log.js';

const MEANINGS: Record<LogLine['status'], string> = {
  pending: 'The app stays until the guards agree.',
  done: 'The tab and the app agree.',
  vetoed: 'Same entries, same position.',
  redirected: 'The first address left no entry.',
  superseded: 'The stack is as it was.',
  failed: 'The stack is as it was.',
};

/** Says how the latest move stands, and what that means for the stack. */
export function drawStatus(move: LogLine | undefined): HTMLElement[] {
  const headline = move
    ? `${move.name} ${move.status === 'vetoed' ? 'refused' : move.status}`
    : 'No move yet';
  const meaning = move ? MEANINGS[move.status] : 'Follow a link, or press Back.';
  return [element('strong', {}, headline), element('span', {}, meaning)];
}

/** Draws the log, newest first. */
export function drawMoves(moves: readonly LogLine[]): HTMLElement[] {
  return [element('ol', {class: 'moves', reversed: ''}, ...moves.map(drawMove).reverse())];
}

function drawMove({name, ref, status, duration, reason}: LogLine): HTMLElement {
  return element(
    'li',
    {class: 'move', 'data-status': status},
    element(
      'span',
      {class: 'target'},
      element('b', {}, name),
      ' ',
      ref === undefined ? element('i', {}, 'address erased') : element('code', {}, ref),
    ),
    element('span', {class: 'outcome'}, status),
    element('span', {class: 'duration'}, duration === undefined ? '' : formatDuration(duration)),
    reason !== undefined && element('span', {class: 'reason'}, reason),
  );
}

function formatDuration(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
