import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import {renderToStaticMarkup} from 'react-dom/server';
import sinon from 'sinon';
import {notFound} from 'snapback-router';
import {Await, type AwaitProps} from 'snapback-router/react';
import {afterTest, flush} from '../router/setup.js';
import {manualLoader, openShop} from '../router/shop.js';
import {sleep} from '../support/wait.js';
import {Boundary, click, expectCaughtError, render} from './render.js';

/** The order page, whose deferred loader has just started. */
async function openOrder(props?: Partial<AwaitProps<string>>) {
  const {route} = await openShop();
  const {handle, requests} = manualLoader(route.orders.id, {defer: true});
  await route.orders.id.$push({id: 7});
  const page = (
    <Await handle={handle} pending="Loading" {...props}>
      {props?.children ?? (value => value.toUpperCase())}
    </Await>
  );
  return {route, handle, requests, page, view: render(<Boundary>{page}</Boundary>)};
}

describe('<Await>', () => {
  it('shows waiting, then the value, and nothing once the route is left', async () => {
    const {route, requests, view} = await openOrder();
    const frames = view.record();
    requests[0]!.resolve('lamp');
    await view.shows('LAMP');
    await route.orders.id.$push({id: 8});
    await view.shows('Loading');
    await route.a.$push();
    await view.shows('');
    expect(frames).to.eql(['Loading', 'LAMP', 'Loading', '']);
  });

  it('shows waiting only after pendingMs, anew for each load', async () => {
    const clock = sinon.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout'],
      shouldAdvanceTime: true,
    });
    afterTest(() => clock.restore());
    const {route, requests, view} = await openOrder({pendingMs: 100_000});
    clock.tick(50_000);
    await sleep(20);
    expect(view.text()).to.equal('');
    clock.tick(50_000);
    await view.shows('Loading');
    requests[0]!.resolve('lamp');
    await view.shows('LAMP');

    const frames = view.record();
    await route.orders.id.$push({id: 8});
    await sleep(20);
    requests[1]!.resolve('desk');
    await view.shows('DESK');
    expect(frames).to.eql(['LAMP', '', 'DESK']);
  });

  it('keeps the value and its elements on show during a reload', async () => {
    const {handle, requests, view} = await openOrder({children: value => <b>{value}</b>});
    requests[0]!.resolve('lamp');
    await view.shows('lamp');
    const [element, frames] = [view.find('b'), view.record()];
    void handle.reload();
    await flush();
    requests[1]!.resolve('desk');
    await view.shows('desk');
    expect([frames, view.find('b') === element]).to.eql([['lamp', 'desk'], true]);
  });

  it('renders a value that is undefined, and tracks what its child reads', async () => {
    const unit = observable.box('cm');
    const {requests, view} = await openOrder({children: value => `${value} ${unit.get()}`});
    requests[0]!.resolve(undefined as never);
    await view.shows('undefined cm');
    runInAction(() => unit.set('in'));
    await view.shows('undefined in');
  });

  it('keeps a form on show while a value of undefined reloads', async () => {
    const {route, handle, requests, view} = await openOrder({children: () => <input />});
    requests[0]!.resolve(undefined as never);
    await view.shows('');
    const input = view.find('input');
    void handle.reload();
    await sleep(20);
    expect([handle.status, input.isConnected]).to.eql(['pending', true]);
    // That value is not the next order's.
    await route.orders.id.$push({id: 8});
    await view.shows('Loading');
  });

  it('keeps a cached value on show if its refresh fails, and tells its child', async () => {
    const {router, route} = await openShop();
    let isOnline = true;
    const load = async () => (isOnline ? 'rows' : Promise.reject(new Error('Offline')));
    const handle = route.a.$load(load, {cache: 60_000});
    await route.a.$push();
    await route.b.$push();
    isOnline = false;
    await router.$back();
    const view = render(
      <Await handle={handle} error="Failed">
        {(rows, {error, retry}) => (
          <button onClick={retry}>{`${rows}, ${(error as Error)?.message ?? 'fresh'}`}</button>
        )}
      </Await>,
    );
    const button = view.find('button');
    await view.shows('rows, Offline');
    isOnline = true;
    click(button);
    await view.shows('rows, fresh');
    expect(button.isConnected).to.equal(true);
  });

  it('gives `error` the error and a retry', async () => {
    const {requests, view} = await openOrder({
      notFound: 'No such order',
      error: (error, retry) => <button onClick={retry}>{String(error)}</button>,
    });
    requests[0]!.reject(new Error('Offline'));
    await view.shows('Error: Offline');
    click(view.find('button'));
    await view.shows('Loading');
    requests[1]!.resolve('lamp');
    await view.shows('LAMP');
  });

  for (const [props, text] of [
    [{notFound: 'No such order', error: 'Failed'}, 'No such order'],
    [{notFound: null, error: 'Failed'}, ''],
    [{error: 'Failed'}, 'Failed'],
  ] as const) {
    it(`shows "${text}" for notFound(), given ${JSON.stringify(props)}`, async () => {
      const {requests, view} = await openOrder(props);
      requests[0]!.reject(notFound());
      await view.shows(text);
    });
  }

  it('throws to the error boundary without `error`', async () => {
    const {requests, view} = await openOrder();
    expectCaughtError();
    requests[0]!.reject(new Error('Offline'));
    await view.shows('Offline');
  });

  it('renders to a string in each state', async () => {
    const {requests, page, view} = await openOrder();
    expect(renderToStaticMarkup(page)).to.equal('Loading');
    requests[0]!.resolve('lamp');
    await view.shows('LAMP');
    expect(renderToStaticMarkup(page)).to.equal('LAMP');
  });

  it('says what it takes, if it is given a promise', () => {
    const page = <Await handle={Promise.resolve() as never}>{() => null}</Await>;
    expect(() => renderToStaticMarkup(page)).to.throw('takes the handle');
  });
});
