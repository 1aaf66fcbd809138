import {expect} from 'chai';
import {removeEntries, restoreScroll, type IHistory} from 'snapback-router/history';
import {SCROLL_0_1_0} from './fixtures/scroll-0.1.0.js';
import {
  TALL,
  leaveScrolled,
  popup,
  scroll,
  show,
  start,
  useTallPage,
  y,
} from './support/tall-page.js';

const KEY = 'snapback-router:scroll:page';

describe('the positions of restoreScroll', () => {
  useTallPage();

  describe('after removeEntries', () => {
    /** Visits each ref, and scrolls the first by 100, the second by 200 and so on. */
    async function visit(...refs: string[]): Promise<IHistory> {
      const history = start();
      scroll(100);
      for (const [i, ref] of refs.entries()) {
        await history.push(ref);
        scroll(200 + 100 * i);
      }
      return history;
    }
    const isPrivate = ({ref}: {ref: string}) => ref.startsWith('/me');

    it('stays on the current entry, and the others keep their positions', async () => {
      const history = await visit('/me', '/b', '/c');
      await removeEntries(history, isPrivate);
      await popup.frames();
      expect(y()).to.equal(400);
      await history.back();
      expect([history.ref, y()]).to.eql(['/b', 300]);
      await history.back();
      expect([history.ref, y()]).to.eql(['/a', 100]);
    });

    it('returns to the position of the entry that is left', async () => {
      await removeEntries(await visit('/b', '/me'), isPrivate);
      await popup.frames();
      expect(y()).to.equal(200);
    });

    for (const to of ['/thanks', '/me?signed-out']) {
      it(`starts ${to} at the top`, async () => {
        await removeEntries(await visit('/me'), isPrivate, {to});
        await popup.frames();
        expect(y()).to.equal(0);
      });
    }
  });

  it('stores no address, and rewrites those of an earlier release', async () => {
    const {sessionStorage} = popup.window;
    sessionStorage.setItem(KEY, JSON.stringify({version: 1, positions: [[7, '/me/old', 0, 1]]}));
    const history = start();
    await history.push('/me/new');
    await history.push('/b');
    await removeEntries(history, ({ref}) => ref.startsWith('/me'));
    expect(sessionStorage.getItem(KEY)).to.include('[7,').and.not.to.include('/');
  });

  it('opens the positions that version 0.1.0 stored', async () => {
    const {history: tab, sessionStorage} = popup.window;
    const [first, second] = SCROLL_0_1_0.entries;
    for (const item of Object.entries(SCROLL_0_1_0.sessionStorage)) sessionStorage.setItem(...item);
    tab.replaceState(first!.state, '', first!.url);
    tab.pushState(second!.state, '', second!.url);
    show(`<main style="height:200px;overflow:auto">${TALL}</main>${TALL}`);
    const container = popup.document.querySelector('main')!;
    const read = () => [popup.window.scrollX, y(), container.scrollTop];
    start(start(), {container, name: 'list'});
    expect(read()).to.eql([0, 700, 900]);

    await popup.travel(-1);
    await popup.reload();
    show(TALL);
    start();
    expect([popup.window.scrollX, y()]).to.eql([40, 1500]);
  });

  it('works with storage denied', async () => {
    Object.defineProperty(popup.window, 'sessionStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    });
    const history = await leaveScrolled();
    popup.window.dispatchEvent(new Event('visibilitychange'));
    show(TALL);
    await history.back();
    expect(y()).to.equal(1500);
  });

  it('trusts only well-formed rows of its own version', () => {
    const history = popup.createHistory();
    const id = history.snapshot.active;
    function open(stored: unknown): number {
      const text = typeof stored === 'string' ? stored : JSON.stringify(stored);
      popup.window.sessionStorage.setItem(KEY, text);
      restoreScroll(history)();
      return y();
    }
    expect(open('{')).to.equal(0);
    expect(open({version: 1, positions: 'text'})).to.equal(0);
    expect(open({version: 2, positions: [[id, '/a', 0, 700]]})).to.equal(0);
    expect(open({version: 3, positions: [[id, '/a', 0, 700]]})).to.equal(0);
    expect(open({version: 1, positions: [null, [id, '/a', 0, '700']]})).to.equal(0);
    expect(open({version: 1, positions: [null, [id, '/a', 0, 700]]})).to.equal(700);
  });

  it('stores the newest 200 positions', () => {
    const old = Array.from({length: 500}, (_, id) => [id, 0, 0, 1]);
    popup.window.sessionStorage.setItem(KEY, JSON.stringify({version: 2, positions: old}));
    const history = popup.createHistory();
    scroll(70);
    restoreScroll(history)();
    expect(JSON.parse(popup.window.sessionStorage.getItem(KEY)!)).to.eql({
      version: 2,
      positions: [...old.slice(-199), [history.snapshot.active, 230, 0, 70]],
    });
  });
});
