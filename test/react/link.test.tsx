import {expect} from 'chai';
import {createRef, type ReactNode} from 'react';
import {Link, NavLink, Route, type LinkProps} from 'snapback-router/react';
import {afterTest, createRouter, deferred, flush, stackOf} from '../router/setup.js';
import {declareShop, manualLoader, openShop, type Shop} from '../router/shop.js';
import {expectConsole} from '../support/console.js';
import {click, fire, render} from './render.js';

describe('<Link>', () => {
  it('is an anchor with every prop of one, a ref, and none of ours', async () => {
    const {route} = await openShop();
    const ref = createRef<HTMLAnchorElement>();
    const ours = {params: {q: 'a b'}, hash: 'top', data: 1, replace: true, preload: true};
    const view = render(
      <Link
        to={route.a}
        {...ours}
        toggle={false}
        leave={false}
        keepQuery
        keepScroll
        mask={null}
        ref={ref}
        rel="next"
        data-id="x"
      >
        <b>A</b>
      </Link>,
    );
    expect(view.container.innerHTML).to.equal(
      '<a rel="next" data-id="x" href="/a?q=a+b#top"><b>A</b></a>',
    );
    expect(ref.current).to.equal(view.find());
  });

  it('pushes, or replaces, with its data, and has the prefix in its href only', async () => {
    const {router, history} = createRouter<'sidebar'>('/', {prefix: '/app'});
    const {route} = declareShop(router);
    await router.$settled();
    const view = render(
      <>
        <Link to={route.a}>
          <b>A</b>
        </Link>
        <Link to={route.b} replace data={{from: 'menu'}} id="b" />
      </>,
    );
    expect(view.hrefs()).to.eql(['/app/a', '/app/b']);
    for (const selector of ['b', '#b']) {
      expect(click(view.find(selector))).to.equal(false);
      await router.$settled();
    }
    expect([stackOf(history), router.$location?.data]).to.eql(['/ [/b]', {from: 'menu'}]);
  });

  const MASKS: Record<string, (shop: Shop) => LinkProps['mask']> = {
    'a ref': () => '/b',
    'a route': ({route}) => route.b,
    'a builder': ({route}) => route.b.$(),
  };
  for (const [name, maskOf] of Object.entries(MASKS)) {
    it(`shows a mask that is ${name} in its href and the address, and goes to its target`, async () => {
      const {router, history} = createRouter<'sidebar'>('/a', {prefix: '/app'});
      const shop = {...declareShop(router), history};
      await router.$settled();
      const view = render(<Link to={shop.sidebar.cart} mask={maskOf(shop)} />);
      expect(view.hrefs()).to.eql(['/app/b']);
      click(view.find());
      await router.$settled();
      expect([history.url, history.ref]).to.eql(['/app/b', '/a?_sidebar=/cart']);
    });
  }

  it('asks to keep the scroll position only with keepScroll', async () => {
    const {router, route, history} = await openShop();
    const heard: unknown[] = [];
    history.guard(({keepScroll}) => void heard.push(keepScroll));
    for (const link of [<Link key="a" to={route.a} keepScroll />, <Link key="b" to={route.b} />]) {
      click(render(link).find());
      await router.$settled();
    }
    expect(heard).to.eql([true, undefined]);
  });

  it('adds one entry for a double click, and none for the current URL', async () => {
    const {router, route, history} = await openShop();
    const link = render(<Link to={route.a} />).find();
    click(link);
    click(link);
    await router.$settled();
    await route.b.$push();
    await router.$back();
    click(link);
    await router.$settled();
    expect(stackOf(history)).to.equal('/ [/a] /b');
  });

  it('to a sidebar shows the committed URL while a page loads, and opens beside that page', async () => {
    const {router, route, sidebar, history} = await openShop('/a');
    const page = deferred();
    route.b.$load(() => page.promise);
    const view = render(<Link to={sidebar.cart} />);
    void route.b.$push();
    await flush();
    expect(view.hrefs()).to.eql(['/a?_sidebar=/cart']);
    click(view.find());
    page.resolve();
    await router.$settled();
    expect(history.ref).to.equal('/b?_sidebar=/cart');
  });
});

