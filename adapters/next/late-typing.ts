import type {BrowserHistory, HistoryChange} from '../../history/index.js';
import {unsavedForms} from '../../internal/leaving.js';

// A rich text editor prevents the first, and a checkbox sends only the second.
const EDITS = ['beforeinput', 'input'];

/** One token for each open layer that has a `canClose`. */
export const guardedLayers = new Set<object>();

/**
 * Nothing can hold Next once its page has arrived. So while that loads, this calls `onUnsaved` as soon
 * as the user edits a form that was let go as clean, or types while a layer may mind. Only asking tells
 * whether one does, so the layers that have seen a restart are left alone. Returns the removal function.
 */
export function watchTyping(
  history: BrowserHistory,
  change: HistoryChange,
  isRestart: boolean,
  onUnsaved: () => void,
): () => void {
  const forms = (): object[] =>
    [...(unsavedForms.get(history) ?? [])].filter(holds => holds(change as never));
  const agreed = new Set([...forms(), ...(isRestart ? guardedLayers : [])]);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function check(): void {
    // A newer move has its own question.
    if (history.pending) return;
    if ([...forms(), ...guardedLayers].some(each => !agreed.has(each))) onUnsaved();
  }

  function onEdit(): void {
    clearTimeout(timer);
    // React has rendered the edit by the next task.
    timer = setTimeout(check);
  }

  for (const type of EDITS) addEventListener(type, onEdit, true);
  return () => {
    clearTimeout(timer);
    for (const type of EDITS) removeEventListener(type, onEdit, true);
  };
}
