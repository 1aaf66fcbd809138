import {expect} from 'chai';
import {BrowserHistory, Link} from 'snapback-router/react';
import {afterTest} from '../router/setup.js';
import {observe, shopOn} from '../router/shop.js';
import {openPopup} from '../support/popup.js';
import {render} from './render.js';

describe('in hash mode, once a script has dropped an OAuth code from the address', () => {
  async function open() {
    const tab = await openPopup('/tab/?code=once#/a', true);
    const {window} = tab;
    const history = new BrowserHistory({window, hash: true});
    afterTest(() => {
      history.dispose();
      tab.close();
    });
    const {router, route} = shopOn(history);
    await router.$settled();
    const dropCode = () => window.history.replaceState(window.history.state, '', '/tab/#/a');
    return {route, window, dropCode};
  }

  it('a link has lost it too', async () => {
    const {route, window, dropCode} = await open();
    const link = render(<Link to={route.b} />, {page: window.document}).find() as HTMLAnchorElement;
    expect(link.href).to.equal(`${window.origin}/tab/?code=once#/b`);
    dropCode();
    expect(link.href).to.equal(`${window.origin}/tab/#/b`);
  });

  it('an observer of $href loses it with the next navigation', async () => {
    const {route, dropCode} = await open();
    const seen = observe(() => route.b.$href());
    dropCode();
    await route.c.$push();
    await route.a.$push();
    expect(seen).to.eql(['/tab/?code=once#/b', '/tab/#/b']);
  });
});
