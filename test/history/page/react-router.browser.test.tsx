import {expect} from 'chai';
import {createRoot} from 'react-dom/client';
import {Link, Route, Routes, unstable_HistoryRouter as HistoryRouter} from 'react-router';
import {toHistoryV5, type BrowserHistory, type HistoryV5} from 'snapback-router/history';
import sinon from 'sinon';
import {openWindow, type Popup} from '../../support/popup.js';
import {until} from '../../support/wait.js';

describe('React Router on toHistoryV5', () => {
  let popup: Popup;
  let history: BrowserHistory;
  let v5: HistoryV5;
  const onRender = sinon.spy();

  const heading = () => popup.document.querySelector('h1')?.textContent;
  const address = () => popup.window.location.pathname;

  function Page({name, next}: {name: string; next: string}) {
    onRender(name);
    return (
      <>
        <h1>{name}</h1>
        <Link to={next}>Next</Link>
      </>
    );
  }

  // Ends at `/a [/a/edit] /done`.
  beforeEach(async () => {
    popup = await openWindow();
    history = popup.createHistory();
    v5 = toHistoryV5(history);
    const root = createRoot(popup.document.body.appendChild(popup.document.createElement('div')));
    popup.cleanups.push(() => root.unmount());
    root.render(
      <HistoryRouter history={v5}>
        <Routes>
          <Route path="/a" element={<Page name="list" next="edit" />} />
          <Route path="/a/edit" element={<Page name="edit" next="/done" />} />
          <Route path="/done" element={<Page name="done" next="/a" />} />
        </Routes>
      </HistoryRouter>,
    );
    for (const name of ['list', 'edit']) {
      await until(heading, name);
      popup.document.querySelector('a')!.click();
    }
    await until(heading, 'done');
    await v5.back();
    await until(heading, 'edit');
    onRender.resetHistory();
  });
  afterEach(() => popup.close());

  it('reloads for go(0), which is navigate(0)', async () => {
    const {document} = popup;
    void v5.go(0);
    await popup.loaded(document);
    expect([address(), popup.read().entries.length]).to.eql(['/tab/a/edit', 3]);
  });

  it('never renders the page of a Back that an async guard refuses', async () => {
    let answer: ((verdict: boolean) => void) | undefined;
    const remove = history.guard(() => new Promise(resolve => (answer = resolve)));
    popup.window.history.back();
    await until(() => !!answer, true);
    await popup.frames();
    expect([address(), heading()]).to.eql(['/tab/a', 'edit']);

    answer!(false);
    await until(address, '/tab/a/edit');
    remove();
    popup.window.history.forward();
    await until(heading, 'done');
    expect(onRender.args).to.eql([['done']]);
  });

  it('tells a blocker of Back once the tab has returned, and retries it', async () => {
    const told: string[] = [];
    const unblock = v5.block(({action, location, retry}) => {
      told.push(`${action} ${location.pathname} at ${address()}`);
      unblock();
      retry();
    });
    popup.window.history.back();
    await until(heading, 'list');
    expect(told).to.eql(['POP /a at /tab/a/edit']);
    expect([address(), history.length]).to.eql(['/tab/a', 3]);
  });

  it('asks before unloading only while blocked', () => {
    function asks(): boolean {
      const event = popup.document.createEvent('BeforeUnloadEvent');
      event.initEvent('beforeunload', false, true);
      return !popup.window.dispatchEvent(event);
    }
    const unblock = v5.block(() => {});
    expect(asks()).to.equal(true);
    unblock();
    expect(asks()).to.equal(false);
  });
});