describe("a link's href is where a click leads", () => {
  const PAGE = '/orders/7?_sidebar=/cart&page=2&utm=x#row';
  const CLOSED = '/orders/7?page=2&utm=x#row';
  const HELP = PAGE.replace('cart', 'help');
  const LINKS: [string, (shop: Shop) => ReactNode, string][] = [
    ['a route', ({route}) => <Link to={route.b} />, '/b?_sidebar=/cart'],
    [
      'inherited parameters',
      ({route}) => <Link to={route.orders.id.edit} />,
      '/orders/7/edit?_sidebar=/cart&page=2',
    ],
    [
      'text that needs encoding',
      ({route}) => <Link to={route.files.name} params={{name: 'é /?#%'}} hash="é x" />,
      '/files/%C3%A9%20%2F%3F%23%25?_sidebar=/cart#%C3%A9%20x',
    ],
    ['a parallel route', ({sidebar}) => <Link to={sidebar.help} />, HELP],
    ['toggle, to open', ({sidebar}) => <Link to={sidebar.help} toggle />, HELP],
    ['toggle, to close', ({sidebar}) => <Link to={sidebar.cart} toggle />, CLOSED],
    ['leave', ({sidebar}) => <Link to={sidebar.help} leave />, CLOSED],
    ['leave over toggle', ({sidebar}) => <Link to={sidebar.cart} toggle leave={false} />, PAGE],
    [
      'leave, for a builder',
      ({router, sidebar}) => <Link to={router.$(sidebar.help)} leave />,
      CLOSED,
    ],
    [
      'toggle, for a builder that opens',
      ({router, sidebar}) => <Link to={router.$(sidebar.help)} toggle />,
      HELP,
    ],
    [
      'toggle, for a builder that closes',
      ({router, sidebar}) => <Link to={router.$(sidebar.cart)} toggle />,
      CLOSED,
    ],
    [
      'leave, for a builder that names no group',
      ({route}) => <Link to={route.b.$()} leave />,
      '/b',
    ],
    [
      'keepQuery={false}',
      ({route}) => <Link to={route.orders.id} params={{id: 8}} keepQuery={false} />,
      '/orders/8?_sidebar=/cart',
    ],
    [
      'toggle, for a builder of two groups',
      ({route, sidebar}) => <Link to={route.b.$(sidebar.cart)} toggle />,
      '/b',
    ],
    ['an empty hash', ({sidebar}) => <Link to={sidebar.cart} hash="" />, PAGE.slice(0, -4)],
    ['a builder', ({route}) => <Link to={route.a.$({q: '1'})} hash="top" />, '/a?q=1#top'],
    [
      'a builder of a group alone',
      ({sidebar}) => <Link to={sidebar.help.$()} />,
      '/?_sidebar=/help',
    ],
    ['a builder of a ref', ({router}) => <Link to={router.$('?page=3')} />, PAGE.replace('2', '3')],
    ['a builder that closes', ({router}) => <Link to={router.$().$leave('sidebar')} />, CLOSED],
    [
      'the current page',
      ({router}) => <Link to={router.$current} hash="top" />,
      PAGE.replace('row', 'top'),
    ],
    ['a builder of nothing', ({router}) => <Link to={router.$scratch()} />, '/'],
    [
      'a ref that is to stay as written',
      ({router}) => <Link to={router.$scratch().$('/a?x=1&y=2&x=3&_sidebar=%2Fcart')} />,
      '/a?x=1&y=2&x=3&_sidebar=%2Fcart',
    ],
  ];
  for (const [name, link, expected] of LINKS) {
    it(`for ${name}`, async () => {
      const shop = await openShop('/c');
      await shop.history.push('/orders/1');
      const view = render(link(shop));
      await shop.history.push(PAGE);
      await flush();
      const [href] = view.hrefs();
      click(view.find());
      await shop.router.$settled();
      expect([href, shop.history.ref]).to.eql([expected, expected]);
    });
  }
});

describe('a link leaves to the browser', () => {
  const modifiers = ['metaKey', 'ctrlKey', 'shiftKey', 'altKey'].map(key => ({[key]: true}));
  const cases: {init?: MouseEventInit; props?: object}[] = [
    ...[...modifiers, {button: 1}].map(init => ({init})),
    ...[{target: '_blank'}, {target: 'help'}, {download: true}, {download: 'a.csv'}].map(props => ({
      props,
    })),
  ];
  for (const {init, props} of cases) {
    it(`a click with ${JSON.stringify(init ?? props)}`, async () => {
      const {router, route} = await openShop();
      const link = render(<Link to={route.a} {...props} />).find();
      expect([click(link, init), router.$routing]).to.eql([true, false]);
    });
  }

  it('nothing for target="_self" or download={false}', async () => {
    const {router, route} = await openShop();
    const link = render(<Link to={route.a} target="_self" download={false} />).find();
    expect([click(link), router.$routing]).to.eql([false, true]);
  });

  it('a click under <base target>, unless the link has a target of its own', async () => {
    const {route} = await openShop();
    const base = document.head.appendChild(document.createElement('base'));
    afterTest(() => base.remove());
    base.target = '_blank';
    const view = render(
      <>
        <Link to={route.a} />
        <Link to={route.a} target="_self" />
      </>,
    );
    expect([click(view.find()), click(view.find('[target]'))]).to.eql([true, false]);
  });

  it('nothing for being inside an <svg>', async () => {
    const {router, route} = await openShop();
    const link = render(
      <svg>
        <Link to={route.a} />
      </svg>,
    ).find();
    expect([click(link), router.$routing]).to.eql([false, true]);
  });

  it("an event that its own handler, or an ancestor's, has prevented", async () => {
    const {router, route} = await openShop();
    const view = render(
      <>
        <Link to={route.a} onClick={event => event.preventDefault()} />
        <p onClickCapture={event => event.preventDefault()}>
          <Link to={route.a} />
        </p>
      </>,
    );
    click(view.find());
    click(view.find('p a'));
    expect(router.$routing).to.equal(false);
  });
});

