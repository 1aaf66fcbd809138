import {expect} from 'chai';
import {
  MemoryHistory,
  interceptLinks,
  type IHistory,
  type InterceptLinksOptions,
} from 'snapback-router/history';
import {expectConsole} from '../../support/console.js';
import {expectError} from '../../support/errors.js';
import {openPopup, type Popup} from '../../support/popup.js';
import {until} from '../../support/wait.js';

describe('interceptLinks', () => {
  let popup: Popup;
  let history: IHistory;

  const find = (selector: string) => popup.document.querySelector(selector)!;

  function start(html: string, options?: () => InterceptLinksOptions): () => void {
    popup.document.body.innerHTML = html;
    return interceptLinks(history, options?.());
  }

  /** Returns the ref that the app went to, or `'browser'`. The browser never does act. */
  function click(element = find('a'), init?: MouseEventInit): string {
    let isTaken = false;
    const watch = (event: Event): void => {
      isTaken = event.defaultPrevented;
      event.preventDefault();
    };
    popup.window.addEventListener('click', watch, {once: true});
    const options = {bubbles: true, cancelable: true, composed: true, ...init};
    element.dispatchEvent(new popup.window.MouseEvent('click', options));
    return isTaken ? history.ref : 'browser';
  }

  beforeEach(async () => {
    popup = await openPopup('/tab/docs/a');
    history = popup.createHistory();
  });
  afterEach(() => popup.close());

  for (const [html, ref] of [
    ['<a href="/tab/b?x=1#y"><b id="hit">b</b></a>', '/b?x=1#y'],
    ['<a id="hit" href="b">b</a>', '/docs/b'],
    ['<a id="hit" href="?page=2">b</a>', '/docs/a?page=2'],
    ['<a id="hit" href="">b</a>', '/docs/a'],
    [
      `<a id="hit" href="${location.origin}/tab/café" target="_SELF" rel="next">b</a>`,
      '/caf%C3%A9',
    ],
    ['<base href="/tab/other/"><a id="hit" href="b">b</a>', '/other/b'],
    ['<base target="_blank"><a id="hit" href="b" target="_self">b</a>', '/docs/b'],
    ['<svg><a href="/tab/b"><text id="hit">b</text></a></svg>', '/b'],
    ['<svg><a xlink:href="/tab/b"><text id="hit">b</text></a></svg>', '/b'],
    ['<a id="hit" href="/tab/v1.2?as=b.pdf#c.pdf">b</a>', '/v1.2?as=b.pdf#c.pdf'],
    ['<a id="hit" href="/tab/node.js/b">b</a>', '/node.js/b'],
    ['<map><area id="hit" href="/tab/b"></map>', '/b'],
  ] as const) {
    it(`navigates in the app for ${html.replace(location.origin, 'origin')}`, () => {
      start(html);
      expect(click(find('#hit'))).to.equal(ref);
    });
  }

  for (const html of [
    '<a>b</a>',
    '<a href="/elsewhere">b</a>',
    '<a href="//host.invalid/tab/b">b</a>',
    '<a href="mailto:orders@host.invalid">b</a>',
    '<a href="http://[">b</a>',
    '<a href="#part">b</a>',
    '<a href="/tab/files/guide.pdf">b</a>',
    '<a href="Guide.PDF?v=2#page=3">b</a>',
    '<a href="all.7z">b</a>',
    '<a href="/tab/b" target="_blank">b</a>',
    '<a href="/tab/b" download>b</a>',
    '<a href="/tab/b" rel="noopener External">b</a>',
    '<base target="help"><a href="/tab/b">b</a>',
    '<p contenteditable><a href="/tab/b">b</a></p>',
  ]) {
    it(`leaves ${html} to the browser`, () => {
      start(html);
      expect([click(), history.length]).to.eql(['browser', 1]);
    });
  }

  it('leaves a modified click and another button to the browser', () => {
    start('<a href="/tab/b">b</a>');
    const keys = ['metaKey', 'ctrlKey', 'shiftKey', 'altKey'].map(key => ({[key]: true}));
    for (const init of [...keys, {button: 1}]) expect(click(undefined, init)).to.equal('browser');
  });

  it('takes only the links in its root, also ones that are added later', () => {
    start('<a href="/tab/b">b</a><article></article>', () => ({root: find('article')}));
    find('article').innerHTML = '<a href="/tab/c">c</a>';
    expect([click(), click(find('article a'))]).to.eql(['browser', '/c']);
  });

  it("lets a handler above its root, such as React's, prevent the click", () => {
    start('<article><a href="/tab/b">b</a></article>', () => ({root: find('article')}));
    find('body').addEventListener('click', event => event.preventDefault());
    expect(click()).to.equal('/docs/a');
  });

  for (const mode of ['open', 'closed'] as const) {
    it(`takes a link in a shadow root that is ${mode}`, () => {
      const root = find('body').attachShadow({mode});
      root.innerHTML = '<a href="/tab/b">b</a>';
      interceptLinks(history, mode === 'closed' ? {root} : {});
      expect(click(root.querySelector('a')!)).to.equal('/b');
    });
  }

  const IGNORES: Record<string, InterceptLinksOptions['ignore']> = {
    'a selector for the link': '[href$="-pdf"]',
    'a selector for an ancestor': '.files',
    'a test of the anchor': anchor => anchor.pathname.endsWith('-pdf'),
    'a test of the ref': (_anchor, ref) => ref === '/b-pdf',
  };
  for (const [name, ignore] of Object.entries(IGNORES)) {
    it(`ignores what ${name} names`, () => {
      start('<p class="files"><a href="/tab/b-pdf">b</a></p><a id="c" href="/tab/c">c</a>', () => ({
        ignore,
      }));
      expect([click(), click(find('#c'))]).to.eql(['browser', '/c']);
    });
  }

  it('takes a path with an extension if it is the page on show, or if isFile says so', async () => {
    const stop = start('<a href="/tab/b.html?page=2">b</a>', () => ({isFile: () => false}));
    expect(click()).to.equal('/b.html?page=2');
    stop();
    start('<a href="?page=3">b</a>');
    expect(click()).to.equal('/b.html?page=3');
    expectError(
      () => interceptLinks(history, {isFile: false as never}),
      'invalid-argument',
      'isFile',
    );
  });

  it('loads no document for a fragment of this page under its other spelling', () => {
    history.dispose();
    popup.window.history.replaceState(null, '', '/tab');
    history = popup.createHistory();
    start('<a href="/tab/#part">b</a>');
    expect(click()).to.equal('/#part');
  });

  it('leaves a click that cannot be cancelled to the browser', () => {
    start('<a href="/tab/b">b</a>');
    click(undefined, {cancelable: false});
    expect(history.length).to.equal(1);
  });

  it('refuses a root that was not found, and an ignore that is no selector', () => {
    expectError(() => interceptLinks(history, {root: null as never}), 'invalid-argument', 'root');
    for (const ignore of ['/api/', /api/ as never]) {
      expectError(() => interceptLinks(history, {ignore}), 'invalid-argument', 'selector');
    }
  });

  it('loads no document for a link that a guard refuses, and reports one that fails', async () => {
    const reports = expectConsole('error', 'Broken');
    start('<a href="/tab/b">b</a><a id="c" href="/tab/c">c</a>');
    history.guard(({to}) => to.ref === '/c' && Promise.reject(new Error('Broken')));
    expect([click(), click(find('#c'))]).to.eql(['/docs/a', '/docs/a']);
    await until(() => reports.length, 1);
  });

  it('keeps the page and its mask for a link within a masked page', async () => {
    await history.push('/gallery?photo=7', undefined, {mask: '/photos/7'});
    start('<a href="#comments">b</a>');
    expect([click(), history.url]).to.eql(['/gallery?photo=7#comments', '/tab/photos/7#comments']);
  });

  it('takes the links of hash mode', () => {
    history.dispose();
    history = popup.createHistory({hash: true});
    start('<a href="#/b.pdf#end">b</a><a id="c" href="/tab/c">c</a>');
    expect([click(), click(find('#c'))]).to.eql(['/b.pdf#end', 'browser']);
  });

  it('resolves against the ref of a history in memory', () => {
    history = new MemoryHistory({initialRef: '/guide/a'});
    start('<a href="b">b</a><a id="c" href="#c">c</a>', () => ({root: popup.document}));
    expect([click(), click(find('#c'))]).to.eql(['/guide/b', '/guide/b#c']);
  });

  it('stops when removed', () => {
    start('<a href="/tab/b">b</a>')();
    expect(click()).to.equal('browser');
  });
});
