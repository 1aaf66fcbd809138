import {expect} from 'chai';
import {entryState, openLayer, removeEntries} from 'snapback-router/history';
import {expectError} from '../../support/errors.js';
import {DONE, ONE_OF_EACH, VETOED, describeEach} from '../support/app.js';

const under = (path: string) => (entry: {ref: string}) => entry.ref.startsWith(path);

/** Before, what is removed, `to`, the snapshot after, and the tab after if that differs. */
const JOBS: [string, string, string | undefined, string, string?][] = [
  ['/cart /pay/1 [/pay/2]', '/pay', '/thanks', '/cart [/thanks]'],
  ['/cart /pay/1 [/pay/2]', '/pay', undefined, '[/cart]', '[/cart] /cart'],
  ['/home /list /item/7 [/list]', '/item/7', undefined, '/home [/list]'],
  ['/me/a /help [/me/b] /me/c', '/me', '/sign-in', '/help [/sign-in]'],
  ['/me/a [/me/b] /me/c', '/me', '/sign-in', '[/sign-in]', '[/sign-in] /sign-in'],
  ['[/me]', '/me', '/sign-in', '[/sign-in]'],
  ['[/x] /a /x /b', '/x', undefined, '[/a] /b'],
  ['/a /x [/b] /x /c', '/x', undefined, '/a [/b] /c'],
  ['/a [/x] /b', '/x', '/y', '/a [/y]'],
  ['/home /list [/item]', '/item', '/list', '/home [/list]'],
];

describeEach(ONE_OF_EACH, 'removeEntries()', (given, setup) => {
  for (const [before, path, to, after, tab = after] of JOBS) {
    it(`turns ${before} into ${after} in one move`, async () => {
      const app = await given(before);
      expect(await removeEntries(app.history, under(path), {to})).to.eql(DONE);
      expect([app.believed, app.actual]).to.eql([after, setup.open ? tab : after]);
      expect(app.heard.map(change => change.action)).to.eql(['restore']);
    });
  }

  it('merges neighbours into the current entry, else the earlier, and keeps the rest', async () => {
    const app = await given('[/a]');
    const {history} = app;
    for (const [i, ref] of ['/x', '/a', '/b', '/x', '/b'].entries()) await history.push(ref, i);
    entryState(history, 'note').set('kept');
    const {entries} = history.snapshot;
    await removeEntries(history, under('/x'));
    expect(history.snapshot.entries).to.eql([entries[0], entries[5]]);
    expect(entryState(history, 'note').get()).to.equal('kept');
  });

  it('can be refused, and does nothing if nothing passes', async () => {
    const app = await given('/a /x [/b]');
    app.history.guard(async () => false);
    expect(await removeEntries(app.history, under('/x'))).to.eql(VETOED);
    expect(await removeEntries(app.history, under('/none'))).to.eql(DONE);
    await app.expect('/a /x [/b]');
  });

  it('changes nothing if the test throws, or nothing would be left', async () => {
    const app = await given('/a [/b]');
    expect(() => removeEntries(app.history, () => expect.fail('broken'))).to.throw('broken');
    expectError(() => removeEntries(app.history, () => true), 'invalid-argument');
    expectError(() => removeEntries(app.history, () => true, {to: '//host'}), 'invalid-ref');
    await app.expect('/a [/b]');
  });

  it('takes the entry of an open layer along', async () => {
    const app = await given('/a [/me]');
    openLayer(app.history);
    await removeEntries(app.history, under('/me'), {to: '/sign-in'});
    await app.expect('/a [/sign-in]');
  });

  if (!setup.open) return;

  it('leaves a dead entry that Forward snaps back from unnoticed, also after a reload', async () => {
    const app = await given('/cart /pay/1 [/pay/2]');
    await removeEntries(app.history, under('/pay'));
    for (let i = 0; i < 2; i++) {
      app.heard = [];
      const questions = app.hold();
      await app.goes(1, '[/cart]', '[/cart] /cart');
      expect([questions, app.heard]).to.eql([[], []]);
      await app.reload();
    }
    await app.history.push('/x');
    await app.expect('/cart [/x]');
  });

  it("wipes the address that a closed layer's entry kept of a page since replaced", async () => {
    const app = await given('/a [/me]');
    await openLayer(app.history)();
    await app.history.replace('/sign-in');
    await removeEntries(app.history, under('/me'));
    expect([app.actual, ...app.heardRefs]).to.eql(['/a [/sign-in]', '/sign-in']);
  });

  for (const before of ['/a [/secret]', '/secret/1 [/secret/2]']) {
    it(`leaves nothing of a removed entry in the storage, from ${before}`, async () => {
      const app = await given(before);
      entryState(app.history, 'note').set('secret');
      await app.reload();
      await removeEntries(app.history, under('/secret'), {to: '/b'});
      expect(app.window.sessionStorage.getItem('snapback-router'))
        .to.include('/b')
        .and.not.include('secret');
    });
  }
});
