import {expect} from 'chai';
import {Profiler, createRef, type ReactNode} from 'react';
import {Link, NavLink} from 'snapback-router/react';
import {flush} from '../router/setup.js';
import {manualLoader, openShop, type Shop} from '../router/shop.js';
import {click, render} from './render.js';

describe('<NavLink>', () => {
  it('is a link that gains a class and aria-current while its route matches', async () => {
    const {route} = await openShop();
    const ref = createRef<HTMLAnchorElement>();
    const view = render(<NavLink to={route.a} ref={ref} exact />);
    expect(view.container.innerHTML).to.equal('<a href="/a"></a>');
    click(ref.current!);
    await flush();
    expect([ref.current!.className, ref.current!.getAttribute('aria-current')]).to.eql([
      'active',
      'page',
    ]);
    await route.b.$push();
    await flush();
    expect(view.container.innerHTML).to.equal('<a href="/a"></a>');
  });

  it("adds to the app's classes, and lets it choose the class and the kind of aria-current", async () => {
    const {route} = await openShop('/a');
    const view = render(
      <>
        <NavLink to={route.a} className="tab" activeClassName="on" aria-current="step" />
        <NavLink to={route.a} className="tab" activeClassName="" />
        <NavLink to={route.b} className="tab" activeClassName="on" aria-current="step" />
      </>,
    );
    const links = [...view.container.children];
    expect(links.map(link => [link.className, link.getAttribute('aria-current')])).to.eql([
      ['tab on', 'step'],
      ['tab', 'page'],
      ['tab', null],
    ]);
  });

  it('compares the params given, heeds exact, and reads a builder by its first route', async () => {
    const {router, route, sidebar} = await openShop('/orders/7?_sidebar=/cart&tag=new');
    const {orders} = route;
    const view = render(
      <>
        <NavLink id="parent" to={orders} />
        <NavLink id="exact-parent" to={orders} exact />
        <NavLink id="same" to={orders.id} params={{id: 7}} exact />
        <NavLink id="other" to={orders.id} params={{id: 8}} />
        <NavLink id="default-page" to={orders} params={{page: 1, tag: ['new']}} />
        <NavLink id="other-page" to={orders} params={{page: 2}} />
        <NavLink id="toggle" to={sidebar.cart} toggle />
        <NavLink id="builder" to={orders.id.$({id: 7}).$(sidebar.help)} />
        <NavLink id="other-builder" to={router.$(orders.id, {id: 8})} />
      </>,
    );
    const active = [...view.container.querySelectorAll('.active')].map(link => link.id);
    expect(active).to.eql(['parent', 'same', 'default-page', 'toggle', 'builder']);
  });

  it('is not active before its navigation commits', async () => {
    const {route} = await openShop();
    manualLoader(route.a);
    const link = render(<NavLink to={route.a} />).find();
    click(link);
    await flush();
    expect(link.className).to.equal('');
  });
});

describe('a navigation renders only the links whose href or active state changed', () => {
  function menuOf({route, sidebar}: Shop): Record<string, ReactNode> {
    const rows = Array.from({length: 50}, (_, id) => [
      `row ${id}`,
      <NavLink key={id} to={route.orders.id} params={{id, page: 1}} />,
    ]);
    return {
      ...Object.fromEntries(rows),
      b: <Link to={route.b} />,
      fixed: <Link to={route.b.$()} />,
      list: <NavLink to={route.orders} params={{page: 1}} />,
      edit: <Link to={route.orders.id.edit} />,
      help: <Link to={sidebar.help} toggle />,
    };
  }

  const EXPECTED = {
    '/orders/2': ['row 1', 'row 2', 'edit', 'help'],
    '/orders/1/edit': ['help'],
    '?page=2': ['row 1', 'list', 'edit', 'help'],
    '#top': ['help'],
    '/orders/1': [],
  };
  for (const [ref, expected] of Object.entries(EXPECTED)) {
    it(`from /orders/1 to ${ref}`, async () => {
      const shop = await openShop('/orders/1');
      const rendered: string[] = [];
      render(
        Object.entries(menuOf(shop)).map(([id, link]) => (
          <Profiler key={id} id={id} onRender={() => rendered.push(id)}>
            {link}
          </Profiler>
        )),
      );
      await flush();
      rendered.length = 0;
      await shop.router.$push(ref);
      await flush();
      expect(rendered).to.eql(expected);
    });
  }
});
