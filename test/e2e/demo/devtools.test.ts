import {Visitor} from './visitor.js';

describe('demo: the devtools', () => {
  const visitor = Visitor.forEachTest();

  it('show a Back while it is asked about, and then who refused it', async () => {
    await visitor.open('/orders/2', 'Order 2');
    await visitor.follow('Edit', 'Edit order 2');
    await visitor.seesInDevtools('.matches li', 'route', 'orders', 'id', 'edit');
    await visitor.page.locator('textarea').fill('Fragile');

    await visitor.click('Back', 'button');
    await visitor.isAsked();
    await visitor.seesInDevtools('.asking .ref', '/orders/2');
    await visitor.answer('Keep editing');
    await visitor.seesInDevtools('.refused .ref', '/orders/2');
    await visitor.seesInDevtools('.current .ref', '/orders/2/edit');
    await visitor.seesInDevtools('.reason', 'by a blocker of route.orders.id.edit');
    await visitor.hasStack('/orders/2 [/orders/2/edit]');
  });

  it("show the cart's layer and a product's mask", async () => {
    await visitor.open('/products', 'Products');
    await visitor.click('Cart 0', 'button');
    await visitor.seesInDevtools('.current .layer', 'layer');
    await visitor.click('Close', 'button');
    await visitor.seesInDevtools('.layer');

    await visitor.click('Birch stool $76.00');
    await visitor.seesInDevtools('.ref', '/products', '/products?_modal=/stool');
    await visitor.seesInDevtools('.detail', 'mask /products/stool');
  });

  it('start folded on a phone, and open by keyboard', async () => {
    await visitor.page.setViewport({width: 390, height: 700});
    await visitor.open('/reports', 'Reports');
    await visitor.reads('snapback-devtools[open]', null);
    await visitor.page.focus('snapback-devtools >>> .toggle');
    await visitor.page.keyboard.press('Enter');
    await visitor.seesInDevtools('.current .ref', '/reports');
  });
});
