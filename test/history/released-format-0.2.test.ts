import {expect} from 'chai';
import {entryState, restoreScroll} from 'snapback-router/history';
import type {Popup} from '../support/popup.js';
import {until} from '../support/wait.js';
import {CLOSED_LAYER} from './fixtures/0.2.0/closed-layer.js';
import type {StoredTab} from './fixtures/0.2.0/fixture.js';
import {MASKS} from './fixtures/0.2.0/masks.js';
import {OPEN_LAYERS} from './fixtures/0.2.0/open-layers.js';
import {REMOVAL} from './fixtures/0.2.0/removal.js';
import {VISITS} from './fixtures/0.2.0/visits.js';
import {ONE_OF_EACH, baseOf, describeEach, type App} from './support/app.js';

const WITH_TAB = ONE_OF_EACH.filter(setup => setup.open);

const stateOf = (app: App, key = 'draft') => entryState(app.history, key).get();
const snapshotOf = (app: App) => JSON.parse(JSON.stringify(app.history.snapshot));

for (const kind of ['keys', 'positions'] as const) {
  describeEach(WITH_TAB, `a tab that 0.2.0 filled and knew by ${kind}`, (given, setup) => {
    /** Rebuilds the tab. Only the origin and the browser's keys are this tab's own. */
    async function open({entries, index, storage, snapshots}: StoredTab): Promise<App> {
      const app = await given('[/a]');
      app.history.dispose();
      const base = app.window.location.origin + baseOf(setup);
      const localize = (text: string) => text.replaceAll('https://app.test', base);
      const firstOfSecondDocument = snapshots[1] && snapshots[0]!.entries.length;
      let items = localize(JSON.stringify(storage));

      for (const [i, {url, key, state}] of entries.entries()) {
        if (i === firstOfSecondDocument)
          await load(app, () => app.window.location.assign(localize(url)));
        const write = i && i !== firstOfSecondDocument ? 'pushState' : 'replaceState';
        app.window.history[write](state, '', localize(url));
        if (key) items = items.replaceAll(key, app.window.navigation?.currentEntry!.key ?? key);
      }
      if (index < entries.length - 1) await app.travel(index - entries.length + 1);
      for (const [name, item] of Object.entries(JSON.parse(items))) {
        app.window.sessionStorage.setItem(name, JSON.stringify(item));
      }
      await app.reload();
      return app;
    }

    it('has its masks, data and entry state', async () => {
      const app = await open(MASKS[kind]);
      expect(snapshotOf(app)).to.eql(MASKS[kind].snapshots[0]);
      expect(stateOf(app)).to.eql({text: 'Héllo', to: null});
      await app.refuses(-1);
      await app.goes(-1, '/list [/gallery?photo=7] /note /help', '/list [/photos/7] /note /help');
      await app.goes(-1, '[/list] /gallery?photo=7 /note /help', '[/list] /photos/7 /note /help');
      expect([stateOf(app), stateOf(app, 'rows')]).to.eql(['Dear all,', [1, 4]]);
      expect(snapshotOf(app).entries).to.eql(MASKS[kind].snapshots[0]!.entries);
    });

    it('closes its layers, and keeps what was written under them', async () => {
      const app = await open(OPEN_LAYERS[kind]);
      await until(() => app.actual.split(' ', 2), ['/a', '[/b?filter=red]']);
      expect(snapshotOf(app)).to.eql(OPEN_LAYERS[kind].snapshots[0]);
      expect(stateOf(app)).to.equal('Under the menu');
      await app.history.back();
      expect(app.believed).to.equal('[/a] /b?filter=red');
    });

    for (const [name, fixture, draft] of [
      ['a closed layer', CLOSED_LAYER[kind], 'After the menu'],
      ['a removal', REMOVAL[kind], 'Kept'],
    ] as const) {
      it(`takes the dead entry of ${name} for no page`, async () => {
        const app = await open(fixture);
        const {actual, believed} = app;
        await app.goes(1, believed, actual);
        expect([snapshotOf(app), stateOf(app), app.heard]).to.eql([
          fixture.snapshots[0],
          draft,
          [],
        ]);
      });
    }

    // Only a real tab has a layout, and more than one document.
    if (typeof window !== 'object') return;

    it('has its scroll positions', async () => {
      const app = await open(MASKS[kind]);
      app.window.document.body.innerHTML = '<div style="height: 5000px"></div>';
      (app.tab as Popup).cleanups.push(restoreScroll(app.history));
      for (const top of [700, 300]) {
        await until(() => app.window.scrollY, top);
        await app.travel(-1);
      }
      await until(() => app.window.scrollY, 1500);
    });

    it('has each of its visits', async () => {
      const [first, second] = VISITS[kind].snapshots;
      const app = await open(VISITS[kind]);
      expect(snapshotOf(app)).to.eql(second);
      await app.history.back();
      expect(stateOf(app)).to.equal('Second visit');

      await load(app, () => app.window.history.back());
      app.start();
      expect([snapshotOf(app), stateOf(app)]).to.eql([first, 'Before leaving']);
      await app.history.back();
      expect(stateOf(app)).to.equal('First visit');
    });
  });
}

async function load(app: App, leave: () => void): Promise<void> {
  const {document} = app.window;
  leave();
  await (app.tab as Popup).loaded(document);
}
