import {expect} from 'chai';
import {BrowserHistory} from 'snapback-router/history';
import {expectConsole} from '../support/console.js';
import {DONE, PREFIXED, describeEach, type App} from './support/app.js';

describeEach(PREFIXED, 'two histories that disagree about a write', given => {
  let app: App;
  let newer: BrowserHistory;
  beforeEach(async () => {
    app = await given('/a [/b]');
    expectConsole('warn', 'dispose()');
    newer = new BrowserHistory({window: app.window, prefix: '/tab'});
  });
  afterEach(() => newer.dispose());

  for (const [method, stack] of [
    ['push', '/a /b [/x]'],
    ['replace', '/a [/x]'],
  ] as const) {
    it(`keep a ${method} of the newer one, which the older one refuses`, async () => {
      app.history.guard(() => false);
      expect(await newer[method]('/x')).to.eql(DONE);
      await app.expect(stack);
      expect([newer.ref, app.heard]).to.eql(['/x', []]);
    });
  }

  it('both go back on a replace of the older one, which the newer one refuses', async () => {
    newer.guard(() => false);
    await app.history.replace('/x');
    await app.expect('/a [/b]');
    expect(newer.ref).to.equal('/b');
  });
});
