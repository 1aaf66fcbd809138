import {expect} from 'chai';
import {announceNavigation, type BrowserHistory} from 'snapback-router/history';
import {expectConsole} from '../../support/console.js';
import {openWindow, type Popup} from '../../support/popup.js';
import {sleep, until} from '../../support/wait.js';

/** Longer than an unchanged page takes to be announced. */
const QUIET_MS = 450;

describe('announceNavigation', () => {
  let popup: Popup;
  let history: BrowserHistory;
  let stop: () => void;

  const find = (selector: string) => popup.document.querySelector<HTMLElement>(selector);
  const spoken = () => find('[aria-live]')?.textContent;
  const focused = () => popup.document.activeElement!.id;

  function show(name: string, html = `<h1 id="${name}">${name}</h1>`): void {
    popup.document.title = `Title ${name}`;
    find('main')!.innerHTML = html;
  }

  beforeEach(async () => {
    popup = await openWindow();
    popup.document.body.innerHTML = '<h1>Site</h1><button id="menu">Menu</button><main></main>';
    show('a');
    find('#menu')!.focus();
    history = popup.createHistory();
    stop = announceNavigation(history);
    popup.cleanups.push(() => stop());
  });
  afterEach(() => popup.close());

  it('waits for a view that renders late, and never announces the old page', async () => {
    await history.push('/b');
    await sleep(50);
    expect([focused(), spoken()]).to.eql(['menu', '']);
    show('b');
    await until(() => `${focused()}, ${spoken()}`, 'b, Title b');
  });

  it('is prompt after a view that renders in an earlier listener, on Back too', async () => {
    stop();
    history.listen((_, {to}) => show(to.ref.slice(1)));
    stop = announceNavigation(history);
    await history.push('/b');
    await sleep(0);
    expect([focused(), spoken()]).to.eql(['b', 'Title b']);
    popup.window.history.back();
    await until(() => `${focused()}, ${spoken()}`, 'a, Title a');
  });

  it('follows a placeholder to the real page', async () => {
    await history.push('/b');
    show('loading');
    await until(focused, 'loading');
    show('b');
    await until(() => `${focused()}, ${spoken()}`, 'b, Title b');
  });

  it('leaves focus with a user who has moved on', async () => {
    await history.push('/b');
    show('loading');
    await until(focused, 'loading');
    find('#menu')!.focus();
    show('b');
    await until(spoken, 'Title b');
    expect(focused()).to.equal('menu');
  });

  it('leaves focus in an element with data-keep-focus', async () => {
    find('#menu')!.toggleAttribute('data-keep-focus');
    await history.push('/b');
    show('b');
    await until(spoken, 'Title b');
    await history.push('/b#b');
    expect(focused()).to.equal('menu');
  });

  it('leaves focus in a field that the new page focused', async () => {
    await history.push('/b');
    show('b', '<h1>b</h1><input id="field">');
    find('#field')!.focus();
    await until(spoken, 'Title b');
    expect(focused()).to.equal('field');
  });

  it('leaves focus in a field through a replace, until the field goes', async () => {
    show('a', '<input id="field"><h1>a</h1>');
    find('#field')!.focus();
    await history.replace('/b');
    popup.document.title = 'Title b';
    await until(spoken, 'Title b');
    expect(focused()).to.equal('field');
    show('b');
    await until(focused, 'b');
  });

  for (const [title, editor] of [
    ['a frame', '<iframe id="editor"></iframe>'],
    ['a custom text box', '<div id="editor" role="textbox" tabindex="0"></div>'],
  ]) {
    it(`leaves focus in ${title} through a replace`, async () => {
      show('a', `<h1>a</h1>${editor}`);
      find('#editor')!.focus();
      await history.replace('/b');
      popup.document.title = 'Title b';
      await until(spoken, 'Title b');
      expect(focused()).to.equal('editor');
    });
  }

  it('leaves focus in a field inside a shadow root while it is typed in', async () => {
    const root = find('h1')!.attachShadow({mode: 'open'});
    const field = root.appendChild(popup.document.createElement('input'));
    field.focus();
    field.dispatchEvent(new InputEvent('input', {bubbles: true, composed: true}));
    await history.push('/b');
    show('b');
    await until(spoken, 'Title b');
    expect(root.activeElement).to.equal(field);
  });

  it('focuses the fragment of a new page, unless that is missing or hidden', async () => {
    for (const [name, html, expected] of [
      ['b', '<a id="part">Part</a>', 'part'],
      ['c', '<p id="part" hidden></p>', 'c'],
      ['d', '', 'd'],
    ] as const) {
      await history.push(`/${name}#part`);
      show(name, `<h1 id="${name}">${name}</h1>${html}`);
      await until(focused, expected);
    }
  });

  it('leaves focus alone for a move with keepScroll, and speaks only a new title', async () => {
    await history.push('/b', undefined, {keepScroll: true});
    await sleep(QUIET_MS);
    expect([focused(), spoken()]).to.eql(['menu', '']);
    await history.push('/c', undefined, {keepScroll: true});
    show('c');
    await until(spoken, 'Title c');
    expect(focused()).to.equal('menu');
  });

  it('waits for a modal dialog to close', async () => {
    const dialog = popup.document.body.appendChild(popup.document.createElement('dialog'));
    dialog.showModal();
    await history.push('/b');
    show('b');
    await until(spoken, 'Title b');
    dialog.close();
    await until(focused, 'b');
  });

  it('speaks from inside a modal dialog, and from the page again once that has gone', async () => {
    await history.push('/b');
    show('b', '<dialog id="box"><button>Close</button></dialog>');
    popup.document.querySelector('dialog')!.showModal();
    await until(() => find('#box > [aria-live]')?.textContent, 'Title b');
    await history.push('/c');
    show('c');
    await until(() => find('body > [aria-live]')?.textContent, 'Title c');
  });

  it('leaves focus in a dialog that ARIA makes modal, and speaks there', async () => {
    await history.push('/b');
    show('b', '<h1>b</h1><div id="box" aria-modal="true"><button id="close"></button></div>');
    find('#close')!.focus();
    await until(() => find('#box > [aria-live]')?.textContent, 'Title b');
    expect(focused()).to.equal('close');
  });

  it('focuses what has autofocus, unless a fragment is named, and skips an inert page', async () => {
    const html = '<input id="field" autofocus><p id="part">Part</p>';
    for (const [ref, page, expected] of [
      ['/b', `<h1>b</h1>${html}`, 'field'],
      ['/c#part', `<h1>c</h1>${html}`, 'part'],
      ['/d', `<div inert><h1>c</h1>${html}</div><h1 id="d">d</h1>`, 'd'],
    ] as const) {
      await history.push(ref);
      show(ref, page);
      await until(focused, expected);
    }
  });

  it('announces a page that looks like the last one, each time', async () => {
    for (const ref of ['/b', '/c']) {
      await history.push(ref);
      expect(spoken()).to.equal('');
      await until(() => `${focused()}, ${spoken()}`, 'a, Title a');
    }
  });

  it('speaks markup as text, skips a hidden heading and does not scroll', async () => {
    await history.push('/b');
    show('<b>', '<h1 hidden>x</h1><h1 id="b" style="margin-top:3000px">b</h1>');
    await until(() => `${focused()}, ${spoken()}`, 'b, Title <b>');
    expect(popup.window.scrollY).to.equal(0);
  });

  it('speaks the heading of a page without a title', async () => {
    await history.push('/b');
    show('b');
    popup.document.title = '';
    await until(spoken, 'b');
  });

  it('is silent at the start, and for a query, a fragment and a refused move', async () => {
    history.guard(({to}) => (to.ref === '/a' ? {redirect: '/start'} : to.ref !== '/b'));
    await history.revalidate();
    await history.push('/start?page=2');
    await history.push('/start#end');
    await history.push('/b');
    await sleep(QUIET_MS);
    expect([history.ref, focused(), spoken()]).to.eql(['/start#end', 'menu', '']);
  });

  it('announces where a later revalidate() redirects to, as after signing out', async () => {
    await history.revalidate();
    history.guard(({to}) => to.ref === '/b' || {redirect: '/b'});
    await history.revalidate();
    show('b');
    await until(() => `${focused()}, ${spoken()}`, 'b, Title b');
  });

  it("focuses the app's own choice, and keeps it in the tab order", async () => {
    stop();
    stop = announceNavigation(history, {focus: () => find('#skip')});
    await history.push('/b');
    show('b', '<h1>b</h1><a id="skip" href="#x">Skip</a>');
    await until(focused, 'skip');
    expect(find('#skip')!.tabIndex).to.equal(0);
  });

  it('reports a `focus` that throws, and lets the navigation through', async () => {
    expectConsole('error', 'No such element');
    stop();
    stop = announceNavigation(history, {
      focus() {
        throw new Error('No such element');
      },
    });
    expect(await history.push('/b')).to.eql({status: 'done'});
  });

  it('takes its region away and stops when removed', async () => {
    await history.push('/b');
    stop();
    show('b');
    await history.push('/c');
    await sleep(QUIET_MS);
    expect([focused(), spoken()]).to.eql(['menu', undefined]);
  });
});
