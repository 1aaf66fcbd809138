import {expect} from 'chai';
import {MemoryHistory} from 'snapback-router';
import {stackOf} from '../../router/setup.js';
import {DONE, VETOED} from '../../router/shop.js';
import {click} from '../render.js';
import {openGallery} from './gallery.js';

describe('an app that comes from mobx-router', () => {
  it('keeps its store in step on entering, on a change of parameter and on leaving', async () => {
    const {route, store, view} = await openGallery(new MemoryHistory());
    const frames = view.record();
    click(view.find());
    await view.shows('Album New York');
    await route.albums.name.$push({name: 'Oslo'});
    await view.shows('Album Oslo, after New York');
    await route.home.$push();
    await view.shows('Home');
    expect([store.title, frames.length]).to.eql([undefined, 4]);
  });

  it('asks its store before entering, and the store navigates', async () => {
    const history = new MemoryHistory();
    const {route, store, view} = await openGallery(history);
    expect([await route.admin.$push(), await store.signIn()]).to.eql([VETOED, DONE]);
    await view.shows('Admin');
    expect(stackOf(history)).to.equal('/ [/admin]');
  });

  it('asks its store before leaving', async () => {
    const {router, route, store, view} = await openGallery(new MemoryHistory());
    await route.albums.name.$push({name: 'Oslo'});
    store.setUploading(true);
    expect(await router.$back()).to.eql(VETOED);
    store.setUploading(false);
    await router.$back();
    await view.shows('Home');
  });

  it('has a page for what is not found', async () => {
    const {view} = await openGallery(new MemoryHistory({initialRef: '/albums/oslo/7'}));
    expect(view.text()).to.equal('Nothing at albums/oslo/7');
  });
});
