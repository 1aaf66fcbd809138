import {expect} from 'chai';
import {MemoryHistory, Router, dateParam, intParam, openLayer} from 'snapback-router';
import {mountDevtools} from 'snapback-router/devtools';
import {afterTest, createRouter, deferred} from '../router/setup.js';
import {expectError} from '../support/errors.js';
import {openPopup} from '../support/popup.js';
import {sleep, until} from '../support/wait.js';
import {mount} from './support/mount.js';

describe('the devtools', () => {
  it('start folded, and show what happened meanwhile once they are opened', async () => {
    const {history, all, entries, moves} = mount(undefined, {open: undefined});
    await history.push('/a');
    expect([all('.toggle')[0]!.ariaExpanded, entries()]).to.eql(['false', []]);
    all('.toggle')[0]!.click();
    expect(entries()).to.eql(['1 /', '2 /a CURRENT']);
    expect(moves()).to.eql(['Push /a done']);
  });

  it('leave nothing behind when they are removed', async () => {
    const {history, remove, all} = mount();
    await history.push('/a');
    remove();
    await history.push('/b');
    await sleep(50);
    expect(document.querySelector('snapback-devtools')).to.equal(null);
    expect([all('.entry'), document.adoptedStyleSheets.length]).to.eql([[], 0]);
  });

  it("go into the window whose stack they show, and follow that tab's own Back", async () => {
    const popup = await openPopup();
    afterTest(() => popup.close());
    const history = popup.createHistory();
    popup.cleanups.push(mountDevtools(history, {open: true}));
    await history.push('/b');
    await popup.travel(-1);
    const root = popup.document.querySelector('snapback-devtools')!.shadowRoot!;
    await until(() => root.querySelector('.status strong')!.textContent, 'Back done');
    expect(root.querySelector('.current .ref')!.textContent).to.equal('/a');
    expect(root.querySelector('aside')!.offsetWidth).to.be.above(300);
  });

  it('come back when the app renders its body anew', async () => {
    mount();
    const host = document.querySelector('snapback-devtools')!;
    host.remove();
    await until(() => host.parentNode === document.body, true);
  });

  it('stay above a modal dialog that is shown twice, as under StrictMode', async () => {
    const {all, root} = mount();
    const dialog = document.body.appendChild(document.createElement('dialog'));
    afterTest(() => dialog.remove());
    const {x, y, width, height} = all('.toggle')[0]!.getBoundingClientRect();
    const topmost = () => document.elementFromPoint(x + width / 2, y + height / 2) === root.host;
    dialog.showModal();
    await until(() => root.host.parentNode === dialog, true);
    dialog.close();
    dialog.showModal();
    await until(topmost, true);
  });

  it('say what to pass when they are given something else', () => {
    const {router, history} = createRouter();
    expectError(() => mountDevtools(router as never), 'invalid-argument', '{router}');
    expectError(() => mountDevtools(history, {router: history as never}), 'invalid-argument');
  });

  it('change no outcome and no order', async () => {
    async function play(watched: boolean): Promise<unknown[]> {
      const {router, history} = createRouter();
      if (watched) mount(history, {router});
      const route = router.$route({a: true, b: true, c: true, d: true});
      const events: unknown[] = [];
      history.listen((_snapshot, {to}) => events.push(`commit ${to.ref}`));
      router.$before(({to}) => void events.push(`before ${to.ref}`));
      route.b.$beforeEnter(() => false);
      route.c.$beforeEnter(() => void route.d.$replace());
      await router.$settled();
      for (const ref of ['/a', '/b', '/c']) {
        void history.push('/lost').then(outcome => events.push(outcome));
        events.push(await router.$push(ref), history.ref);
      }
      return [...events, await history.back(), history.snapshot.entries.map(({ref}) => ref)];
    }
    expect(await play(true)).to.eql(await play(false));
  });

  it('do not make a router follow moves that never reach it', async () => {
    const history = new MemoryHistory();
    history.guard(async ({to}) => to.ref === '/' || Promise.reject(new Error('No')));
    const router = new Router(history);
    afterTest(() => router.$dispose());
    router.$route({a: true});
    mount(history, {router});
    await router.$settled();
    const outcome = history.push('/a');
    expect(router.$routing).to.equal(false);
    expect([(await outcome).status, router.$error]).to.eql(['failed', undefined]);
  });

  it('let an unguarded push commit within the call', () => {
    const {history} = mount();
    void history.push('/a');
    expect(history.ref).to.equal('/a');
  });

  it("keep their clicks from the app's own listeners", () => {
    const {all} = mount();
    let heard = 0;
    const hear = (): number => heard++;
    document.addEventListener('click', hear);
    afterTest(() => document.removeEventListener('click', hear));
    all('.toggle')[0]!.click();
    expect(heard).to.equal(0);
  });
});

