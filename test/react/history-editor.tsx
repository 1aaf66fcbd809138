import type {IHistory} from 'snapback-router/history';
import {useBlocker, type HistoryBlockerCondition} from 'snapback-router/history/react';

/** A form with the engine's leave dialog. */
export function Editor({history, when}: {history: IHistory; when: HistoryBlockerCondition}) {
  const {blocked, proceed, stay} = useBlocker(history, when);
  if (!blocked) return 'Editing';
  return (
    <p>
      {blocked.action} to {blocked.to.ref}?
      <button id="proceed" onClick={proceed} />
      <button id="stay" onClick={stay} />
    </p>
  );
}
