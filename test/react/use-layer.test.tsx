import {expect} from 'chai';
import {startTransition, useState} from 'react';
import {flushSync} from 'react-dom';
import {renderToStaticMarkup} from 'react-dom/server';
import {inspectHistory, type IHistory} from 'snapback-router';
import {Link, useLayer} from 'snapback-router/react';
import {deferred, flush, stackOf} from '../router/setup.js';
import {DONE, VETOED, openShop} from '../router/shop.js';
import {until} from '../support/wait.js';
import {Drawer} from './drawer.js';
import {click, render} from './render.js';

function countLayers(history: IHistory): number {
  let count = 0;
  inspectHistory(history, {
    onStack: ({entries}) => (count = entries.filter(entry => entry.layer).length),
  })();
  return count;
}

describe('useLayer', () => {
  for (const kind of ['history', 'router'] as const) {
    it(`lets Back close a drawer, and then leave the page, given a ${kind}`, async () => {
      const shop = await openShop('/a', '/b');
      const view = render(<Drawer source={shop[kind]} />);
      await until(() => countLayers(shop.history), 1);
      await shop.router.$back();
      await view.shows('Closed');
      expect(stackOf(shop.history)).to.equal('/a [/b]');
      await shop.router.$back();
      expect(shop.history.ref).to.equal('/a');
    });
  }

  it('has a layer only while it is open and mounted, and calls no onClose for that', async () => {
    const {history} = await openShop();
    const calls: string[] = [];
    function Menu({open}: {open: boolean}) {
      useLayer(history, open, () => calls.push('closed'));
      return null;
    }
    const view = render(<Menu open={false} />);
    const counts = [];
    for (const open of [false, true, true, false, true, undefined]) {
      view.update(open === undefined ? null : <Menu open={open} />);
      await flush();
      counts.push(countLayers(history));
    }
    expect([counts, calls]).to.eql([[0, 1, 1, 0, 1, 0], []]);
  });

  it('asks the latest canClose, and waits for its answer', async () => {
    const {history} = await openShop();
    const view = render(<Drawer source={history} canClose={() => false} />);
    expect([await history.back(), view.text()]).to.eql([VETOED, 'Open']);
    const answer = deferred<boolean>();
    view.update(<Drawer source={history} canClose={() => answer.promise} />);
    const outcome = history.back();
    await flush();
    expect(view.text()).to.equal('Open');
    answer.resolve(true);
    expect(await outcome).to.eql(DONE);
    await view.shows('Closed');
  });

  it('closes for a link inside it, and leaves nothing behind', async () => {
    const {route, history} = await openShop('/a');
    const view = render(
      <Drawer source={history}>
        <Link to={route.b} />
      </Drawer>,
    );
    click(view.find());
    await view.shows('Closed');
    expect([stackOf(history), countLayers(history)]).to.eql(['/a [/b]', 0]);
  });

  for (const strict of [true, false]) {
    it(`closes the inner of two that open together first (StrictMode: ${strict})`, async () => {
      const {history} = await openShop();
      const view = render(
        <Drawer source={history}>
          <Drawer source={history} />
        </Drawer>,
        {strict},
      );
      await flush();
      expect([view.text(), countLayers(history)]).to.eql(['OpenOpen', 2]);
      await history.back();
      await view.shows('OpenClosed');
      await history.back();
      await view.shows('Closed');
    });
  }

  it('leaves a sibling that opened later open, once the earlier one closes', async () => {
    const {history} = await openShop();
    const page = (both: boolean) => (
      <>
        {both && <Drawer source={history} />}
        <Drawer source={history} />
      </>
    );
    const view = render(page(true));
    await flush();
    expect([view.text(), countLayers(history)]).to.eql(['OpenOpen', 2]);
    view.update(page(false));
    await until(() => countLayers(history), 1);
    expect(view.text()).to.equal('Open');
    await history.back();
    await view.shows('Closed');
  });

  for (const canClose of [undefined, () => false]) {
    it(`keeps a dialog that a menu item opens${canClose ? ', which may not close' : ''}`, async () => {
      const {history} = await openShop();
      function Menu() {
        const [open, setOpen] = useState({menu: true, dialog: false});
        useLayer(history, open.menu, () => setOpen({...open, menu: false}));
        useLayer(history, open.dialog, () => setOpen({...open, dialog: false}), {canClose});
        function choose() {
          flushSync(() => setOpen({menu: true, dialog: true}));
          setOpen({menu: false, dialog: true});
        }
        return <button onClick={choose}>{open.menu ? 'Menu' : open.dialog && 'Dialog'}</button>;
      }
      const view = render(<Menu />);
      click(view.find('button'));
      await history.go(0);
      await flush();
      expect([view.text(), countLayers(history)]).to.eql(['Dialog', 1]);
    });
  }

  describe('with state that React has yet to render', () => {
    async function press(dirty: boolean, handle: (sheet: Sheet, history: IHistory) => void) {
      const {history} = await openShop('/a', '/b');
      function Sheet() {
        const [open, setOpen] = useState(true);
        const [isDirty, setDirty] = useState(dirty);
        useLayer(history, open, () => setOpen(false), {canClose: () => !isDirty});
        const sheet = {save: () => setDirty(false), close: () => setOpen(false)};
        return <button onClick={() => handle(sheet, history)}>{open ? 'Open' : 'Closed'}</button>;
      }
      const view = render(<Sheet />);
      click(view.find('button'));
      await view.shows('Closed');
      return history;
    }
    type Sheet = Record<'save' | 'close', () => void>;

    const CALLERS = {'a handler': (work: () => void) => work(), 'a transition': startTransition};
    for (const [name, call] of Object.entries(CALLERS)) {
      for (const dirty of [false, true]) {
        it(`leaves the page when ${name} closes a ${dirty ? 'dirty' : 'clean'} sheet and goes back`, async () => {
          const history = await press(dirty, ({close}, history) =>
            call(() => (close(), void history.back())),
          );
          await until(() => stackOf(history), '[/a] /b');
        });
      }

      it(`lets ${name} save a sheet and push`, async () => {
        const history = await press(true, ({save}, history) =>
          call(() => (save(), void history.push('/c'))),
        );
        expect(stackOf(history)).to.equal('/a /b [/c]');
      });

      it(`lets ${name} save a sheet and close it by going back`, async () => {
        const history = await press(true, ({save}, history) =>
          call(() => (save(), void history.back())),
        );
        expect(stackOf(history)).to.equal('/a [/b]');
      });
    }
  });

  it('opens no layer on a server, and says what it takes', async () => {
    const {history, route} = await openShop();
    // React 18.0 puts a comment before text that stands in no element.
    const html = renderToStaticMarkup(
      <p>
        <Drawer source={history} />
      </p>,
    );
    expect(html).to.equal('<p>Open</p>');
    expect(countLayers(history)).to.equal(0);
    expect(() => renderToStaticMarkup(<Drawer source={route as never} />)).to.throw(
      'history or a router',
    );
  });
});
