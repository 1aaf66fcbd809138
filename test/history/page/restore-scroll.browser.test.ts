import {expect} from 'chai';
import {MemoryHistory, restoreScroll} from 'snapback-router/history';
import {once, sleep, until} from '../../support/wait.js';
import {
  TALL,
  block,
  leaveScrolled,
  popup,
  scroll,
  show,
  start,
  useTallPage,
  y,
} from './support/tall-page.js';

describe('restoreScroll', () => {
  useTallPage();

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

  it('starts at the top when Back is redirected to another page', async () => {
    const history = await leaveScrolled();
    show(TALL);
    history.guard(({to}) => to.ref !== '/a' || {redirect: '/sign-in'});
    await history.back();
    expect([history.ref, y()]).to.eql(['/sign-in', 0]);
  });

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

  it('takes two spellings of a path for one page', async () => {
    const history = start();
    await history.push('/kim@example.test/');
    scroll(900);
    await history.replace('/kim%40example.test?q=1');
    expect(y()).to.equal(900);
    await history.push('/b');
    history.guard(({to}) => to.ref.includes('@') || {redirect: '/kim@example.test/'});
    await history.back();
    expect([history.ref, y()]).to.eql(['/kim@example.test/', 900]);
  });
});
