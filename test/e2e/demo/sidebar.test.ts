import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {Visitor} from './visitor.js';

describe('demo: the sidebar', () => {
  const visitor = Visitor.forEachTest();

  it('stays open across pages and a reload, until it is closed', async () => {
    await visitor.open('/orders/1', 'Order 1');
    await visitor.click('Arc desk lamp');
    await visitor.reads('.sidebar h2', 'Arc desk lamp');
    await visitor.follow('Reports');
    await visitor.page.reload();
    await visitor.reads('.sidebar h2', 'Arc desk lamp');
    await visitor.click('Close');
    await visitor.reads('.sidebar', null);
    await visitor.hasStack(
      '/orders/1 /orders/1?_sidebar=/products/lamp /reports?_sidebar=/products/lamp [/reports]',
    );
  });

  it('takes focus, and gives it back to the link that opened it', async () => {
    await visitor.open('/orders/1', 'Order 1');
    for (const name of ['Help', 'Arc desk lamp', 'Pour-over kettle']) {
      await visitor.click(name);
      await visitor.reads('.sidebar:focus h2', name);
    }
    await visitor.click('Close');
    await visitor.reads('a:focus', 'Pour-over kettle');
  });

  it('gives focus to the heading if that link is gone', async () => {
    await visitor.open('/orders/1', 'Order 1');
    await visitor.click('Arc desk lamp');
    await visitor.reads('.sidebar h2', 'Arc desk lamp');
    await visitor.follow('Reports');
    await visitor.reads('h1:focus', 'Reports');
    await visitor.click('Close');
    await visitor.reads('.sidebar', null);
    await visitor.reads('h1:focus', 'Reports');
  });

  it('opens beside a page that was still loading', async () => {
    await visitor.open('/products', 'Products');
    await visitor.slowDownServer();
    await visitor.click('Orders');
    await visitor.serverIsAsked();
    await visitor.click('Help');
    await visitor.serverAnswers();
    await visitor.hasStack('/products /orders [/orders?_sidebar=/help]');
    await visitor.sees('Orders');
    await visitor.reads('.sidebar h2', 'Help');
  });

  it('is neither opened nor closed by "All orders"', async () => {
    await visitor.open('/orders?page=2', 'Orders');
    await visitor.page.evaluate(() => scrollTo(0, 300));
    await visitor.follow('Order 32');
    await visitor.click('Help');
    await visitor.reads('.sidebar h2', 'Help');
    await visitor.follow('All orders', 'Orders');
    await visitor.reads('.sidebar h2', 'Help');
    await until(() => visitor.page.evaluate(() => scrollY), 300);

    await visitor.follow('Order 33');
    await visitor.click('Close');
    await visitor.reads('.sidebar', null);
    await visitor.follow('All orders', 'Orders');
    await visitor.hasStack('[/orders?page=2] /orders/33?_sidebar=/help&page=2 /orders/33?page=2');
  });

  for (const width of [390, 1024, 1280]) {
    it(`leaves the end of a page within reach at ${width} px`, async () => {
      await visitor.page.setViewport({width, height: 640});
      for (const [path, heading, selector] of [
        ['/orders/1/edit', 'Edit order 1', '.actions .button'],
        ['/orders', 'Orders', 'tbody tr:last-child :is(a, .number)'],
      ] as const) {
        await visitor.open(`${path}?_sidebar=/help`, heading);
        const areFree = await visitor.page.$$eval(selector, elements =>
          elements.map(element => {
            element.scrollIntoView({block: 'start'});
            const {x, y, width, height} = element.getBoundingClientRect();
            return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
          }),
        );
        expect(areFree, path).to.eql([true, true]);
      }
    });
  }
});
