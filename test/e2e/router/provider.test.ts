import {text} from 'node:stream/consumers';
import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {Visit, bundle, sendApp} from './site.js';

const MAIN = `
import {observer} from 'mobx-react';
import {createRoot} from 'react-dom/client';
import {Link} from 'snapback-router/react';
import {route, router} from './provider.js';

router.$onError(() => {});
const App = observer(() => (
  <>
    <h1>{router.$pending ? 'Wait' : router.$location?.ref}</h1>
    <Link to={route.invoices.id} params={{id: '7'}}>Invoice</Link>
  </>
));
createRoot(document.getElementById('root')).render(<App />);`;

describe('the recipe for signing in on another site', () => {
  const visit = Visit.forEachTest();
  /** Each code that the provider has issued, and how often the app has used it. */
  const codes = new Map<string, number>();
  let origin: string;

  before(async () => {
    const provider = await visit.serve(({url}, response) => {
      const query = new URL(url!, 'http://localhost').searchParams;
      const back = `${query.get('redirect_uri')}?state=${query.get('state')}`;
      const code = `secret${codes.size}`;
      codes.set(code, 0);
      response.setHeader('Content-Type', 'text/html');
      response.end(`<!doctype html><link rel="icon" href="data:,"><h1>Provider</h1>
        <a href="${back}&code=${code}">Allow</a> <a href="${back}&error=access_denied">Deny</a>
        <a href="${back}&code=expired">Late</a>`);
    }, 'localhost');

    const chunks = await bundle({'main.tsx': MAIN});
    chunks.set('/main.js', chunks.get('/main.js')!.replace('https://id.example', provider));
    origin = await visit.serve((request, response) => {
      if (request.url !== '/api/session') return sendApp(chunks)(request, response);
      void text(request).then(code => {
        response.statusCode = codes.get(code) === 0 ? 200 : 400;
        codes.set(code, (codes.get(code) ?? 0) + 1);
        response.end('ada');
      });
    });
  });

  async function followLink(): Promise<void> {
    await visit.page.goto(origin);
    await visit.click('Invoice');
    await visit.sees('Provider');
  }

  it('comes back to the page that was asked for, and the code leaves the address', async () => {
    await followLink();
    await visit.click('Allow');
    await visit.sees('/invoices/7');
    await visit.hasStack('/ /authorize [/invoices/7]');
    await visit.page.reload();
    await visit.sees('/invoices/7');
    expect([...codes.values()].at(-1)).to.equal(1);
    expect(await visit.page.evaluate(() => JSON.stringify(sessionStorage))).not.to.include(
      'secret',
    );
  });

  it("keeps a deep link's query and fragment, and leaves no entry that leads to the provider again", async () => {
    await visit.page.goto(`${origin}/invoices/8?tab=lines#total`);
    await visit.click('Allow');
    await visit.sees('/invoices/8?tab=lines#total');
    await visit.hasStack('/authorize [/invoices/8?tab=lines#total]');
  });

  it('ends the navigation when the user turns back at the provider', async () => {
    await followLink();
    await visit.go(-1);
    await visit.sees('/');
    await visit.click('Invoice');
    await visit.sees('Provider');
  });

  for (const answer of ['Deny', 'Late']) {
    it(`goes home, signed out, after the answer ${answer}`, async () => {
      await followLink();
      await visit.click(answer);
      await visit.sees('/');
      await visit.hasStack('/ /authorize [/]');
    });
  }

  it('uses no code that this tab has not asked for', async () => {
    codes.set('foreign', 0);
    await visit.page.goto(`${origin}/callback?code=foreign&state=other`);
    await until(() => visit.page.url(), `${origin}/`);
    expect(codes.get('foreign')).to.equal(0);
  });
});
