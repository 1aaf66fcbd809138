import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import {useState} from 'react';
import type {RouteMatch, Router} from 'snapback-router';
import {Route, useBlocker} from 'snapback-router/react';
import {flush, stackOf} from '../router/setup.js';
import {DONE, VETOED, openShop} from '../router/shop.js';
import {Editor} from './editor.js';
import {click, render} from './render.js';

describe('useBlocker', () => {
  const TARGETS = {
    'a route': (route: RouteMatch) => route,
    'the router': (route: RouteMatch): Router => route.$router,
  };
  for (const [name, targetOf] of Object.entries(TARGETS)) {
    it(`shows the app's dialog for ${name}, and asks once in StrictMode`, async () => {
      const {route, history} = await openShop('/a');
      const view = render(
        <Route match={route.a}>
          <Editor target={targetOf(route.a)} when />
        </Route>,
      );
      const refused = route.b.$push();
      await view.shows('Leave for /b?');
      click(view.find('#stay'));
      expect(await refused).to.eql(VETOED);
      await view.shows('Editing');

      const allowed = route.c.$push();
      await view.shows('Leave for /c?');
      click(view.find('#proceed'));
      expect([await allowed, stackOf(history)]).to.eql([DONE, '/a [/c]']);
      await view.shows('');
    });
  }

  it('follows a boolean from render to render', async () => {
    const {router, route} = await openShop('/a');
    const view = render(<Editor target={router} when={false} />);
    expect(await route.b.$push()).to.eql(DONE);
    view.update(<Editor target={router} when />);
    void route.c.$push();
    await view.shows('Leave for /c?');
  });

  it('calls the latest function when asked, with no render in between', async () => {
    const {router, route} = await openShop('/a');
    const dirty = observable.box(false);
    const view = render(<Editor target={router} when={() => true} />);
    view.update(<Editor target={router} when={() => dirty.get()} />);
    expect(await route.b.$push()).to.eql(DONE);
    runInAction(() => dirty.set(true));
    void route.c.$push();
    await view.shows('Leave for /c?');
  });

  it('keeps its question through renders, so that the dialog can save and then proceed', async () => {
    const {route} = await openShop('/a');
    const view = render(<Editor target={route.a} when={() => true} />);
    const outcome = route.b.$push();
    await view.shows('Leave for /b?');
    view.update(<Editor target={route.a} when={false} />);
    await flush();
    expect([view.text(), route.a.$matched]).to.eql(['Leave for /b?', true]);
    click(view.find('#proceed'));
    expect(await outcome).to.eql(DONE);
  });

  it('does not ask when a form saves and leaves before React has rendered the saving', async () => {
    const {route} = await openShop('/a');
    function Form() {
      const [dirty, setDirty] = useState(true);
      const {blocked} = useBlocker(route.a, dirty);
      async function save() {
        await flush();
        setDirty(false);
        await route.b.$push();
      }
      return <button onClick={save}>{blocked ? 'Leave?' : 'Save'}</button>;
    }
    const view = render(<Route match={route.a} component={Form} />);
    const frames = view.record();
    click(view.find('button'));
    await view.shows('');
    expect(frames).to.eql(['Save', '']);
  });

  it('refuses what waits when its component goes, and then holds nothing', async () => {
    const {router, route} = await openShop('/a');
    const view = render(<Editor target={router} when />);
    const outcome = route.b.$push();
    await view.shows('Leave for /b?');
    view.update(null);
    expect([await outcome, await route.b.$push()]).to.eql([VETOED, DONE]);
  });

  it('moves to a new target, and closes the dialog of the old one', async () => {
    const {route} = await openShop('/a');
    const view = render(<Editor target={route.a} when />);
    void route.c.$push();
    await view.shows('Leave for /c?');
    view.update(<Editor target={route.b} when />);
    await view.shows('Editing');
    expect(await route.b.$push()).to.eql(DONE);
    void route.c.$push();
    await view.shows('Leave for /c?');
  });

  it('has answers that work from the first render on, and never change', async () => {
    const {route} = await openShop('/a');
    const answers = new Set<() => void>();
    function Form() {
      const {blocked, proceed} = useBlocker(route.a, true);
      answers.add(proceed);
      return blocked ? 'Leave?' : 'Editing';
    }
    const view = render(<Form />, {strict: false});
    const outcome = route.b.$push();
    await view.shows('Leave?');
    expect(answers.size).to.equal(1);
    for (const proceed of answers) proceed();
    expect(await outcome).to.eql(DONE);
  });
});
