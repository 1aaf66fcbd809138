import {expect} from 'chai';
import {useState, type ComponentType} from 'react';
import type {RouteMatch} from 'snapback-router';
import {Link, Route, lazyView, type RouteComponentProps} from 'snapback-router/react';
import {deferred, flush, type Deferred} from '../router/setup.js';
import {DONE, SUPERSEDED, openShop} from '../router/shop.js';
import {Boundary, click, expectCaughtError, fire, render} from './render.js';

type Module = {default: ComponentType<RouteComponentProps>};

function Page({match}: RouteComponentProps) {
  const [clicks, setClicks] = useState(0);
  return <button onClick={() => setClicks(clicks + 1)}>{`${match.$name} ${clicks}`}</button>;
}

/** An app whose order page is imported only when the test says so. */
async function openApp(ref = '/a') {
  const shop = await openShop(ref);
  const {route} = shop;
  const imports: Deferred<Module>[] = [];
  const Order = lazyView(route.orders.id, () => {
    imports.push(deferred());
    return imports.at(-1)!.promise;
  });
  const order: RouteMatch = route.orders.id;
  const view = render(
    <>
      <Link to={route.orders.id} params={{id: 7}} preload />
      <Route match={route.a}>Home</Route>
      <Route match={order}>
        <Boundary>
          <Order match={order} />
        </Boundary>
      </Route>
    </>,
  );
  async function visit(id = 7) {
    const outcome = route.orders.id.$push({id});
    await flush();
    return {outcome};
  }
  return {...shop, view, imports, visit};
}

describe('lazyView', () => {
  it('imports on the first visit, and keeps the old page up until the code is there', async () => {
    const {view, imports, visit} = await openApp();
    const frames = view.record();
    expect(imports).to.have.length(0);
    const {outcome} = await visit();
    imports[0]!.resolve({default: Page});
    expect(await outcome).to.eql(DONE);
    await view.shows('id 0');
    expect(frames).to.eql(['Home', 'id 0']);
  });

  it("imports once, and keeps the page's state when its parameters change", async () => {
    const {route, view, imports, visit} = await openApp();
    await visit();
    imports[0]!.resolve({default: Page});
    await view.shows('id 0');
    click(view.find('button'));
    await visit(8);
    expect([route.orders.id.$params.id, view.text()]).to.eql([8, 'id 1']);
    await route.a.$push();
    await view.shows('Home');
    await visit();
    expect([view.text(), imports.length]).to.eql(['id 0', 1]);
  });

  it("loads beside the route's data, and ahead of the click for a link that preloads", async () => {
    const {route, view, imports} = await openApp();
    let loads = 0;
    route.orders.id.$load(() => loads++);
    fire(view.find(), 'mouseover');
    expect([imports.length, loads]).to.eql([1, 1]);
    imports[0]!.resolve({default: Page});
    click(view.find());
    await view.shows('id 0');
    expect([imports.length, loads]).to.eql([1, 1]);
  });

  it('fetches no code for a page that a guard refuses', async () => {
    const {route, imports, visit} = await openApp();
    route.orders.$beforeEnter(() => false);
    await visit();
    expect(imports).to.have.length(0);
  });

  it('hands a failed import to the error boundary, and tries again on the next visit', async () => {
    const {router, view, imports, visit} = await openApp();
    expectCaughtError();
    await visit();
    imports[0]!.reject(new Error('Offline'));
    await view.shows('Offline');
    await router.$back();
    await view.shows('Home');
    await visit();
    imports[1]!.resolve({default: Page});
    await view.shows('id 0');
  });

  it('tries a failed import again when the app goes to the same page', async () => {
    const {route, history} = await openShop();
    let isOnline = false;
    let imports = 0;
    const View = lazyView(route.a, async () => {
      imports++;
      if (!isOnline) throw new Error('Offline');
      return {default: () => 'Loaded'};
    });
    const page = (attempt: number) => (
      <Boundary key={attempt}>
        <View />
      </Boundary>
    );
    expectCaughtError();
    await route.a.$push();
    const view = render(page(1));
    await view.shows('Offline');
    await route.a.$push();
    expect(imports).to.equal(2);
    isOnline = true;
    await route.$router.$current.$replace();
    view.update(page(2));
    expect([view.text(), history.length]).to.eql(['Loaded', 2]);
  });

  it('says so if the module has no default export', async () => {
    const {view, imports, visit} = await openApp();
    expectCaughtError();
    await visit();
    imports[0]!.resolve({} as Module);
    await view.shows('lazyView() needs a default export.');
  });

  it('lets the user go elsewhere while an import hangs, and try again', async () => {
    const {route, view, imports, visit} = await openApp();
    const {outcome} = await visit();
    expect([await route.a.$push(), await outcome]).to.eql([DONE, SUPERSEDED]);
    await visit();
    imports[1]!.resolve({default: Page});
    await view.shows('id 0');
    imports[0]!.reject(new Error('Timed out'));
    await flush();
    expect(view.text()).to.equal('id 0');
  });

  it('appears by itself when it is declared for a route that is matched already', async () => {
    const {view, imports} = await openApp('/orders/7');
    expect(view.text()).to.equal('');
    imports[0]!.resolve({default: Page});
    await view.shows('id 0');
  });
});
