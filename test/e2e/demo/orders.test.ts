import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {Visitor} from './visitor.js';

const FIRST_ROW = 'tbody th';

describe('demo: the orders app', () => {
  const visitor = Visitor.forEachTest();
  const scrollY = () => visitor.page.evaluate(() => window.scrollY);

  it('opens an order by deep link, and keeps the stack through a reload', async () => {
    await visitor.open('/orders/1', 'Order 1');
    await visitor.reads(FIRST_ROW, 'Arc desk lamp');
    await visitor.follow('Edit', 'Edit order 1');
    await visitor.page.reload();
    await visitor.page.locator('textarea').fill('Fragile');
    await visitor.seesInDevtools('.ref', '/orders/1', '/orders/1/edit');
    await visitor.go(-1);
    await visitor.answer('Keep editing');
    await visitor.hasStack('/orders/1 [/orders/1/edit]');
  });

  it('keeps the filter, the page and the search in the URL', async () => {
    await visitor.open('/orders', 'Orders');
    await visitor.click('Shipped');
    await visitor.reads('.pager span', '48 found');
    await visitor.click('Page 2');
    await visitor.reads(FIRST_ROW, 'Order 50');
    await visitor.page.type('[type=search]', 'oak wall');
    await visitor.hasStack('/orders /orders?status=shipped [/orders?status=shipped&q=oak+wall]');

    await visitor.page.reload();
    await visitor.reads('[type=search]', 'oak wall');
    await visitor.reads('.tabs [aria-current=true]', 'shipped');
    await visitor.go(-1);
    await visitor.reads('[type=search]', '');
    await visitor.reads(FIRST_ROW, 'Order 2');
  });

  it('reads a malformed query as the defaults', async () => {
    await visitor.open('/orders?page=abc&status=lost', 'Orders');
    await visitor.reads('.pager span', '96 found');
    await visitor.reads(FIRST_ROW, 'Order 1');
  });

  it('keeps the list on show under a pending bar until the order has loaded', async () => {
    await visitor.open('/orders', 'Orders');
    const headingUnderBar = await visitor.page.evaluateHandle(() => {
      const seen = new Set<string | undefined>();
      new MutationObserver(() => {
        if (document.querySelector('.pending-bar'))
          seen.add(document.querySelector('h1')?.textContent);
      }).observe(document.body, {childList: true, subtree: true});
      return seen;
    });
    await visitor.follow('Order 3');
    await visitor.reads('.pending-bar', null);
    expect(await headingUnderBar.evaluate(seen => [...seen])).to.eql(['Orders']);
  });

  it('offers to retry an order that failed to load', async () => {
    await visitor.open('/orders', 'Orders');
    await visitor.click('Offline', 'switch');
    await visitor.follow('Order 1');
    await visitor.reads('[role=alert] strong', 'The server did not answer.');
    await visitor.click('Offline', 'switch');
    await visitor.click('Try again', 'button');
    await visitor.reads(FIRST_ROW, 'Arc desk lamp');
    await visitor.hasStack('/orders [/orders/1]');
  });

  it("returns to the list's scroll position after Back and after a reload", async () => {
    await visitor.open('/orders', 'Orders');
    await visitor.page.evaluate(() => window.scrollTo(0, 600));
    await visitor.follow('Order 20');
    expect(await scrollY()).to.equal(0);
    await visitor.go(-1);
    await until(scrollY, 600);
    await visitor.page.reload();
    await until(scrollY, 600);
  });

  it('drops a page that was preloaded before an edit', async () => {
    await visitor.open('/orders?status=shipped', 'Orders');
    await visitor.page.hover('[aria-label="Page 2"]');
    await visitor.follow('Order 2');
    await visitor.follow('Edit', 'Edit order 2');
    await visitor.page.select('select', 'open');
    await visitor.click('Save', 'button');
    await visitor.follow('All orders', 'Orders');
    await visitor.reads('tbody tr:last-child th', 'Order 50');

    await visitor.click('Page 2');
    await visitor.reads(FIRST_ROW, 'Order 52');
    await visitor.reads('.pager span', '47 found');
  });

  it('keeps an edit through a reload, with its line breaks', async () => {
    await visitor.open('/orders/1/edit', 'Edit order 1');
    await visitor.page.locator('textarea').fill('Fragile\nRing twice');
    await visitor.follow('Save', 'Order 1', 'button');
    await visitor.hasStack('[/orders/1]');
    await visitor.page.reload();
    await until(() => visitor.page.$eval('dd.note', note => note.innerText), 'Fragile\nRing twice');
  });

  it('returns to the list as it was left by "All orders"', async () => {
    await visitor.open('/orders?status=shipped&page=2', 'Orders');
    await visitor.page.evaluate(() => window.scrollTo(0, 500));
    await visitor.follow('Order 82');
    await visitor.follow('Edit', 'Edit order 82');
    await visitor.follow('Cancel', 'Order 82', 'button');
    await visitor.follow('All orders', 'Orders');
    await until(scrollY, 500);
    await visitor.hasStack('[/orders?] /orders/82?'.replaceAll('?', '?status=shipped&page=2'));
  });

  it('opens the list by "All orders" after a deep link', async () => {
    await visitor.open('/orders/3', 'Order 3');
    await visitor.follow('All orders', 'Orders');
    await visitor.hasStack('[/orders]');
  });

  it('fetches the code of Reports only on the way there', async () => {
    const fetched: string[] = [];
    visitor.page.on('request', request => fetched.push(request.url()));
    const count = () => fetched.filter(url => url.includes('/assets/reports-')).length;
    await visitor.open('/orders', 'Orders');
    expect(count()).to.equal(0);
    await visitor.follow('Reports');
    expect(count()).to.equal(1);
  });

  it('has a page for what is not found', async () => {
    await visitor.open('/orders/first', 'Page not found');
    await visitor.open('/orders/999', 'Order 999');
    await visitor.reads('.empty', 'There is no such order.');
  });

  it('stays slow through a reload', async () => {
    await visitor.open('/products', 'Products');
    await visitor.click('Slow server', 'switch');
    await visitor.page.reload();
    await visitor.reads('.switch:has(:checked)', 'Slow server');
  });

  it('goes back once for a double click on "All orders"', async () => {
    await visitor.open('/orders', 'Orders');
    await visitor.click('Page 2');
    await visitor.follow('Order 25');
    await visitor.page.click('.parent a', {count: 2});
    await visitor.sees('Orders');
    await visitor.hasStack('/orders [/orders?page=2] /orders/25?page=2');
  });

  it('does not follow the link that a double click brings under the pointer', async () => {
    await visitor.open('/orders/2/edit', 'Edit order 2');
    await visitor.doubleClick('Order 2', () => visitor.sees('Order 2'));
    await visitor.click('Help');
    await visitor.hasStack('/orders/2/edit /orders/2 [/orders/2?_sidebar=/help]');
  });
});
