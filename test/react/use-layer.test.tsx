import {expect} from 'chai';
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

  it('closes a sibling that opened later, once the earlier one closes', async () => {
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
    await view.shows('Closed');
    await until(() => countLayers(history), 0);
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
