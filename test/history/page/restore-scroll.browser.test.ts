import {expect} from 'chai';
import {
  MemoryHistory,
  removeEntries,
  restoreScroll,
  type IHistory,
  type RestoreScrollOptions,
} from 'snapback-router/history';
import {openWindow, type Popup} from '../../support/popup.js';
import {once, sleep, until} from '../../support/wait.js';
import {SCROLL_0_1_0} from './fixtures/scroll-0.1.0.js';

const KEY = 'snapback-router:scroll:page';
const block = (height: number, id = ''): string =>
  `<div id="${id}" style="height:${height}px;width:3000px"></div>`;
const TALL = block(1000) + block(1000, 'one') + block(3000, 'café 2');

describe('restoreScroll', () => {
  let popup: Popup;
  const y = (): number => Math.round(popup.window.scrollY);
  const show = (html: string): void => void (popup.document.body.innerHTML = html);
  const scroll = (top: number): void => popup.window.scrollTo({top, behavior: 'instant'});

  function start(history: IHistory = popup.createHistory(), options?: RestoreScrollOptions) {
    popup.cleanups.push(restoreScroll(history, options));
    return history;
  }

  /** Leaves `/a` at 1500 for a short `/b`. */
  async function leaveScrolled(history = start()): Promise<IHistory> {
    scroll(1500);
    await history.push('/b');
    show(block(10));
    await popup.frames();
    return history;
  }

  beforeEach(async () => {
    popup = await openWindow();
    show(TALL);
  });
  afterEach(() => popup.close());

  for (const hash of [false, true]) {
    it(`starts a new path at the top, and returns on Back and Forward (hash: ${hash})`, async () => {
      const history = start(popup.createHistory({hash}));
      popup.window.scrollTo(40, 1500);
      await history.push('/b');
      expect([popup.window.scrollX, y()]).to.eql([0, 0]);
      scroll(700);
      popup.window.history.back();
      await until(y, 1500);
      expect(popup.window.scrollX).to.equal(40);
      popup.window.history.forward();
      await until(y, 700);
    });

    it(`finds a late, encoded fragment (hash: ${hash})`, async () => {
      const history = start(popup.createHistory({hash}));
      show('');
      await history.push('/b#café 2');
      await popup.frames();
      show(TALL);
      await until(y, 2000);
    });
  }

  it('knows the position when an earlier listener has already replaced the page', async () => {
    const history = popup.createHistory();
    history.listen((_, {to}) => show(to.ref === '/a' ? TALL : ''));
    await leaveScrolled(start(history));
    await history.back();
    expect(y()).to.equal(1500);
  });

  it('waits for content that grows in steps', async () => {
    await (await leaveScrolled()).back();
    show(block(900));
    await sleep(1200);
    show(TALL);
    await until(y, 1500);
  });

  it('outlasts a tall old page that gives way to a placeholder', async () => {
    const history = await leaveScrolled();
    show(TALL);
    await history.back();
    await popup.frames();
    show('Loading');
    await popup.frames();
    show(TALL);
    await until(y, 1500);
  });

  for (const [name, act, expected] of [
    ['the wheel turns', () => popup.window.dispatchEvent(new WheelEvent('wheel')), 0],
    ['the scrollbar moves', () => scroll(120), 120],
  ] as const) {
    it(`gives up when ${name}`, async () => {
      await (await leaveScrolled()).back();
      if (expected) show(block(1000));
      await popup.frames();
      act();
      await popup.frames();
      popup.document.body.insertAdjacentHTML('beforeend', TALL);
      await popup.frames();
      expect(y()).to.equal(expected);
    });
  }

  it('keeps a position that the user passed by before it could be reached', async () => {
    const history = await leaveScrolled();
    await history.back();
    await popup.frames();
    await history.forward();
    show(TALL);
    await history.back();
    expect(y()).to.equal(1500);
  });

  it('keeps a position that a script set just after Back', async () => {
    const history = await leaveScrolled();
    show(TALL);
    await history.back();
    await popup.frames();
    scroll(900);
    await history.push('/c');
    await history.back();
    expect(y()).to.equal(900);
  });

  it('starts at the top for a fragment that is missing or malformed, and for #top', async () => {
    const history = start();
    for (const ref of ['/b#none', '/c#%E0%A4%A', '/c#top']) {
      scroll(500);
      await history.push(ref);
      expect(y(), ref).to.equal(0);
    }
  });

  it('stays for a change of query, also beside a fragment, but returns on Back', async () => {
    const history = start();
    await history.push('/a#one');
    expect(y()).to.equal(1000);
    scroll(300);
    await history.push('/a?page=2#one');
    await history.replace('/a?page=3');
    await popup.frames();
    expect(y()).to.equal(300);
    scroll(900);
    await history.back();
    expect(y()).to.equal(300);
  });

  it('goes to the current fragment again for a push, but not for a replace', async () => {
    const history = start();
    await history.push('/a#one');
    scroll(300);
    await history.replace('/a#one');
    await history.replace('/a#one', {draft: 'text'});
    expect(y()).to.equal(300);
    await history.push('/a#one', {from: 'menu'});
    expect(y()).to.equal(1000);
  });

  it('goes there again for a link that replaces, as those of React Router do', async () => {
    const history = start();
    show(`${TALL}<a href="#one">One</a>`);
    const link = popup.document.querySelector('a')!;
    link.addEventListener('click', event => {
      event.preventDefault();
      void history.replace('/a#one');
    });
    for (let clicks = 0; clicks < 2; clicks++) {
      scroll(300);
      link.click();
      expect(y()).to.equal(1000);
    }
  });

  it('unfolds a fragment, focuses one that can have focus, and leaves no tabindex', async () => {
    const history = start();
    const html =
      '<details open=""><summary>More</summary><p id="in">In</p></details><input id="to">';
    show(html.replace(' open=""', ''));
    await history.push('/a#in');
    expect(popup.document.body.innerHTML).to.equal(html);
    await history.push('/a#to');
    expect(popup.document.activeElement!.id).to.equal('to');
  });

  it('leaves focus in a field that mirrors its text into the fragment', async () => {
    const history = start();
    show(`<input id="field">${TALL}`);
    popup.document.querySelector('input')!.focus();
    await history.replace('/a#one');
    expect([y() >= 1000, popup.document.activeElement!.id]).to.eql([true, 'field']);
  });

  it('stays for a move with keepScroll, and returns to each entry all the same', async () => {
    const history = start();
    scroll(500);
    await history.push('/b#one', undefined, {keepScroll: true});
    await history.replace('/c', undefined, {keepScroll: true});
    await popup.frames();
    expect(y()).to.equal(500);
    scroll(900);
    await history.back();
    expect(y()).to.equal(500);
    await history.forward();
    expect(y()).to.equal(900);
  });

  it('knows the position for a write that asks no guard', async () => {
    const history = start();
    scroll(1500);
    await history.push('/b', undefined, {skipGuards: true});
    expect(y()).to.equal(0);
    await history.back();
    expect(y()).to.equal(1500);
  });

  it('goes by the ref of a masked entry, not by its address', async () => {
    const history = start();
    scroll(1500);
    await history.push('/a?photo=7', undefined, {mask: '/photos/7#one'});
    expect(y()).to.equal(1500);
    scroll(600);
    await history.push('/b');
    await history.back();
    expect(y()).to.equal(600);
  });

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

    it('leaves no removed path in storage', async () => {
      const history = await visit('/me/a', '/me/b');
      await history.back();
      await history.push('/me/c');
      const stored = () => popup.window.sessionStorage.getItem(KEY);
      popup.window.dispatchEvent(new Event('visibilitychange'));
      expect(stored()).to.include('/me/b');
      await removeEntries(history, isPrivate);
      expect(stored()).to.include('"/a"').and.not.to.include('/me');
    });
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

  it('starts at the top when Back is redirected to another page', async () => {
    const history = await leaveScrolled();
    show(TALL);
    history.guard(({to}) => to.ref !== '/a' || {redirect: '/sign-in'});
    await history.back();
    expect([history.ref, y()]).to.eql(['/sign-in', 0]);
  });

  for (const api of ['with', 'without']) {
    describe(`${api} the Navigation API`, () => {
      if (api === 'without') beforeEach(() => popup.hideNavigationAPI());

      for (const [first, second] of [
        ['/a', '/b'],
        ['/a#one', '/b'],
        ['/a#one', '/a'],
      ] as const) {
        it(`never moves for a refused Back from ${second} to ${first}`, async () => {
          const history = popup.createHistory();
          let answer: ((verdict: boolean) => void) | undefined;
          history.guard(({delta}) => delta >= 0 || new Promise(resolve => (answer = resolve)));
          await start(history).replace(first);
          scroll(1500);
          await history.push(second);
          scroll(600);
          await popup.frames();
          const seen = new Set<number>();
          popup.window.addEventListener('scroll', () => seen.add(y()));

          popup.window.history.back();
          await until(() => !!answer, true);
          await popup.frames();
          answer!(false);
          await until(() => popup.window.location.href.endsWith(second), true);
          await popup.frames();
          expect([...seen.add(y())]).to.eql([600]);
        });
      }

      it('follows a plain anchor only if it is allowed, and returns from it', async () => {
        const history = start();
        show(`${TALL}<a href="#one">One</a>`);
        const allow = history.guard(() => false);
        scroll(300);
        popup.document.querySelector('a')!.click();
        await popup.frames();
        await until(() => popup.window.location.hash, '');
        expect(y()).to.equal(300);

        allow();
        scroll(400);
        popup.document.querySelector('a')!.click();
        await until(() => `${history.ref} ${y()}`, '/a#one 1000');
        await history.back();
        await until(y, 400);
      });

      it('survives a reload and revalidate(), for the other entries too', async () => {
        await leaveScrolled();
        show(TALL);
        scroll(800);
        await popup.reload();
        if (api === 'without') popup.hideNavigationAPI();
        const history = start();
        await history.revalidate();
        show(TALL);
        await until(y, 800);
        await history.back();
        await until(y, 1500);
      });
    });
  }

  it('goes to the fragment that the page was opened on, and not again on revalidate()', async () => {
    popup.window.history.replaceState(null, '', '#one');
    const history = start();
    expect(y()).to.equal(1000);
    scroll(50);
    await popup.frames();
    await history.revalidate();
    expect(y()).to.equal(50);
  });

  it('restores a container that is rendered late and anew, and leaves the page alone', async () => {
    const container = () => popup.document.querySelector('main');
    const html = `<main style="height:200px;overflow:auto">${TALL}</main>${block(3000)}`;
    const history = start(undefined, {container});
    show(html);
    container()!.scrollTop = 1500;
    scroll(30);
    await history.push('/b');
    expect([container()!.scrollTop, y()]).to.eql([0, 30]);
    show('');
    await history.back();
    await popup.frames();
    show(html);
    await until(() => container()!.scrollTop, 1500);
  });

  it('works on an element for a MemoryHistory, and stores nothing', async () => {
    show(`<main style="height:200px;overflow:auto">${TALL}</main>`);
    const container = popup.document.querySelector('main')!;
    const history = new MemoryHistory();
    const stop = restoreScroll(history, {container, name: 'memory'});
    container.scrollTop = 900;
    await history.push('/b');
    expect(container.scrollTop).to.equal(0);
    await history.back();
    stop();
    expect(container.scrollTop).to.equal(900);
    expect(sessionStorage.getItem('snapback-router:scroll:memory')).to.equal(null);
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
    expect(open({version: 1, positions: [null, [id, '/a', 0, '700']]})).to.equal(0);
    expect(open({version: 1, positions: [null, [id, '/a', 0, 700]]})).to.equal(700);
  });

  it('stores the newest 200 positions', () => {
    const old = Array.from({length: 500}, (_, id) => [id, '/old', 0, 1]);
    popup.window.sessionStorage.setItem(KEY, JSON.stringify({version: 1, positions: old}));
    const history = popup.createHistory();
    scroll(70);
    restoreScroll(history)();
    expect(JSON.parse(popup.window.sessionStorage.getItem(KEY)!)).to.eql({
      version: 1,
      positions: [...old.slice(-199), [history.snapshot.active, '/a', 0, 70]],
    });
  });

  it('stops seeking and hands scrolling back to the browser when removed', async () => {
    const history = popup.createHistory();
    const stop = restoreScroll(history);
    await leaveScrolled(history);
    // The browser takes over the entry's own mode as it lands.
    await Promise.all([once(popup.window, 'popstate'), history.back()]);
    await popup.frames();
    stop();
    show(TALL);
    await popup.frames();
    expect([y(), popup.window.history.scrollRestoration]).to.eql([0, 'auto']);
    scroll(200);
    await history.push('/c');
    expect(y()).to.equal(200);
  });
});
