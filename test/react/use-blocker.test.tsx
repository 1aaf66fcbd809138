import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import {startTransition, useState, version} from 'react';
import type {RouteMatch, Router} from 'snapback-router';
import {Route, useBlocker} from 'snapback-router/react';
import {afterTest, deferred, flush, stackOf} from '../router/setup.js';
import {DONE, VETOED, openShop} from '../router/shop.js';
import {sleep, until} from '../support/wait.js';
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

  it('lets a move go on whose code unmounts the form while the dialog is open', async () => {
    const {router, route, history} = await openShop('/a');
    const view = render(<Editor target={router} when />);
    void route.b.$push();
    await view.shows('Leave for /b?');
    const outcome = route.c.$push();
    view.update(null);
    expect([await outcome, stackOf(history)]).to.eql([DONE, '/a [/c]']);
  });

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

  it('gives the function the move, so that it can let some through', async () => {
    const {router, route} = await openShop('/a');
    const view = render(<Editor target={router} when={move => move?.to.route !== route.b} />);
    expect(await route.b.$push()).to.eql(DONE);
    void route.c.$push();
    await view.shows('Leave for /c?');
  });

  it('does not ask when a transition saves and leaves', async () => {
    const {route} = await openShop('/a');
    function Form() {
      const [dirty, setDirty] = useState(true);
      const {blocked} = useBlocker(route.a, dirty);
      function save() {
        setDirty(false);
        void route.b.$push();
      }
      return <button onClick={() => startTransition(save)}>{blocked ? 'Leave?' : 'Save'}</button>;
    }
    const view = render(<Route match={route.a} component={Form} />);
    const frames = view.record();
    // React hands out its transition lanes in a circle, and renders the lowest first.
    for (let round = 0; round < 16; round++) {
      await route.a.$push();
      await view.shows('Save');
      click(view.find('button'));
      await view.shows('');
    }
    expect(frames).not.to.include('Leave?');
  });

  (parseInt(version) > 18 ? describe : describe.skip)('with a form action', () => {
    type Action = (markClean: () => void, leave: () => Promise<unknown>) => void | Promise<void>;

    async function submit(action: Action) {
      const {route} = await openShop('/a');
      function Form() {
        const [dirty, setDirty] = useState(true);
        const {blocked, proceed} = useBlocker(route.a, dirty);
        return (
          <form
            action={() =>
              action(
                () => setDirty(false),
                () => route.b.$push(),
              )
            }
          >
            <button>{blocked ? 'Leave?' : dirty ? 'Save' : ''}</button>
            <i onClick={proceed} />
          </form>
        );
      }
      // React reads the form with the global class, and Node's own refuses an element.
      const {FormData} = globalThis;
      globalThis.FormData = window.FormData;
      afterTest(() => (globalThis.FormData = FormData));
      const view = render(<Route match={route.a} component={Form} />);
      const frames = view.record();
      view.find('button').click();
      return {route, view, frames};
    }

    it('asks if it leaves a dirty form, even while it awaits the answer', async () => {
      const {route, view} = await submit(async (_markClean, leave) => {
        await leave();
      });
      await view.shows('Leave?');
      click(view.find('i'));
      await until(() => route.b.$matched, true);
    });

    it('asks while it is still saving, and keeps asking once it is done', async () => {
      const saved = deferred<void>();
      const {route, view} = await submit(async markClean => {
        markClean();
        await saved.promise;
      });
      void route.c.$push();
      await view.shows('Leave?');
      saved.resolve();
      await sleep(50);
      expect([view.text(), route.a.$matched]).to.eql(['Leave?', true]);
    });
  });

  it('keeps its dialog open for a newer move', async () => {
    const {route, history} = await openShop('/a');
    const view = render(<Editor target={route.a} when />);
    void route.b.$push();
    await view.shows('Leave for /b?');
    const outcome = route.c.$push();
    await view.shows('Leave for /c?');
    click(view.find('#proceed'));
    expect([await outcome, stackOf(history)]).to.eql([DONE, '/a [/c]']);
  });

  it('refuses what waits when its component goes, and then holds nothing', async () => {
    const {router, route} = await openShop('/a');
    const view = render(<Editor target={router} when />);
    const outcome = route.b.$push();
    await view.shows('Leave for /b?');
    view.update(null);
    expect([await outcome, await route.b.$push()]).to.eql([VETOED, DONE]);
  });

  it('lets a move through if the code that makes it also closes the form', async () => {
    const {route} = await openShop('/a');
    const outcome = deferred<unknown>();
    function Page() {
      const [editing, setEditing] = useState(true);
      async function save() {
        await flush();
        setEditing(false);
        outcome.resolve(route.b.$push());
      }
      return <i onClick={save}>{editing && <Editor target={route.a} when />}</i>;
    }
    click(render(<Page />).find('i'));
    expect(await outcome.promise).to.eql(DONE);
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
