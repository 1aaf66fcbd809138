import {expect} from 'chai';
import {
  forgetUser,
  openLayer,
  removeEntries,
  setUser,
  type IHistory,
} from 'snapback-router/history';
import {afterTest, deferred} from '../router/setup.js';
import {openWindow} from '../support/popup.js';
import {until} from '../support/wait.js';
import {mount} from './support/mount.js';

describe("the devtools' log of layers", () => {
  it('has a line for each that opens and closes, however it closes', async () => {
    const {history, moves, texts} = mount();
    await openLayer(history)();
    openLayer(history);
    await history.back();
    openLayer(history);
    await history.push('/a');
    await until(moves, [
      'Close layer / done',
      'Push /a done',
      'Open layer / done',
      'Back from layer / done',
      'Open layer / done',
      'Close layer / done',
      'Open layer / done',
    ]);
    expect(texts('.status strong')).to.eql(['Push done']);
  });

  it('shows a layer that thinks, and then refuses', async () => {
    const {history, moves} = mount();
    const answer = deferred<boolean>();
    openLayer(history, {canClose: () => answer.promise});
    void history.back();
    await until(() => moves()[0], 'Back from layer / pending');
    answer.resolve(false);
    await until(() => moves()[0], 'Back from layer / vetoed');
    await history.push('/a');
    await until(() => moves()[0], 'Push /a vetoed by a layer');
  });
});

describe("the devtools' log of refusals", () => {
  it('tells a question from the move that follows it', async () => {
    const {history, moves} = mount();
    await history.ask('push', '/a', ref => void history.push(ref));
    await until(moves, ['Push /a done', 'Ask to push /a done']);
  });

  it('names a guard whose function has a name', async () => {
    const {history, moves} = mount();
    history.guard(function keepForm() {
      return false;
    });
    await history.push('/a');
    await until(moves, ['Push /a vetoed by the guard keepForm']);
  });
});

describe("the devtools' log of private addresses", () => {
  const isPrivate = ({ref}: {ref: string}) => ref.startsWith('/me');

  async function visit() {
    const panel = mount();
    const {history} = panel;
    history.guard(({to}) => {
      if (to.ref === '/broken') throw new Error('No /me/key');
      return to.ref === '/old' ? {redirect: '/me/a'} : to.ref !== '/me/refused';
    });
    for (const ref of ['/help', '/broken', '/old', '/me/refused', '/me/b']) await history.push(ref);
    const shows = (text: string) => panel.root.innerHTML.includes(text);
    await until(() => shows('/me/b'), true);
    return {...panel, shows};
  }

  it('keeps only what the stack still has after a removal', async () => {
    const {history, moves, shows} = await visit();
    await removeEntries(history, isPrivate, {to: '/sign-in'});
    await until(() => [moves()[0], shows('/me')], ['Restore /sign-in done', false]);
    expect(moves().slice(-2)).to.eql(['Push address erased failed', 'Push /help done']);
  });

  it('is erased by a removal that finds no entry, since a replace took it', async () => {
    const {history, shows} = mountedOn('/me/a');
    await history.replace('/sign-in');
    await until(() => shows('/me'), true);
    await removeEntries(history, isPrivate);
    await until(() => shows('/me'), false);
  });

  for (const [name, change] of [
    ['a sign-out', forgetUser],
    ['a change of user', (history: IHistory) => setUser(history, 'bob')],
  ] as const) {
    it(`is erased by ${name}, with the check that follows it`, async () => {
      const {history, moves, shows} = mountedOn('/me/a');
      setUser(history, 'ada');
      history.guard(({to}) => !isPrivate(to) || {redirect: '/sign-in'});
      change(history);
      await history.revalidate();
      await until(() => [moves().length, shows('/me')], [3, false]);
    });
  }

  it('is not left behind in a folded panel', async () => {
    const {all, shows} = await visit();
    all('.toggle')[0]!.click();
    expect(shows('/me')).to.equal(false);
  });

  function mountedOn(ref: string) {
    const panel = mount();
    void panel.history.push(ref);
    return {...panel, shows: (text: string) => panel.root.innerHTML.includes(text)};
  }
});

for (const api of ['with', 'without']) {
  describe(`the devtools' dead entries, ${api} the Navigation API`, () => {
    async function mountInTab() {
      const popup = await openWindow();
      afterTest(() => popup.close());
      if (api === 'without') popup.hideNavigationAPI();
      return {popup, ...mount(popup.createHistory())};
    }

    it('include that of a closed layer, until a push takes its place', async () => {
      const {history, entries} = await mountInTab();
      await openLayer(history)();
      await until(entries, ['1 /a CURRENT', '2 /a DEAD']);
      await history.push('/b');
      await until(entries, ['1 /a', '2 /b CURRENT']);
    });

    it('include that of a refused link to a fragment', async () => {
      const {popup, history, texts} = await mountInTab();
      history.guard(() => false);
      popup.window.location.hash = '#part';
      await until(() => texts('.dead .position'), ['2']);
    });
  });
}
