import {Visitor} from './visitor.js';

const LAMP = 'Arc desk lamp';
const LAMP_TILE = `${LAMP} $89.00`;

describe('demo: shopping', () => {
  const visitor = Visitor.forEachTest();

  describe('a product', () => {
    beforeEach(async () => {
      await visitor.open('/products', 'Products');
      await visitor.click(LAMP_TILE);
      await visitor.reads('dialog:modal h2', LAMP);
    });

    it('opens over the list under its own address, again after Back and Forward', async () => {
      await visitor.sees('Products');
      await visitor.reads('a[href="/products/lamp"] strong', LAMP);
      await visitor.hasStack('/products [/products/lamp]');
      await visitor.go(-1);
      await visitor.reads('dialog', null);
      await visitor.go(1);
      await visitor.reads('dialog:modal h2', LAMP);
      await visitor.sees('Products');
      await visitor.click('Close', 'button');
      await visitor.reads('dialog', null);
      await visitor.hasStack('[/products] /products/lamp');
    });

    it('is a page of its own after a reload', async () => {
      await visitor.page.reload();
      await visitor.sees(LAMP);
      await visitor.reads('dialog', null);
      await visitor.follow('All products', 'Products');
      await visitor.hasStack('[/products] /products/lamp');
    });
  });

  it('opens a product by a double click, and closes it by a click beside it', async () => {
    await visitor.open('/products', 'Products');
    await visitor.doubleClick(LAMP_TILE, () => visitor.reads('dialog:modal h2', LAMP));
    await visitor.click('Add to cart', 'button');
    await visitor.reads('dialog output', '1 in your cart');
    await visitor.page.mouse.click(5, 400);
    await visitor.hasStack('[/products] /products/lamp');
  });

  it('sells no more than the stock, also in two orders', async () => {
    await visitor.open('/products/kettle', 'Pour-over kettle');
    await visitor.page.click('.product button', {count: 2});
    await visitor.reads('output', '2 in your cart');
    for (let clicks = 0; clicks < 7; clicks++) await visitor.page.click('.product button');
    await visitor.click('Cart 8', 'button');
    await visitor.follow('Check out', 'Delivery');
    await visitor.page.type('[type=text]', 'Here\n');
    await visitor.follow('Place order', 'Thank you', 'button');
    await visitor.go(-1);
    await visitor.reads('.facts div:last-child dd', '0');
    await visitor.page.click('.product [aria-disabled=true]');
    await visitor.reads('.cart', 'Cart 0');
  });

  it('thanks nobody for an order that they have not placed', async () => {
    await visitor.open('/thanks/9999', 'Order 9999');
    await visitor.reads('.empty', 'There is no such order.');
  });

  it('closes a product that has no list behind it', async () => {
    await visitor.open('/products?_modal=/nothing', 'Products');
    await visitor.reads('dialog:modal h2', 'No such product');
    await visitor.click('Close', 'button');
    await visitor.hasStack('[/products]');
  });

  it('closes the cart on Back, and leaves the page on the next Back', async () => {
    await visitor.open('/reports', 'Reports');
    await visitor.follow('Products');
    await visitor.click('Cart 0', 'button');
    await visitor.hasStack('/reports /products [/products]');
    await visitor.go(-1);
    await visitor.reads('dialog', null);
    await visitor.sees('Products');
    await visitor.go(-1);
    await visitor.sees('Reports');
  });

  it('has no checkout for an empty cart', async () => {
    await visitor.open('/checkout/review', 'Products');
  });

  describe('the checkout', () => {
    beforeEach(async () => {
      await visitor.open('/products', 'Products');
      await visitor.click(LAMP_TILE);
      await visitor.click('Add to cart', 'button');
      await visitor.click('Close', 'button');
      await visitor.click('Cart 1', 'button');
      await visitor.follow('Check out', 'Delivery');
      await visitor.page.locator('[type=text]').fill('1 Harbour Road');
      await visitor.follow('Continue', 'Review your order', 'button');
      await visitor.hasStack('/products /checkout/delivery [/checkout/review]');
    });

    it('vanishes once it is done, also after a reload', async () => {
      await visitor.page.reload();
      await visitor.follow('Place order', 'Thank you', 'button');
      await visitor.hasStack('/products [/thanks/97]');
      await visitor.reads('.cart', 'Cart 0');
      await visitor.follow('Open order 97', 'Order 97');
      await visitor.reads('.facts div:last-child dd', 'Deliver to 1 Harbour Road');
    });

    it('vanishes when it is cancelled, and keeps the cart', async () => {
      await visitor.follow('Cancel', 'Products', 'button');
      // A browser cannot drop every entry ahead, so a dead one stays.
      await visitor.hasStack('[/products] /products');
      await visitor.reads('.cart', 'Cart 1');
    });

    it('stays when the order fails, and orders once for a double click', async () => {
      await visitor.click('Offline', 'switch');
      await visitor.click('Place order', 'button');
      await visitor.reads('[role=alert] p', 'Not ordered: the server did not answer.');
      await visitor.click('Offline', 'switch');
      await visitor.page.click('form .primary', {count: 2});
      await visitor.sees('Thank you');
      await visitor.follow('Orders');
      await visitor.reads('.pager span', '97 found');
    });

    it('takes no blank address', async () => {
      await visitor.go(-1);
      await visitor.page.locator('[type=text]').fill('  ');
      await visitor.click('Continue', 'button');
      await visitor.reads('input:invalid:focus', '  ');
      await visitor.open('/checkout/review', 'Delivery');
    });

    it('cannot be cancelled while it orders, and orders once after Back and Forward', async () => {
      await visitor.slowDownServer();
      await visitor.click('Place order', 'button');
      await visitor.reads('form button:disabled', 'Cancel');
      await visitor.go(-1);
      await visitor.sees('Delivery');
      await visitor.reads('form button:disabled', 'Cancel');
      await visitor.go(1);
      await visitor.sees('Review your order');
      await visitor.click('Ordering…', 'button');
      await visitor.serverAnswers();
      await visitor.hasStack('/products [/thanks/97]');
      await visitor.follow('Orders');
      await visitor.reads('.pager span', '97 found');
    });

    it('tells a user who left while it ordered, and lets them stay', async () => {
      await visitor.slowDownServer();
      await visitor.click('Place order', 'button');
      await visitor.follow('Reports');
      await visitor.serverAnswers();
      await visitor.reads('[role=alert] p', 'Order 97 is placed.');
      await visitor.hasStack('/products [/reports]');
      await visitor.click('Dismiss', 'button');
      await visitor.reads('h1:focus', 'Reports');
    });

    it('lets a user who is on the way out arrive, at a list with the new order', async () => {
      await visitor.slowDownServer();
      await visitor.click('Place order', 'button');
      await visitor.click('Orders');
      await visitor.page.evaluate('requests.shift()()');
      // The page stays until the list has loaded, with nothing left to order.
      await visitor.click('Place order', 'button');
      await visitor.serverAnswers();
      await visitor.hasStack('/products [/orders]');
      await visitor.reads('.pager span', '97 found');
    });

    it('leaves no step behind when the cart is emptied on another page', async () => {
      await visitor.follow('Products');
      await visitor.click('Cart 1', 'button');
      await visitor.click('Empty the cart', 'button');
      await visitor.hasStack('[/products] /products');
    });

    it('ends when the cart is emptied', async () => {
      await visitor.click('Cart 1', 'button');
      await visitor.follow('Empty the cart', 'Products', 'button');
      await visitor.hasStack('[/products] /products');
    });
  });
});
