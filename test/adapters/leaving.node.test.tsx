import {expect} from 'chai';
import {MemoryHistory, confirmLeaving, openLayer, type IHistory} from 'snapback-router/history';
import type {HistoryBlockerCondition} from 'snapback-router/history/react';
import {createReactRouter} from 'snapback-router/react-router';
import {toTanStackHistory} from 'snapback-router/tanstack';
import {createVueRouter} from 'snapback-router/vue-router';
import {NavigationFailureType, isNavigationFailure} from 'vue-router';
import {Editor} from '../react/history-editor.js';
import {click, render} from '../react/render.js';
import {stackOf} from '../router/setup.js';
import {expectConsole} from '../support/console.js';
import {until} from '../support/wait.js';

/** Calls `navigate` in the handler of a click on a link to `href`. */
function follow<T>(href: string, navigate: () => T): T {
  const anchor = document.body.appendChild(document.createElement('a'));
  let result!: T;
  anchor.href = href;
  anchor.addEventListener('click', () => (result = navigate()));
  click(anchor);
  anchor.remove();
  return result;
}

const HOSTS: Record<string, (history: IHistory) => (path: string) => unknown> = {
  'React Router': history => createReactRouter(history, [{path: '*'}]).navigate,
  'TanStack Router': history => toTanStackHistory(history).push,
};

for (const [name, start] of Object.entries(HOSTS)) {
  describe(`the engine's useBlocker under ${name}`, () => {
    function open(when: HistoryBlockerCondition) {
      const history = new MemoryHistory({initialRef: '/form'});
      const call = start(history);
      const push = (path: string) => follow(path, () => call(path));
      return {history, call, push, view: render(<Editor history={history} when={when} />)};
    }

    it("holds the host's link until it is answered", async () => {
      const {history, push, view} = open(true);
      push('/help');
      await view.shows('push to /help?');
      click(view.find('#stay'));
      await view.shows('Editing');
      expect(stackOf(history)).to.equal('[/form]');

      push('/list');
      await view.shows('push to /list?');
      click(view.find('#proceed'));
      await until(() => stackOf(history), '/form [/list]');
    });

    it('holds a change of the query only if a function says so', async () => {
      const {history, push, view} = open(true);
      push('/form?step=2');
      await until(() => stackOf(history), '/form [/form?step=2]');
      view.update(<Editor history={history} when={() => true} />);
      push('/form?step=3');
      await view.shows('push to /form?step=3?');
    });

    it("does not hold the app's own calls", async () => {
      const {history, call} = open(true);
      call('/sign-in');
      await until(() => stackOf(history), '/form [/sign-in]');
    });

    it('closes its dialog when the form is saved and goes elsewhere', async () => {
      const {history, push, view} = open(true);
      push('/help');
      await view.shows('push to /help?');
      view.update(<Editor history={history} when={false} />);
      push('/saved');
      await view.shows('Editing');
      await until(() => stackOf(history), '/form [/saved]');
    });
  });
}

describe('React Router, with a layer that may not close', () => {
  const routes = [
    {
      id: 'root',
      path: '/',
      children: [
        {
          id: 'orders',
          path: 'orders',
          children: [{id: 'layout', children: [{id: 'order', path: ':id/items/*'}]}],
        },
        {path: '*'},
      ],
    },
  ];
  function open(prefix?: string) {
    const history = new MemoryHistory({initialRef: '/orders/7/items/a/b?q=1', prefix});
    return {history, router: createReactRouter(history, routes)};
  }

  it('asks about the very address that a relative link leads to', async () => {
    const targets = [
      '.',
      '',
      '..',
      '../..',
      '../../../x',
      '../8',
      'c?q=2',
      './c',
      '?q=3',
      '#top',
      '/x',
      null,
    ];
    for (const prefix of [undefined, '/app'])
      for (const fromRouteId of [undefined, 'root', 'orders', 'layout', 'order'])
        for (const relative of ['route', 'path'] as const)
          for (const to of [...targets, {search: '?q=4'}, {pathname: '..', hash: '#end'}]) {
            const options = {fromRouteId, relative};
            const unasked = open(prefix);
            await unasked.router.navigate(to, options);

            const {history, router} = open(prefix);
            let asked: string | undefined;
            openLayer(history, {canClose: () => void (asked = history.pending!.to.ref)});
            await follow(unasked.history.url, () => router.navigate(to, options));
            expect(asked, JSON.stringify([to, prefix, fromRouteId, relative])).to.equal(
              history.ref,
            );
          }
  });

  it('asks about a masked link', async () => {
    const {history, router} = open();
    openLayer(history, {canClose: () => false});
    await follow('/photos/1', () => router.navigate('?photo=1', {mask: '/photos/1'}));
    expect(history.length).to.equal(1);
  });

  it('stays, and reports the error, if canClose throws', async () => {
    const {history, router} = open();
    expectConsole('error', 'Broken');
    openLayer(history, {canClose: () => Promise.reject(new Error('Broken'))});
    await follow('/x', () => router.navigate('/x'));
    expect(history.length).to.equal(1);
  });
});

describe('TanStack Router, with a layer that may not close', () => {
  it('goes past it with ignoreBlocker', () => {
    const history = new MemoryHistory();
    const host = toTanStackHistory(history);
    openLayer(history, {canClose: () => false});
    follow('/x', () => host.push('/x'));
    follow('/y', () => host.push('/y', undefined, {ignoreBlocker: true}));
    expect(stackOf(history)).to.equal('/ [/y]');
  });
});

describe('vue-router, with a layer that may not close', () => {
  async function open() {
    const history = new MemoryHistory();
    const routes = [
      {path: '/old', redirect: '/new'},
      {path: '/:page(.*)', component: {}},
    ];
    const router = createVueRouter(history, {routes});
    await router.replace('/');
    openLayer(history, {canClose: () => false});
    return {history, router};
  }

  it("gives Vue's own failure, also for a route that redirects", async () => {
    const {history, router} = await open();
    const failure = await follow('/old', () => router.push('/old'));
    expect(isNavigationFailure(failure, NavigationFailureType.aborted)).to.equal(true);
    expect(stackOf(history)).to.equal('[/]');
  });
});

describe('confirmLeaving', () => {
  it('proceeds within the call, and disturbs no move, if nothing can be lost', async () => {
    const history = new MemoryHistory();
    openLayer(history);
    history.guard(() => Promise.resolve(true));
    const pushing = history.push('/a');
    let hasProceeded = false;
    void confirmLeaving(history, 'push', '/b', () => (hasProceeded = true));
    expect([hasProceeded, await pushing]).to.eql([true, {status: 'done'}]);
  });

  it('gives the refusal as its outcome', async () => {
    const history = new MemoryHistory();
    openLayer(history, {canClose: () => false});
    const outcome = await confirmLeaving(history, 'replace', '/b', () => expect.fail());
    expect(outcome).to.eql({status: 'vetoed'});
  });

  it('refuses an action that it does not know', () => {
    const call = () => confirmLeaving(new MemoryHistory(), 'go' as never, '/b', () => {});
    expect(call).to.throw('Pass "push" or "replace", not "go".');
  });
});
