import {expect} from 'chai';
import type {Browser, Page} from 'puppeteer';
import {ReadOnlyHistory} from 'snapback-router';
import {eventually} from '../support/wait.js';
import {launchChrome, openPage} from '../support/launch.js';
import {PREFIX, declareRoutes} from './server/app.js';
import {serveApp} from './server/serve.js';

describe('server rendering', () => {
  let server: Awaited<ReturnType<typeof serveApp>>;
  let fetchOrder: (id: number) => Promise<string | undefined>;

  before(async () => (server = await serveApp(id => fetchOrder(id))));
  after(() => server?.close());
  beforeEach(() => (fetchOrder = async id => `Order ${id}`));

  async function get(ref: string, user = '') {
    const headers = {Cookie: `user=${user}`};
    const response = await fetch(server.url + ref, {headers, redirect: 'manual'});
    const html = await response.text();
    const text = /<main>(.*)<\/main>/.exec(html)?.[1]!.replace(/<.*?>/g, '');
    return {status: response.status, location: response.headers.get('Location'), html, text};
  }

  it('sends the page with its data, its lazy code and its links', async () => {
    const {status, text, html} = await get('/orders/7?_sidebar=/cart', 'ada');
    expect([status, text]).to.eql([200, 'Order 7 for ada, with the cart']);
    expect(html).to.match(
      /<a id="orders" class="active" aria-current="page" href="\/shop\/orders\?/,
    );
    expect(html).to.include('<a id="cart" href="/shop/orders/7">');
    expect(await get('/reports')).to.include({status: 200, text: 'Reports'});
  });

  it('sees a redirect, and loads nothing for the refused page', async () => {
    const ids: number[] = [];
    fetchOrder = async id => `${ids.push(id)}`;
    const location = '/shop/sign-in?returnTo=%2Forders%2F7';
    expect(await get('/orders/7')).to.include({status: 302, location});
    expect(ids).to.eql([]);
  });

  it('sees a page that is not found, whatever the URL holds', async () => {
    for (const ref of ['/nowhere', '/orders/seven', '/%E0%A4%A', '//nowhere']) {
      expect(await get(ref, 'ada'), ref).to.include({status: 404, text: 'Not found'});
    }
  });

  it("sees a loader's redirect, and one that finds nothing, inside the layout", async () => {
    expect(await get('/latest', 'ada')).to.include({status: 302, location: '/shop/orders/9'});
    fetchOrder = async () => undefined;
    const {status, text, html} = await get('/orders/7', 'ada');
    expect([status, text]).to.eql([404, 'No such order']);
    expect(html).to.include('<a id="orders"');
  });

  it("sees a loader's failure, which the next request does not inherit", async () => {
    fetchOrder = () => Promise.reject(new Error('The database is down.'));
    expect(await get('/orders/7', 'ada')).to.include({status: 500});
    fetchOrder = async () => 'Back';
    expect(await get('/orders/7', 'ada')).to.include({status: 200, text: 'Back for ada'});
  });

  it('keeps concurrent requests apart, though they finish in reverse', async () => {
    const answers: (() => void)[] = [];
    fetchOrder = id => new Promise(resolve => answers.push(() => resolve(`Order ${id}`)));
    const users = Array.from({length: 30}, (_, index) => `user${index}`);
    const pages = Promise.all(users.map((user, index) => get(`/orders/${index % 10}`, user)));
    await eventually(() => expect(answers).to.have.length(users.length));
    expect(await get('/orders/1')).to.include({status: 302});
    for (const answer of answers.reverse()) answer();
    expect((await pages).map(page => page.text)).to.eql(
      users.map((user, index) => `Order ${index % 10} for ${user}`),
    );
  });

  it('builds links from the shared schema over a ReadOnlyHistory', () => {
    const {router, route} = declareRoutes(new ReadOnlyHistory({prefix: PREFIX}));
    expect(route.orders.id.$href({id: 7})).to.equal('/shop/orders/7');
    router.$dispose();
  });

  describe('hydrated in Chrome', () => {
    let browser: Browser;
    let page: Page;
    let complaints: string[];

    before(async () => (browser = await launchChrome()));
    after(() => browser?.close());
    beforeEach(async () => {
      page = await openPage(await browser.createBrowserContext());
      await page.browserContext().setCookie({name: 'user', value: 'ada', domain: '127.0.0.1'});
      complaints = [];
      page.on('pageerror', error => complaints.push(String(error)));
      page.on('console', message => {
        const isStatus = message.text().includes('status of 404');
        if (/error|warn/.test(message.type()) && !isStatus) complaints.push(message.text());
      });
    });
    afterEach(() => page.browserContext().close());

    async function open(ref: string): Promise<void> {
      await page.goto(server.url + ref);
      await page.waitForFunction(() => document.title === 'Hydrated');
    }
    const shows = (text: string) =>
      eventually(async () =>
        expect(await page.$eval('main', main => main.textContent)).to.equal(text),
      );
    const hrefOf = (id: string) => page.$eval(`#${id}`, link => link.getAttribute('href'));

    for (const [ref, text] of Object.entries({
      '/orders/7?_sidebar=/cart&utm=a%20b': 'Order 7 for ada, with the cart',
      '/reports': 'Reports',
      "/files/é/a b/it's%25": "é/a b/it's%",
      '/nowhere': 'Not found',
    })) {
      it(`has no mismatch on ${ref}`, async () => {
        await open(ref);
        await shows(text);
        expect(complaints).to.eql([]);
      });
    }

    it('fetches once in all, keeps a date a date, and fetches again for a reload', async () => {
      let fetches = 0;
      fetchOrder = async () => `Fetch ${++fetches}`;
      await open('/orders/7#totals');
      await shows('Fetch 1 for ada');
      const year = await page.$eval('button', button => button.dataset.year);
      expect([fetches, year]).to.eql([1, '1970']);

      await page.$eval('button', button => button.click());
      await shows('Fetch 2 for ada');
      expect([fetches, complaints]).to.eql([2, []]);
    });

    it('keeps a value that looks like markup as text', async () => {
      const text = '</script><script>document.body.id = "ran"</script><!-- \u2028 &amp; $&';
      let fetches = 0;
      fetchOrder = async () => (fetches++, text);
      await open('/orders/7');
      await shows(`${text} for ada`);
      const id = await page.evaluate(() => document.body.id);
      expect([id, fetches, complaints]).to.eql(['', 1, []]);
    });

    it('has no mismatch on an order that is not found', async () => {
      fetchOrder = async () => undefined;
      await open('/orders/7');
      await shows('No such order');
      expect(complaints).to.eql([]);
    });

    it('has none for a fragment, which the server never sees, and links then keep it', async () => {
      await open('/reports#totals');
      await eventually(async () => {
        expect(await hrefOf('cart')).to.equal('/shop/reports?_sidebar=/cart#totals');
      });
      expect([await hrefOf('totals'), complaints]).to.eql(['/shop/reports#totals', []]);
    });

    it('follows links and Back without asking the server for a page again', async () => {
      await open('/orders/7');
      const documents: string[] = [];
      page.on('request', request => request.isNavigationRequest() && documents.push(request.url()));
      await page.$eval('a#reports', link => link.click());
      await shows('Reports');
      await page.evaluate(() => history.back());
      await shows('Order 7 for ada');
      expect([documents, complaints]).to.eql([[], []]);
    });
  });
});
