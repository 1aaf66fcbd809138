import {expect} from 'chai';
import {openLayer} from 'snapback-router/history';
import {PREFIXED, describeEach, type App} from '../support/app.js';

describeEach(PREFIXED, 'a layer, where the browser restores scroll positions', given => {
  async function givenTallPage(): Promise<App> {
    const app = await given('[/list]');
    app.window.document.body.style.height = '5000px';
    return app;
  }

  async function scrollOnceDrawn({window}: App): Promise<number> {
    for (let i = 0; i < 2; i++) await new Promise(resolve => window.requestAnimationFrame(resolve));
    return window.scrollY;
  }

  it('leaves the page where it was scrolled to while the layer was open', async () => {
    const app = await givenTallPage();
    const close = openLayer(app.history);
    app.window.scrollTo(0, 300);
    await close();
    expect(await scrollOnceDrawn(app)).to.equal(300);
  });

  it('lets the app scroll once it has closed, as a table of contents does', async () => {
    const app = await givenTallPage();
    await openLayer(app.history)();
    app.window.scrollTo(0, 700);
    expect(await scrollOnceDrawn(app)).to.equal(700);
  });
});
