import {expect} from 'chai';
import {useState, type ReactNode} from 'react';
import {Await, Route, lazyView} from 'snapback-router/react';
import {openShop} from '../router/shop.js';
import {click, expectCaughtError, render} from './render.js';

const showError = (error: unknown, retry: () => void): ReactNode => (
  <button onClick={retry}>{(error as Error).message}</button>
);

describe('<Route error>', () => {
  it('shows what its content throws, and never over a healthy page', async () => {
    const {route} = await openShop('/orders/1');
    expectCaughtError();
    const view = render(
      <Route match={route.orders.id} error={showError}>
        {({$params: {id}}) => {
          if (id > 12) throw new Error(`No order ${id}`);
          return `Order ${id}`;
        }}
      </Route>,
    );
    const frames = view.record();
    for (const id of [13, 14, 2]) {
      await route.orders.id.$push({id});
      await view.shows(id > 12 ? `No order ${id}` : `Order ${id}`);
    }
    expect(frames).to.eql(['Order 1', 'No order 13', 'No order 14', 'Order 2']);
  });

  it('retries the import and the loader that failed, on the same entry', async () => {
    const {route, history} = await openShop('/b');
    let isOnline = false;
    const online = async <T,>(value: T): Promise<T> =>
      isOnline ? value : Promise.reject(new Error('Offline'));
    const data = route.a.$load(() => online('Loaded'));
    const Page = lazyView(route.a, () =>
      online({default: () => <Await handle={data}>{text => text}</Await>}),
    );
    expectCaughtError();
    const view = render(<Route match={route.a} component={Page} error={showError} />);
    await history.push('/a?utm=x#top', 'data');
    await view.shows('Offline');
    isOnline = true;
    click(view.find('button'));
    await view.shows('Loaded');
    expect([history.length, history.ref, history.entry.data]).to.eql([2, '/a?utm=x#top', 'data']);
  });

  it('keeps the state of healthy content through a navigation', async () => {
    const {route} = await openShop('/orders/1');
    function Counter(): ReactNode {
      const [count, setCount] = useState(0);
      return <button onClick={() => setCount(count + 1)}>{count}</button>;
    }
    const view = render(<Route match={route.orders} component={Counter} error={showError} />);
    click(view.find('button'));
    await route.orders.id.$push({id: 2});
    await view.shows('1');
  });
});
