import {expect} from 'chai';
import {observable, runInAction} from 'mobx';
import {observer} from 'mobx-react';
import {Component, useEffect} from 'react';
import {Route, type RouteComponentProps} from 'snapback-router/react';
import {flush} from '../router/setup.js';
import {createShop, openShop, type Shop} from '../router/shop.js';
import {Boundary, expectCaughtError, render} from './render.js';

type OrderProps = RouteComponentProps<Shop['route']['orders']['id']>;

const Name = ({match}: RouteComponentProps) => match.$name;

describe('<Route>', () => {
  it('shows its children while its route is matched, with no element of its own', async () => {
    const {router, route} = createShop('/a');
    const view = render(
      <Route match={route.a}>
        <p>A</p>
      </Route>,
    );
    expect(view.container.innerHTML).to.equal('');
    await view.shows('A');
    expect(view.container.innerHTML).to.equal('<p>A</p>');
    await route.b.$push();
    await view.shows('');
    await router.$back();
    await view.shows('A');
  });

  it('counts a match of a descendant unless it is exact', async () => {
    const {route} = await openShop('/orders');
    const view = render(
      <Route match={route.orders}>
        Orders:
        <Route match={route.orders} exact>
          list
        </Route>
        <Route match={route.orders.id}>one</Route>
      </Route>,
    );
    const frames = view.record();
    await route.orders.id.$push({id: 7});
    await view.shows('Orders:one');
    expect(frames).to.eql(['Orders:list', 'Orders:one']);
  });

  it('takes the first match of an array, and heeds exact there too', async () => {
    const {route} = await openShop('/orders/7');
    const routes = [route.a, route.orders, route.orders.id];
    const view = render(
      <>
        <Route match={routes} component={Name} />,<Route match={routes} exact component={Name} />,
        <Route match={[]} component={Name} />
      </>,
    );
    expect(view.text()).to.equal('orders,id,');
    await route.a.$push();
    await view.shows('a,a,');
  });

  it('gives a class component the route as its only prop', async () => {
    const {route} = await openShop('/orders/7');
    class Order extends Component<OrderProps> {
      override render() {
        return `${Object.keys(this.props).join()} ${this.props.match === route.orders.id}`;
      }
    }
    expect(render(<Route match={route.orders.id} component={Order} />).text()).to.equal(
      'match true',
    );
  });

  it('tracks what a function child reads, and calls it only while matched', async () => {
    const {route} = await openShop();
    const unit = observable.box('Order');
    const view = render(
      <Route match={route.orders.id}>
        {match => `${unit.get()} ${match.$params.id.toFixed()}`}
      </Route>,
    );
    await route.orders.id.$push({id: 7});
    await view.shows('Order 7');
    await route.orders.id.$push({id: 8});
    await view.shows('Order 8');
    runInAction(() => unit.set('Invoice'));
    await view.shows('Invoice 8');
    await route.a.$push();
    await view.shows('');
  });

  it('never renders a page with the parameters and data of its having been left', async () => {
    const {route} = await openShop();
    const order = route.orders.id.$load(next => `order ${next.$params.id}`);
    const renders = new Set<string>();
    const Order = observer(({match}: OrderProps) => {
      renders.add(`${match.$params.id} ${order.value}`);
      return order.value;
    });
    const view = render(<Route match={route.orders.id} component={Order} />);
    for (const id of [1, 2]) {
      await route.orders.id.$push({id});
      await view.shows(`order ${id}`);
    }
    await route.a.$push();
    await view.shows('');
    expect([...renders]).to.eql(['1 order 1', '2 order 2']);
  });

  it('neither renders nor mounts its content again while the route stays matched', async () => {
    const {router, route} = await openShop('/orders/1');
    const log: string[] = [];
    function Page() {
      log.push('render');
      useEffect(() => void log.push('mount'), []);
      return null;
    }
    render(<Route match={route.orders.id} component={Page} />, {strict: false});
    for (const ref of ['/orders/2', '?page=2', '/orders/2/edit', '?_sidebar=/cart']) {
      await router.$push(ref);
      await flush();
    }
    expect(log).to.eql(['render', 'mount']);
  });

  it('follows a new match prop, of another router too', async () => {
    const [first, second] = [await openShop('/a'), await openShop('/a')];
    const view = render(<Route match={first.route.a} component={Name} />);
    view.update(<Route match={second.sidebar.cart} component={Name} />);
    expect(view.text()).to.equal('');
    await second.sidebar.cart.$push();
    await view.shows('cart');
  });

  it('takes a component beside null children, and no content at all', async () => {
    const {route} = await openShop('/a');
    const view = render(
      <>
        <Route match={route.a} component={Name}>
          {null}
        </Route>
        <Route match={route.a} />
      </>,
    );
    expect(view.text()).to.equal('a');
  });

  it('throws for both a component and children, once it would have to choose', async () => {
    const {route} = await openShop();
    expectCaughtError();
    const view = render(
      <Boundary>
        <Route match={route.a} component={Name}>
          A
        </Route>
      </Boundary>,
    );
    expect(view.text()).to.equal('');
    await route.a.$push();
    await view.shows('<Route> takes either `component` or children.');
  });

  it('throws for a match that is no route', () => {
    expectCaughtError();
    const view = render(
      <Boundary>
        <Route match={undefined as never} />
      </Boundary>,
    );
    expect(view.text()).to.equal('<Route match> takes a route or an array of routes.');
  });
});
