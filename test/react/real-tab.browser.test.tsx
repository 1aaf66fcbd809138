import {expect} from 'chai';
import {BrowserHistory as CoreBrowserHistory} from 'snapback-router';
import {BrowserHistory, Link, NavLink, Route, useEntryState} from 'snapback-router/react';
import {openPopup} from '../support/popup.js';
import {afterTest} from '../router/setup.js';
import {shopOn} from '../router/shop.js';
import {openShopInTab} from '../router/tab.js';
import {until} from '../support/wait.js';
import {Drawer} from './drawer.js';
import {Editor} from './editor.js';
import {render} from './render.js';

describe('a React app in a real tab', () => {
  async function openEditor() {
    const shop = await openShopInTab('/b');
    const {route, tab} = shop;
    const app = (dirty: boolean) => (
      <>
        <NavLink to={route.a} />
        <Route match={route.b}>List</Route>
        <Route match={route.a}>
          <input />
          <Editor target={route.a} when={dirty} />
        </Route>
      </>
    );
    const view = render(app(false), {page: tab.window.document});
    view.find().click();
    await view.shows('Editing');
    return {...shop, view, setDirty: (dirty: boolean) => view.update(app(dirty))};
  }

  it('keeps the page, its input and every entry through a refused Back', async () => {
    const {router, route, tab, view, setDirty, trueStack} = await openEditor();
    await route.c.$push();
    await router.$back();
    await view.shows('Editing');
    setDirty(true);
    const input = view.find('input');
    const frames = view.record();

    await tab.travel(-1);
    await view.shows('Leave for /b?');
    view.find('#stay').click();
    await router.$settled();
    await view.shows('Editing');
    expect([trueStack(), view.find().className]).to.eql(['/b [/a] /c', 'active']);
    expect(view.find('input')).to.equal(input);
    expect(frames).to.eql(['Editing', 'Leave for /b?', 'Editing']);

    await tab.travel(-1);
    await view.shows('Leave for /b?');
    view.find('#proceed').click();
    await view.shows('List');
    expect(trueStack()).to.equal('[/b] /a /c');
  });

  it('has the unload prompt only while the form is there and dirty', async () => {
    const {view, setDirty, promptsOnUnload} = await openEditor();
    const prompts = [promptsOnUnload()];
    for (const dirty of [true, false, true]) {
      setDirty(dirty);
      prompts.push(promptsOnUnload());
    }
    view.update(null);
    expect([...prompts, promptsOnUnload()]).to.eql([false, true, false, true, false]);
  });

  it("makes one entry for a layer in StrictMode, which the browser's Back closes", async () => {
    const {router, route, tab, trueStack} = await openShopInTab('/b');
    await route.a.$push();
    const view = render(<Drawer source={router} />, {page: tab.window.document});
    await until(trueStack, '/b /a [/a]');
    await tab.travel(-1);
    await view.shows('Closed');
    await tab.travel(-1);
    await until(() => route.b.$matched, true);
  });

  it('brings the state of an entry back after a reload', async () => {
    const tab = await openPopup();
    afterTest(() => tab.close());
    function Counter({history}: {history: BrowserHistory}) {
      const [count, setCount] = useEntryState(history, 'count', 0);
      return <button onClick={() => setCount(count + 1)}>{count}</button>;
    }
    const open = () => render(<Counter history={tab.createHistory()} />, {page: tab.document});
    const view = open();
    view.find('button').click();
    await view.shows('1');
    view.update(null);
    await tab.reload();
    expect(open().text()).to.equal('1');
  });

  it('ends at the href of a link in hash mode', async () => {
    const tab = await openPopup('/tab/index.html?v=1', true);
    const history = new BrowserHistory({window: tab.window, hash: true});
    afterTest(() => {
      history.dispose();
      tab.close();
    });
    const {router, route} = shopOn(history);
    await router.$settled();
    const view = render(<Link to={route.a} params={{q: 'x y'}} hash="top" />, {
      page: tab.window.document,
    });
    const {href} = view.find() as HTMLAnchorElement;
    view.find().click();
    await router.$settled();
    expect(tab.window.location.href).to.equal(href).and.include('index.html?v=1#/a?q=x+y#top');
    expect(BrowserHistory).to.equal(CoreBrowserHistory);
  });
});
