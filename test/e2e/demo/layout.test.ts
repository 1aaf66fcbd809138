import {expect} from 'chai';
import {HOME, Visitor} from './visitor.js';

describe('demo: the layout', () => {
  const visitor = Visitor.forEachTest();

  it('stays where it is scrolled to while Shift+Tab walks the sticky bar', async () => {
    const {page} = visitor;
    await visitor.open('/orders', 'Orders');
    await page.evaluate(() => scrollTo(0, 500));
    await page.$eval('button.cart', cart => cart.focus({preventScroll: true}));
    await page.keyboard.down('Shift');
    for (let presses = 0; presses < 7; presses++) await page.keyboard.press('Tab');
    await visitor.reads(':focus', 'Orders');
    expect(await page.evaluate(() => scrollY)).to.equal(500);
  });

  for (const [width, fontSize] of [
    [320, 16],
    [320, 32],
    [1024, 32],
  ] as const) {
    it(`fits ${width} px with the browser's text size at ${fontSize} px`, async () => {
      const {page} = visitor;
      await page.setViewport({width, height: 640});
      await page.emulateMediaFeatures([{name: 'prefers-reduced-motion', value: 'reduce'}]);
      const cdp = await page.createCDPSession();
      await cdp.send('Page.setFontSizes', {fontSizes: {standard: fontSize, fixed: fontSize}});

      async function fits(name: string): Promise<void> {
        const overflowing = await page.$$eval('html, .top-bar, main, .card, dialog', boxes =>
          boxes
            .filter(box => box.scrollWidth > box.clientWidth || box.getBoundingClientRect().x < 0)
            .map(box => `${box.localName}.${box.className}`),
        );
        expect(overflowing, name).to.eql([]);
      }

      await visitor.open('/', HOME);
      await fits('home');
      await visitor.follow('Reports');
      await page.waitForSelector('.chart');
      await fits('reports');
      await visitor.follow('Orders');
      await fits('orders');
      await visitor.open('/orders/1/edit?_sidebar=/help', 'Edit order 1');
      await fits('form');
      await visitor.open('/products?_modal=/blanket', 'Products');
      await visitor.click('Add to cart', 'button');
      await fits('product');
      await visitor.click('Close', 'button');
      await visitor.click('Cart 1', 'button');
      await visitor.reads('dialog h2', 'Your cart');
      await fits('cart');
      await visitor.follow('Check out', 'Delivery');
      await fits('delivery');
    });
  }
});
