import {expect} from 'chai';
import type {Dialog} from 'puppeteer';
import {HOME, Visitor} from './visitor.js';

const STACK = '/ /orders /orders/2 [/orders/2/edit] /reports';

describe('demo: leaving an edited order', () => {
  const visitor = Visitor.forEachTest();

  beforeEach(async () => {
    await visitor.open('/', HOME);
    await visitor.follow('Orders');
    await visitor.follow('Order 2');
    await visitor.follow('Edit', 'Edit order 2');
    await visitor.follow('Reports');
    await visitor.go(-1);
    await visitor.page.locator('textarea').fill('Fragile');
  });

  it('leaves history exactly as it was after each refusal', async () => {
    const ids = await visitor.entryIds();
    for (const [leave, headline] of [
      [() => visitor.go(-1), 'Back refused'],
      [() => visitor.go(1), 'Forward refused'],
      [() => visitor.go(-3), 'Back ×3 refused'],
      [() => visitor.click('Cancel'), 'Push refused'],
    ] as const) {
      await leave();
      await visitor.answer('Keep editing');
      await visitor.lastMoveIs(headline);
      await visitor.hasStack(STACK);
      await visitor.reads('textarea', 'Fragile');
    }
    expect(await visitor.entryIds()).to.eql(ids);
  });

  it('goes where the jump led on Discard, and keeps the forward entries', async () => {
    await visitor.go(-2);
    await visitor.answer('Discard');
    await visitor.sees('Orders');
    await visitor.hasStack('/ [/orders] /orders/2 /orders/2/edit /reports');
  });

  it('asks once for Back pressed twice', async () => {
    await visitor.go(-1);
    await visitor.isAsked();
    await visitor.go(-1);
    await visitor.seesInDevtools('.asking .ref', '/orders');
    await visitor.answer('Keep editing');
    await visitor.hasStack(STACK);
  });

  it('drops the question when Forward returns to the form', async () => {
    await visitor.go(-1);
    await visitor.isAsked();
    await visitor.go(1);
    await visitor.reads('dialog', null);
    await visitor.hasStack(STACK);
  });

  it('has the browser ask before a reload', async () => {
    const asked = new Promise<Dialog>(resolve => visitor.page.once('dialog', resolve));
    await visitor.page.click('h1');
    await visitor.page.evaluate(() => void setTimeout(() => location.reload()));
    const dialog = await asked;
    expect(dialog.type()).to.equal('beforeunload');
    await dialog.dismiss();
    await visitor.reads('textarea', 'Fragile');
  });

  it('opens the sidebar without asking', async () => {
    await visitor.click('Help');
    await visitor.reads('.sidebar h2', 'Help');
    await visitor.reads('textarea', 'Fragile');
  });

  it('finishes a Back that is held when a save ends', async () => {
    // The save starts second, so that it cannot end before the Back is held.
    await visitor.go(-2);
    await visitor.isAsked();
    await visitor.page.$eval('form', form => form.requestSubmit());
    await visitor.sees('Orders');
    await visitor.hasStack('/ [/orders] /orders/2 /orders/2/edit /reports');
    await visitor.go(1);
    await visitor.reads('.facts div:last-child dd', 'Fragile');
  });

  it('keeps guarding after a failed save, and leaves without asking after a good one', async () => {
    await visitor.click('Offline', 'switch');
    await visitor.click('Save', 'button');
    await visitor.reads('[role=alert]', 'Not saved: the server did not answer.');
    await visitor.go(-1);
    await visitor.answer('Keep editing');
    await visitor.hasStack(STACK);

    await visitor.click('Offline', 'switch');
    await visitor.click('Save', 'button');
    await visitor.reads('.facts div:last-child dd', 'Fragile');
    await visitor.hasStack('/ /orders /orders/2 /orders/2/edit [/orders/2]');
  });
});
