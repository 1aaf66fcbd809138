import {until} from '../../support/wait.js';
import {HOME, Visitor} from './visitor.js';

describe('demo: by keyboard alone', () => {
  const visitor = Visitor.forEachTest();

  const focused = () =>
    visitor.page.evaluate(() => {
      const outer = document.activeElement!;
      const element = (outer.shadowRoot?.activeElement ?? outer) as HTMLInputElement;
      const label = element.labels?.[0]?.innerText.split('\n')[0];
      return (element.ariaLabel ?? label ?? element.textContent).trim();
    });

  async function tabTo(name: string): Promise<void> {
    for (let presses = 0; (await focused()) !== name; presses++) {
      if (presses === 100) throw new Error(`Tab never reaches "${name}".`);
      await visitor.page.keyboard.press('Tab');
    }
  }

  async function press(name: string, key: 'Enter' | 'Space' = 'Enter'): Promise<void> {
    await tabTo(name);
    await visitor.page.keyboard.press(key);
  }

  async function arrivesAt(heading: string): Promise<void> {
    await visitor.reads('h1:focus', heading);
    await visitor.reads('[aria-live]', `${heading} · Snapback Supply`);
  }

  it('walks through the whole app', async () => {
    const {keyboard} = visitor.page;
    await visitor.open('/', HOME);
    await press('Orders');
    await arrivesAt('Orders');

    // A change of query leaves focus where it is.
    await press('Page 2');
    await visitor.reads('tbody th', 'Order 25');
    await until(focused, 'Page 2');

    await press('Offline', 'Space');
    await press('Order 27');
    await arrivesAt('Order 27');
    await press('Offline', 'Space');
    await press('Try again');
    await visitor.reads('tbody th', 'Oak wall shelf');
    await visitor.reads('h1:focus', 'Order 27');
    await press('Oak wall shelf');
    await visitor.reads('.sidebar:focus h2', 'Oak wall shelf');
    await press('Close');
    await visitor.reads('.sidebar', null);
    await visitor.reads('a:focus', 'Oak wall shelf');

    await press('Edit');
    await arrivesAt('Edit order 27');
    await tabTo('Note');
    await keyboard.type('Fragile');

    // The safe answer has focus, Escape gives it too, and focus returns.
    for (const key of ['Enter', 'Escape'] as const) {
      await press('Back');
      await until(focused, 'Keep editing');
      await keyboard.press(key);
      await visitor.lastMoveIs('Back refused');
      await until(focused, 'Back');
    }

    await press('Reports');
    await visitor.isAsked();
    await press('Discard');
    await arrivesAt('Reports');

    await press('Billing');
    await arrivesAt('Sign in');
    await press('Sign in and continue');
    await arrivesAt('Billing');
    await visitor.hasStack(
      [
        '/ /orders /orders?page=2 /orders/27?page=2',
        '/orders/27?_sidebar=/products/shelf&page=2 /orders/27?page=2',
        '/orders/27/edit?page=2 /reports [/billing]',
      ].join(' '),
    );
  });

  it('gives focus back when a product or the cart closes, by Escape or by Back', async () => {
    await visitor.open('/products', 'Products');
    for (const opener of ['Wool blanket $118.00', 'Cart 0']) {
      for (const close of [() => visitor.page.keyboard.press('Escape'), () => visitor.go(-1)]) {
        await press(opener);
        await visitor.reads('dialog :focus', 'Close');
        await close();
        await visitor.reads('dialog', null);
        await until(focused, opener);
        await visitor.hasStack(
          opener === 'Cart 0' ? '[/products] /products' : '[/products] /products/blanket',
        );
      }
    }
  });
});
