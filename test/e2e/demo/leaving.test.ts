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
      [() => visitor.click('Order 2'), 'Push refused'],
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

  it('asks before Cancel discards, and takes the form out of the history', async () => {
    await visitor.click('Cancel', 'button');
    await visitor.answer('Keep editing');
    await visitor.hasStack(STACK);
    await visitor.click('Cancel', 'button');
    await visitor.answer('Discard');
    await visitor.hasStack('/ /orders [/orders/2] /reports');
    await visitor.reads('.note', 'None');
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

  it('offers no Discard for a save under way, and finishes the Back after it', async () => {
    await visitor.slowDownServer();
    await visitor.click('Save', 'button');
    await visitor.go(-2);
    await visitor.seesInDevtools('.asking .ref', '/orders');
    await visitor.reads('form button:disabled', 'Cancel');
    await visitor.reads('dialog', null);
    await visitor.serverAnswers();
    await visitor.hasStack('/ [/orders] /orders/2 /reports');
    await visitor.go(1);
    await visitor.reads('.note', 'Fragile');
  });

  it('finishes a click that waited for a save, and leaves no form behind it', async () => {
    await visitor.slowDownServer();
    await visitor.click('Save', 'button');
    await visitor.click('Products');
    await visitor.serverAnswers();
    await visitor.hasStack('/ /orders /orders/2 [/products]');
  });

  it('asks about a Back that waited for a save, if that fails', async () => {
    await visitor.slowDownServer();
    await visitor.click('Save', 'button');
    await visitor.click('Offline', 'switch');
    await visitor.go(-1);
    await visitor.seesInDevtools('.asking .ref', '/orders/2');
    await visitor.serverAnswers();
    await visitor.answer('Discard');
    await visitor.reads('.note', 'None');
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
    await visitor.hasStack('/ /orders [/orders/2] /reports');
  });
});
