import {restoreScroll, type IHistory, type RestoreScrollOptions} from 'snapback-router/history';
import {openWindow, type Popup} from '../../../support/popup.js';

export const block = (height: number, id = ''): string =>
  `<div id="${id}" style="height:${height}px;width:3000px"></div>`;
export const TALL = block(1000) + block(1000, 'one') + block(3000, 'café 2');

/** The window of the test that is running. */
export let popup: Popup;

export const y = (): number => Math.round(popup.window.scrollY);
export const show = (html: string): void => void (popup.document.body.innerHTML = html);
export const scroll = (top: number): void => popup.window.scrollTo({top, behavior: 'instant'});

/** Gives each test of a suite a window that shows `TALL`. */
export function useTallPage(): void {
  beforeEach(async () => {
    popup = await openWindow();
    show(TALL);
  });
  afterEach(() => popup.close());
}

export function start(
  history: IHistory = popup.createHistory(),
  options?: RestoreScrollOptions,
): IHistory {
  popup.cleanups.push(restoreScroll(history, options));
  return history;
}

/** Leaves `/a` at 1500 for a short `/b`. */
export async function leaveScrolled(history = start()): Promise<IHistory> {
  scroll(1500);
  await history.push('/b');
  show(block(10));
  await popup.frames();
  return history;
}
