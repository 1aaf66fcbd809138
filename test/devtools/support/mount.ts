import {MemoryHistory, type IHistory} from 'snapback-router';
import {mountDevtools, type DevtoolsOptions} from 'snapback-router/devtools';
import {afterTest} from '../../router/setup.js';

/** Mounts an open panel, and gives ways to read it. */
export function mount(history: IHistory = new MemoryHistory(), options?: DevtoolsOptions) {
  const remove = afterTest(mountDevtools(history, {open: true, ...options}));
  const {document} = (history as {window?: Window}).window ?? window;
  const root = document.querySelector('snapback-devtools')!.shadowRoot!;
  const all = (selector: string) => [...root.querySelectorAll<HTMLElement>(selector)];
  /** The text of each element that fits, its parts divided by spaces. */
  const texts = (selector: string): string[] =>
    all(selector).map(({innerText}) => innerText.trim().replace(/\s+/g, ' '));
  const moves = (): string[] => texts('.move').map(text => text.replace(/ [\d.]+ m?s\b/, ''));
  return {history, remove, root, all, texts, moves, entries: () => texts('.entry')};
}