describe('<Link preload>', () => {
  const EVENTS = {mouseover: 'onMouseEnter', focusin: 'onFocus', touchstart: 'onTouchStart'};
  for (const [type, handler] of Object.entries(EVENTS)) {
    it(`loads once on ${type}, beside the app's ${handler}, and the click uses that`, async () => {
      const {router, route} = await openShop();
      const log: unknown[] = [];
      const order = route.orders.id.$load(next => log.push(next.$params.id));
      const theirs = {[handler]: () => log.push(handler)};
      const link = render(
        <Link to={route.orders.id} params={{id: 7}} preload {...theirs} />,
      ).find();
      expect(log).to.eql([]);
      fire(link, type);
      fire(link, type);
      click(link);
      await router.$settled();
      expect([log, order.value]).to.eql([[handler, 7, handler], 2]);
    });
  }

  it('loads for the very URL that keepQuery={false} leads to', async () => {
    const {route} = await openShop('/orders/7?page=9');
    const pages: number[] = [];
    route.orders.id.edit.$load(next => pages.push(next.$params.page));
    fire(render(<Link to={route.orders.id.edit} keepQuery={false} preload />).find(), 'mouseover');
    expect(pages).to.eql([1]);
  });

  it('is off by default', async () => {
    const {route} = await openShop();
    const {requests} = manualLoader(route.a);
    const link = render(<Link to={route.a} />).find();
    for (const type of Object.keys(EVENTS)) fire(link, type);
    expect(requests).to.eql([]);
  });
});

describe('a link that cannot be built', () => {
  it('has no href, reports why once, and works as soon as it can', async () => {
    const {router, route} = await openShop();
    const reports = expectConsole('error', 'Parameter "id" is required');
    const link = (text: string) => (
      <Link to={route.orders.id.edit} preload>
        {text}
      </Link>
    );
    const view = render(link('Edit'));
    view.update(link('Change'));
    await route.a.$push();
    await flush();
    fire(view.find(), 'mouseover');
    click(view.find());
    expect([view.container.innerHTML, router.$routing]).to.eql(['<a>Change</a>', false]);

    await route.orders.id.$push({id: 7});
    await flush();
    expect([view.hrefs(), reports.length]).to.eql([['/orders/7/edit'], 1]);
  });

  it('reports nothing when it loses its parameter by the navigation that removes it', async () => {
    const {route} = await openShop('/orders/7');
    const view = render(
      <Route match={route.orders.id}>
        <Link to={route.orders.id.edit}>Edit</Link>
      </Route>,
    );
    await route.a.$push();
    await view.shows('');
  });

  it('reports nothing while the first navigation has yet to bring its parameter', async () => {
    const {route} = declareShop(createRouter<'sidebar'>('/orders/7').router);
    const {requests} = manualLoader(route.orders);
    const view = render(<Link to={route.orders.id.edit} />);
    await flush();
    requests[0]!.resolve('orders');
    await flush();
    expect(view.hrefs()).to.eql(['/orders/7/edit']);
  });

  it('reports after the first navigation if that brought none', async () => {
    const {route} = declareShop(createRouter<'sidebar'>('/a').router);
    const reports = expectConsole('error', 'Parameter "id" is required');
    render(<Link to={route.orders.id.edit} />);
    await flush();
    expect(reports).to.have.length(1);
  });

  for (const [name, Anchor] of Object.entries<typeof NavLink>({Link, NavLink})) {
    it(`does not take the page down when ${name} is given no route or a wrong value`, async () => {
      const {route} = await openShop();
      const noRoute = expectConsole('error', 'takes a route or a builder');
      expectConsole('error', 'cannot be 1.5');
      const view = render(
        <>
          <Anchor to={'/a' as never} />
          <Anchor to={undefined as never} />
          <Anchor to={route.orders.id} params={{id: 1.5}} />
        </>,
      );
      expect([view.hrefs(), noRoute.length]).to.eql([[null, null, null], 2]);
    });
  }
});