describe("the devtools' stack", () => {
  it('marks an entry that is asked for, and then that it was refused', async () => {
    const {history, entries, texts} = mount();
    await history.push('/a');
    await history.push('/b');
    const answer = deferred<boolean>();
    history.guard(() => answer.promise);
    void history.go(-2);
    await until(entries, ['1 / ASKING', '2 /a', '3 /b CURRENT']);
    answer.resolve(false);
    await until(entries, ['1 / REFUSED', '2 /a', '3 /b CURRENT']);
    expect(texts('.status strong')).to.eql(['Back ×2 refused']);
  });

  it('shows masks and layers', async () => {
    const {history, entries} = mount();
    await history.push('/gallery?photo=7', undefined, {mask: '/photos/7'});
    const page = '2 /gallery?photo=7';
    await until(entries, ['1 /', `${page} CURRENT mask /photos/7`]);
    const close = openLayer(history);
    await until(entries, ['1 /', `${page} mask /photos/7`, '3 /gallery?photo=7 LAYER CURRENT']);
    await close();
    await until(entries, ['1 /', `${page} CURRENT mask /photos/7`]);
  });

  it('shows markup in data and in errors as text', async () => {
    const {history, all, texts, moves} = mount();
    const markup = '<img src=x>';
    await history.push('/a', {[markup]: markup});
    history.guard(() => Promise.reject(new Error(markup)));
    await history.push('/b');
    await until(moves, [`Push /b failed Error: ${markup}`, 'Push /a done']);
    expect([texts('.detail'), all('img')]).to.eql([[`data {${markup}: "${markup}"}`], []]);
  });

  it('shows data that JSON cannot hold', async () => {
    const {history, texts} = mount();
    await history.push('/a', [1n, new Date(0), new Map([['a', new Set([null])]]), /x/]);
    const text = 'data [1n, 1970-01-01T00:00:00.000Z, Map [["a", Set [null]]], /x/]';
    await until(() => texts('.detail'), [text]);
  });

  it('cuts long refs and cyclic data short', async () => {
    const {history, all} = mount();
    const data: unknown[] = [];
    data.push(data, data);
    await history.push(`/${'x'.repeat(100_000)}`, data);
    await until(() => all('.current code').map(code => code.textContent.length), [401, 401]);
  });

  it('has buttons that move within the app', async () => {
    const {history, all} = mount();
    const [, back, forward] = all('button');
    await history.push('/a');
    back!.click();
    await until(() => [history.ref, back!.ariaDisabled], ['/', 'true']);
    forward!.click();
    await until(() => [history.ref, forward!.ariaDisabled], ['/a', 'true']);
  });
});

describe("the devtools' log", () => {
  it('gives every move its outcome, whenever the guards were added', async () => {
    const history = new MemoryHistory();
    history.guard(({to}) => {
      if (to.ref === '/slow') return deferred().promise;
      return to.ref === '/old' ? {redirect: '/new'} : to.ref !== '/shut';
    });
    const {moves} = mount(history);
    void history.push('/slow');
    await until(moves, ['Push /slow pending']);
    await history.push('/shut');
    await history.push('/old');
    await history.back();
    await until(moves, [
      'Back / done',
      'Push /new done',
      'Push /old redirected to /new',
      'Push /shut vetoed by a guard of the history',
      'Push /slow superseded',
    ]);
  });

  it('says how long a move took', async () => {
    const {history, texts} = mount();
    history.guard(() => sleep(60));
    await history.push('/a');
    await until(() => texts('.outcome'), ['done']);
    const [amount, unit] = texts('.duration')[0]!.split(' ');
    expect(Number(amount) * (unit === 's' ? 1000 : 1)).to.be.at.least(50);
  });

  it('keeps the latest hundred moves, and draws only the entries nearby', async () => {
    const {history, moves, entries, texts} = mount();
    for (let i = 1; i <= 300; i++) await history.push(`/${i}`);
    await until(() => moves()[0], 'Push /300 done');
    expect([moves().length, entries().length]).to.eql([100, 51]);
    expect(texts('.note')).to.eql(['250 more are not shown.']);
  });
});

describe('the devtools with a router', () => {
  function open(ref: string) {
    const history = new MemoryHistory({initialRef: ref});
    const router = new Router<'sidebar'>(history);
    afterTest(() => router.$dispose());
    const route = router.$route({
      about: true,
      orders: {$query: {since: dateParam()}, $children: {id: {$match: intParam()}}},
    });
    return {
      router,
      route,
      sidebar: router.$route('sidebar', {help: true}),
      ...mount(history, {router}),
    };
  }

  it('show the matched routes, the parameters and the open groups', async () => {
    const {router, sidebar, all, texts} = open('/orders/7?since=2024-01-31');
    await router.$settled();
    await sidebar.help.$push();
    await until(
      () => texts('.params'),
      ['id 7 since 2024-01-31T00:00:00.000Z group sidebar /help'],
    );
    expect(all('.matches li').map(item => item.textContent)).to.eql(['route', 'orders', 'id']);
    await router.$push('/nowhere');
    await until(() => texts('.note'), ['No route matches this address.']);
  });

  it('say who refused a move', async () => {
    const {router, route, history, moves} = open('/about');
    await router.$settled();
    const refusers = {
      '$beforeEnter of route.orders.id': () => route.orders.id.$beforeEnter(() => false),
      '$guard of route.orders': () => route.orders.$guard(() => false),
      $before: () => router.$before(() => false),
      'a guard of the history': () => history.guard(() => false),
    };
    for (const [name, add] of Object.entries(refusers)) {
      const remove = add();
      await route.orders.id.$push({id: 7});
      await until(() => moves()[0], `Push /orders/7 vetoed by ${name}`);
      remove();
    }
  });
});
