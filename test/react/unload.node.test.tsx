import {expect} from 'chai';
import {JSDOM} from 'jsdom';
import {useRef} from 'react';
import {BrowserHistory} from 'snapback-router/history';
import {useBlocker} from 'snapback-router/history/react';
import {afterTest} from '../router/setup.js';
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
