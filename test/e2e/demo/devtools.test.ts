import {expect} from 'chai';
import {until} from '../../support/wait.js';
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

  it('log a drawer that Back closes, and grey the entry that it leaves', async () => {
    await visitor.open('/products', 'Products');
    await visitor.click('Cart 0', 'button');
    await visitor.lastMoveIs('Open layer done');
    await visitor.go(-1);
    await visitor.lastMoveIs('Back from layer done');
    await visitor.seesInDevtools('.dead .ref', '/products');
  });

  it('grey the entry of a refused hash, under the engine alone', async () => {
    const colorOf = (selector: string) =>
      visitor.page.$eval(`snapback-devtools >>> ${selector}`, ref => getComputedStyle(ref).color);
    await visitor.open('/plain/', 'The engine, with no framework');
    await visitor.follow('Label', 'Shipping label');
    await visitor.page.locator('textarea').fill('Twelve boxes');
    await visitor.page.evaluate(`location.hash = '/about'`);
    await visitor.answer('Keep editing');
    await visitor.hasStack('/plain/ [/plain/#/label] /plain/#/about');
    await visitor.seesInDevtools('.dead .ref', '/about');
    expect(await colorOf('.dead .ref')).not.to.equal(await colorOf('.entry:first-child .ref'));
  });

  it('stay usable while a modal dialog is open, and leave it open', async () => {
    await visitor.open('/products', 'Products');
    await visitor.click('Cart 0', 'button');
    await visitor.seesInDevtools('.current .layer', 'layer');
    await visitor.page.click('snapback-devtools >>> .status');
    await visitor.seesInDevtools('.current .layer', 'layer');
    await visitor.page.click('snapback-devtools >>> [aria-label=Back]');
    await visitor.lastMoveIs('Back from layer done');
    await visitor.reads('dialog', null);
  });

  it('keep focus on their Back button, through a move and through a dialog', async () => {
    const focused = () =>
      visitor.page.$eval('snapback-devtools', host => host.shadowRoot!.activeElement?.ariaLabel);
    await visitor.open('/orders/2', 'Order 2');
    await visitor.follow('Edit', 'Edit order 2');
    await visitor.page.locator('textarea').fill('Fragile');
    await visitor.page.focus('snapback-devtools >>> [aria-label=Back]');
    await visitor.page.keyboard.press('Enter');
    await visitor.answer('Keep editing');
    await until(focused, 'Back');
    await visitor.page.keyboard.press('Enter');
    await visitor.answer('Discard');
    await visitor.sees('Order 2');
    await until(() => visitor.page.$eval('body > [aria-live]', node => !!node.textContent), true);
    expect(await focused()).to.equal('Back');
  });

  it("fit in a phone's margin while folded, and beside the page in a low window", async () => {
    const box = () =>
      visitor.page.$eval('snapback-devtools >>> aside', panel => {
        const {left, top} = panel.getBoundingClientRect();
        return {left, top};
      });
    await visitor.page.setViewport({width: 390, height: 700});
    await visitor.open('/reports', 'Reports');
    expect((await box()).left).to.equal(390 - 16);
    await visitor.page.setViewport({width: 720, height: 340});
    await visitor.page.click('snapback-devtools >>> .toggle');
    expect(await box()).to.eql({left: 432, top: 0});
  });

  it("cover none of a phone's buttons while folded, however the page is scrolled", async () => {
    const {page} = visitor;
    await page.setViewport({width: 390, height: 700});
    await visitor.open('/products/kettle', 'Pour-over kettle');
    await page.click('.product button');
    await visitor.click('Cart 1', 'button');
    await visitor.follow('Check out', 'Delivery');
    await page.type('[type=text]', 'Here\n');
    await visitor.click('Offline', 'switch');
    await visitor.click('Place order', 'button');
    await page.waitForSelector('[role=alert] button');

    const left = await page.$eval('>>> .toggle', toggle => toggle.getBoundingClientRect().left);
    for (const name of ['Place order', 'Dismiss']) {
      const box = (await (await page.$(`::-p-aria(${name})`))!.boundingBox())!;
      expect(box.x + box.width, name).to.be.at.most(left);
    }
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
