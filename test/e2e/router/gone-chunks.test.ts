import {expect} from 'chai';
import {Visit, bundle, sendApp} from './site.js';

const FILES = {
  'main.tsx': `
    import {observer} from 'mobx-react';
    import {useState} from 'react';
    import {createRoot} from 'react-dom/client';
    import {BrowserHistory, Router} from 'snapback-router';
    import {Link, Route, lazyView, useBlocker} from 'snapback-router/react';

    const router = new Router(new BrowserHistory());
    const route = router.$route({home: {$match: ''}, view: true, stock: true});
    const View = lazyView(route.view, () => import('./view.js'));
    route.stock.$lazy(async parent => (await import('./stock.js')).default(parent));
    router.$onError(() => {});

    const App = observer(() => {
      const [text, setText] = useState('');
      useBlocker(route, text !== '');
      return (
        <>
          {router.$error && <h1>Failed</h1>}
          <Route match={route.home}><h1>Home</h1></Route>
          <Route match={route.view} component={View} error={() => <h1>Failed</h1>} />
          <Route match={route.stock}>{() => <h1>Arrived {router.$location.data}</h1>}</Route>
          <button onClick={() => router.$push('/view', {data: 'whole'})}>To view</button>
          <button onClick={() => router.$push('/stock/all', {data: 'whole'})}>To stock</button>
          <input value={text} onChange={event => setText(event.target.value)} />
          {router.$blocked && <button onClick={router.$blocked.proceed}>Leave</button>}
          {router.$blocked && <button onClick={router.$blocked.stay}>Stay</button>}
        </>
      );
    });
    createRoot(document.getElementById('root')).render(<App />);`,
  'view.tsx': `export default ({match}) => <h1>Arrived {match.$router.$location.data}</h1>;`,
  'stock.ts': `export default parent => parent.$mount({all: true});`,
};

describe('a chunk that is gone', () => {
  const visit = Visit.forEachTest();
  let origin: string;
  let loads: number;
  /** The chunks are gone until the app has been loaded this often. */
  let goneUntil: number;

  before(async () => {
    const send = sendApp(await bundle(FILES));
    origin = await visit.serve((request, response) => {
      if (!request.url!.endsWith('.js')) loads++;
      const isGone = /^\/(view|stock)-/.test(request.url!) && loads < goneUntil;
      if (isGone) response.writeHead(404).end();
      else send(request, response);
    });
  });
  beforeEach(async () => {
    [loads, goneUntil] = [0, 2];
    visit.page.on('dialog', dialog => {
      console.error('The browser has asked too.');
      void dialog.accept();
    });
    await visit.page.goto(origin);
    await visit.sees('Home');
  });

  for (const [name, ref] of [
    ['view', '/view'],
    ['stock', '/stock/all'],
  ] as const) {
    describe(name === 'view' ? 'of lazyView' : 'of $lazy', () => {
      it('has the destination loaded as a document, with its entry and its data', async () => {
        await visit.click(`To ${name}`);
        await visit.sees('Arrived whole');
        await visit.hasStack(`/ [${ref}]`);
        expect(loads).to.equal(2);
        await visit.go(-1);
        await visit.sees('Home');
      });

      it('does so once for an address, and then shows the error', async () => {
        goneUntil = Infinity;
        await visit.click(`To ${name}`);
        await visit.sees('Failed');
        expect(loads).to.equal(2);
      });

      it('asks a form first, even one that would have stayed, and only once', async () => {
        await visit.page.type('input', 'Unsaved');
        await visit.click(`To ${name}`);
        await visit.click('Stay');
        await visit.hasStack('[/]');
        expect(loads).to.equal(1);
        await visit.click(`To ${name}`);
        await visit.click('Leave');
        await visit.sees('Arrived whole');
      });

      it('shows the error at once while the browser is offline', async () => {
        await visit.page.setOfflineMode(true);
        await visit.click(`To ${name}`);
        await visit.sees('Failed');
        expect(loads).to.equal(1);
      });
    });
  }
});
