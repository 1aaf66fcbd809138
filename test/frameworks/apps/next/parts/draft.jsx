'use client';
import {useEntryState} from './snapback.js';

/** Uses the editor's key, and keeps what it was given in its first render. */
export function Draft() {
  const [text] = useEntryState('note', 'none');
  globalThis.rendered?.add(`draft ${text}`);
  return <output id="draft">{text}</output>;
}
