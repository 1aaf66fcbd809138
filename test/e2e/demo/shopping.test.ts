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
      await visitor.reads('[role=alert]', 'Not ordered: the server did not answer.');
      await visitor.click('Offline', 'switch');
      await visitor.page.click('form .primary', {count: 2});
      await visitor.sees('Thank you');
      await visitor.follow('Orders');
      await visitor.reads('.pager span', '97 found');
    });

    it('lets a user who left while it ordered stay where they are', async () => {
      await visitor.page.$eval('form', form => {
        form.requestSubmit();
        document.querySelector<HTMLElement>('.brand')!.click();
      });
      await visitor.reads('.cart', 'Cart 0');
      await visitor.hasStack('/products [/]');
    });

    it('ends when the cart is emptied', async () => {
      await visitor.click('Cart 1', 'button');
      await visitor.follow('Empty the cart', 'Products', 'button');
      await visitor.hasStack('[/products] /products');
    });
  });
});
