import {expect} from 'chai';
import {JSDOM} from 'jsdom';
import {useRef} from 'react';
import {BrowserHistory} from 'snapback-router/history';
import {useBlocker} from 'snapback-router/history/react';
import {afterTest} from '../router/setup.js';
import {shopOn} from '../router/shop.js';
import {click, render} from './render.js';

describe('useBlocker and an unload', () => {
  it('has the browser confirm an unload, also for a ref that has changed with no render', () => {
    const tab = new JSDOM('', {url: 'http://localhost/'}).window;
    const history = new BrowserHistory({window: tab as never});
    afterTest(() => history.dispose());
    const prompts = () => !tab.dispatchEvent(new tab.Event('beforeunload', {cancelable: true}));
    function Form({when}: {when?: boolean}) {
      const dirty = useRef(false);
      useBlocker(history, when ?? (() => dirty.current));
      return <button onClick={() => (dirty.current = true)} />;
    }

    const view = render(<Form when={false} />);
    const seen = [prompts()];
    for (const step of [
      () => view.update(<Form when />),
      () => view.update(<Form />),
      () => click(view.find('button')),
      () => view.update(null),
    ]) {
      step();
      seen.push(prompts());
    }
    expect(seen).to.eql([false, true, false, true, false]);
  });
});

describe('$block and an unload', () => {
  it('has the browser confirm it for typed text that no observable holds', async () => {
    const tab = new JSDOM('<input>', {url: 'http://localhost/a'}).window;
    const history = new BrowserHistory({window: tab as never});
    afterTest(() => history.dispose());
    const {router, route} = shopOn(history);
    await router.$settled();
    const field = tab.document.querySelector('input')!;
    const blocker = route.a.$block(() => !!field.value);
    function promptsAfter(text: string): boolean {
      field.value = text;
      field.dispatchEvent(new tab.Event('input'));
      return !tab.dispatchEvent(new tab.Event('beforeunload', {cancelable: true}));
    }
    expect(['Dear', '', 'Hello'].map(promptsAfter)).to.eql([true, false, true]);
    blocker.dispose();
    expect(promptsAfter('Hello')).to.equal(false);
  });
});
