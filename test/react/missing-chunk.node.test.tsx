import {expect} from 'chai';
import {JSDOM, VirtualConsole} from 'jsdom';
import {BrowserHistory, Router, openLayer} from 'snapback-router';
import {useBlocker} from 'snapback-router/history/react';
import {lazyView} from 'snapback-router/react';
import {afterTest} from '../router/setup.js';
import {VETOED} from '../router/shop.js';
import {click, render} from './render.js';

describe("the reload for a sidebar's missing chunk", () => {
  async function open() {
    // This console keeps jsdom from printing that it cannot reload.
    const {window} = new JSDOM('', {
      url: 'http://localhost/a',
      virtualConsole: new VirtualConsole(),
    });
    const history = new BrowserHistory({window: window as unknown as Window});
    afterTest(() => history.dispose());
    const router = new Router(history);
    router.$route({a: true});
    const {chat} = router.$route('side', {chat: true});
    lazyView<object>(chat, () => Promise.reject(new TypeError('Failed to fetch')));
    await router.$settled();
    return {history, chat};
  }

  it('asks a layer that the replace itself would leave open', async () => {
    const {history, chat} = await open();
    openLayer(history, {canClose: () => false});
    expect(await chat.$replace()).to.eql(VETOED);
  });

  it("asks the engine's useBlocker, though the path stays", async () => {
    const {history, chat} = await open();
    function Form() {
      const {blocked, stay} = useBlocker(history, true);
      return blocked && <a onClick={stay}>Leave?</a>;
    }
    const view = render(<Form />);
    const outcome = chat.$push();
    await view.shows('Leave?');
    click(view.find());
    expect(await outcome).to.eql(VETOED);
  });
});
