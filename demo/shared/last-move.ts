import type {HistoryChange, IHistory, Outcome} from 'snapback-router/history';

/** The latest navigation, and how it stands. */
export interface Move {
  change: HistoryChange;
  status: Outcome['status'] | 'pending';
}

/**
 * Reports each navigation as it starts and ends. Guards are asked in order, so call this before
 * adding one that may wait or refuse.
 */
export function watchMoves(history: IHistory, report: (move: Move) => void): void {
  let latest: HistoryChange | undefined;

  history.guard(change => {
    latest = change;
    report({change, status: 'pending'});
    change.outcome.then(({status}) => {
      if (latest === change) report({change, status});
    });
  });
  history.listen((_snapshot, change) => report({change, status: 'done'}));
}

/** A move in words: what happened, and what it means for the stack. */
export function describeMove({change, status}: Move): [headline: string, detail: string] {
  const name = nameOf(change);
  switch (status) {
    case 'pending':
      return [`${name} pending`, 'The app stays on its page until the guards agree.'];
    case 'vetoed':
      return [`${name} refused`, 'Same entries, same position.'];
    case 'failed':
      return [`${name} failed`, 'The stack is as it was.'];
    case 'superseded':
      return [`${name} cancelled`, 'The stack is as it was.'];
    case 'redirected':
      return [`${name} redirected`, 'The refused address left no entry.'];
    case 'done':
      return [`${name} done`, 'The tab and the app agree.'];
  }
}

function nameOf({action, delta}: HistoryChange): string {
  if (action !== 'traverse') {
    return {initial: 'Load', push: 'Push', replace: 'Replace', restore: 'Restore'}[action];
  }
  const direction = delta < 0 ? 'Back' : 'Forward';
  return Math.abs(delta) > 1 ? `${direction} ×${Math.abs(delta)}` : direction;
}
