import {expect} from 'chai';
import {removeEntries} from 'snapback-router/history';
import {FORMAT_1, LONG} from './fixtures/format-1.js';
import {ONE_OF_EACH, baseOf, describeEach, type App} from './support/app.js';

const WITH_TAB = ONE_OF_EACH.filter(setup => setup.open);

describeEach(WITH_TAB, 'a tab that 0.1.0 filled', (given, setup) => {
  /** Rebuilds the tab from a fixture. Only the origin is this tab's own. */
  async function open({states, storage}: (typeof FORMAT_1)['keys' | 'positions']): Promise<App> {
    const app = await given('[/a]');
    app.history.dispose();
    const {history, location, sessionStorage} = app.window;
    const record = JSON.stringify(storage).replaceAll(
      'https://app.test',
      location.origin + baseOf(setup),
    );
    const {slots} = JSON.parse(record).visits[0];
    states.forEach((state, i) =>
      history[i ? 'pushState' : 'replaceState'](state, '', slots[i].url),
    );
    await app.travel(-2);
    sessionStorage.setItem('snapback-router', record);
    await app.reload();
    return app;
  }

  for (const [kind, fixture] of Object.entries(FORMAT_1)) {
    it(`opens whole, if it was known by ${kind}`, async () => {
      const app = await open(fixture);
      await app.expect('/a [/b?q=1#top] /c /d');
      for (const delta of [-1, 2]) await app.refuses(delta);
      expect(JSON.parse(JSON.stringify(app.history.snapshot))).to.eql(fixture.snapshot);
      await app.goes(-1, '[/a] /b?q=1#top /c /d');
      expect(app.window.history.state).to.include({theirs: true});
    });
  }

  it('keeps data that only the tab holds through a removal', async () => {
    const app = await open(FORMAT_1.positions);
    await removeEntries(app.history, ({ref}) => ref === '/c');
    await app.expect('/a [/b?q=1#top] /d');
    await app.reload();
    await app.goes(1, '/a /b?q=1#top [/d]');
    expect(app.heard[0]!.to.data).to.equal(LONG);
  });
});
