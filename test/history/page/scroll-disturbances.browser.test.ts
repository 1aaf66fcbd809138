import {expect} from 'chai';
import {openLayer, type IHistory} from 'snapback-router/history';
import {sleep, until} from '../../support/wait.js';
import {TALL, block, popup, scroll, show, start, useTallPage, y} from './support/tall-page.js';

describe('restoreScroll, when the last page interferes', () => {
  useTallPage();

  function addStyle(css: string): () => void {
    const style = Object.assign(popup.document.createElement('style'), {textContent: css});
    popup.document.head.append(style);
    return () => style.remove();
  }

  for (const lock of [
    'body {position: fixed; top: -1200px}',
    'html {position: fixed}',
    'html, body {height: 100%; overflow: hidden}',
  ]) {
    it(`takes no position from a dialog's ${lock}, and gives none to the next page`, async () => {
      const history = start();
      scroll(1200);
      await popup.frames();
      const unlock = addStyle(lock);
      openLayer(history, {onClose: () => (unlock(), scroll(1200))});
      await popup.frames();
      await history.push('/b');
      await popup.frames();
      expect(y()).to.equal(0);
      await history.back();
      await until(y, 1200);
    });
  }

  it('takes the position of a page that has really become shorter', async () => {
    const history = start();
    scroll(1200);
    await popup.frames();
    show(block(10));
    await history.push('/b');
    show(TALL);
    await history.back();
    expect(y()).to.equal(0);
  });

  for (const [title, move, expected] of [
    ['a new page', (history: IHistory) => history.push('/c'), 0],
    ['a missing fragment', (history: IHistory) => history.push('/c#none'), 0],
    ['Back', (history: IHistory) => history.back(), 300],
  ] as const) {
    it(`stops a smooth scroll for ${title}`, async () => {
      const history = start();
      show(block(20_000));
      scroll(300);
      await history.push('/b');
      await popup.frames();
      popup.window.scrollTo({top: 19_000, behavior: 'smooth'});
      await until(() => y() > 1000, true);
      await move(history);
      await sleep(400);
      expect(y()).to.equal(expected);
    });
  }

  it('stops a smooth scroll that has yet to show', async () => {
    const history = start();
    popup.window.scrollTo({top: 4000, behavior: 'smooth'});
    await history.push('/b');
    await sleep(400);
    expect(y()).to.equal(0);
  });
});
