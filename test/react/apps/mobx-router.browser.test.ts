import {expect} from 'chai';
import {BrowserHistory} from 'snapback-router';
import {openPopup} from '../../support/popup.js';
import {eventually} from '../../support/wait.js';
import {afterTest} from '../../router/setup.js';
import {click} from '../render.js';
import {openGallery} from './gallery.js';

describe('an app that comes from mobx-router, in hash mode', () => {
  it('opens on its hash, and follows links, Back and a typed hash that its hooks allow', async () => {
    const tab = await openPopup('/tab/index.html#/albums/Oslo', true);
    const {location} = tab.window;
    const history = new BrowserHistory({window: tab.window, hash: true});
    afterTest(() => {
      history.dispose();
      tab.close();
    });
    const {view} = await openGallery(history);
    expect(view.text()).to.equal('Album Oslo');

    click(view.find());
    await view.shows('Album New York, after Oslo');
    expect(location.hash).to.equal('#/albums/New%20York');
    location.hash = '#/nowhere';
    await view.shows('Nothing at nowhere');
    location.hash = '#/admin';
    await eventually(() => expect(location.hash).to.equal('#/nowhere'));
    await tab.travel(-1);
    await view.shows('Album New York');
  });
});
