import {expect} from 'chai';
import type {ReactNode} from 'react';
import {createRoot} from 'react-dom/client';
import {
  Link,
  RouterProvider,
  unstable_HistoryRouter as HistoryRouter,
  useLocation,
} from 'react-router';
import {
  announceNavigation,
  interceptLinks,
  restoreScroll,
  toHistoryV5,
  viewTransitions,
  type BrowserHistory,
} from 'snapback-router/history';
import {createReactRouter} from 'snapback-router/react-router';
import {openWindow, type Popup} from '../../support/popup.js';
import {until} from '../../support/wait.js';

function Page() {
  const {pathname} = useLocation();
  return (
    <main key={pathname} style={{height: 5000}}>
      <h1>{pathname}</h1>
      <Link id="link" to="/b" />
      <a id="anchor" href="/tab/c" />
    </main>
  );
}

const HOSTS: Record<string, (history: BrowserHistory) => ReactNode> = {
  toHistoryV5: history => (
    <HistoryRouter history={toHistoryV5(history)}>
      <Page />
    </HistoryRouter>
  ),
  createReactRouter: history => (
    <RouterProvider router={createReactRouter(history, [{path: '*', Component: Page}])} />
  ),
};

describe('the extras, all together under React Router', () => {
  let popup: Popup;

  const find = (selector: string) => popup.document.querySelector<HTMLElement>(selector);
  const read = () => `${popup.document.activeElement!.textContent} ${popup.window.scrollY}`;

  async function open(host: string): Promise<BrowserHistory> {
    popup = await openWindow();
    const history = popup.createHistory();
    for (const add of [restoreScroll, announceNavigation, interceptLinks, viewTransitions]) {
      popup.cleanups.push(add(history));
    }
    const root = createRoot(popup.document.body.appendChild(popup.document.createElement('div')));
    popup.cleanups.push(() => root.unmount());
    root.render(HOSTS[host]!(history));
    await until(() => find('h1')?.textContent, '/a');
    return history;
  }

  afterEach(() => popup.close());

  for (const host of Object.keys(HOSTS)) {
    it(`scroll and focus for its links, plain anchors and Back, with ${host}`, async () => {
      const history = await open(host);
      popup.window.scrollTo(0, 500);
      find('#link')!.click();
      await until(read, '/b 0');
      popup.window.scrollTo(0, 700);
      find('#anchor')!.click();
      await until(read, '/c 0');
      popup.window.history.back();
      await until(read, '/b 700');
      popup.window.history.back();
      await until(read, '/a 500');
      expect(history.snapshot.entries.map(({ref}) => ref)).to.eql(['/a', '/b', '/c']);
    });
  }

  it('picture the old page and the new one, with toHistoryV5', async () => {
    await open('toHistoryV5');
    const start = popup.document.startViewTransition.bind(popup.document);
    const pictured: unknown[] = [];
    const note = () => pictured.push(find('h1')!.textContent);
    popup.document.startViewTransition = options => {
      const {update, types} = options as StartViewTransitionOptions;
      const transition = start({types, update: () => (note(), update!())});
      void transition.ready.then(note);
      return transition;
    };
    find('#link')!.click();
    await until(() => pictured, ['/a', '/b']);
  });
});
