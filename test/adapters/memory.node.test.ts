import {expect} from 'chai';
import {MemoryHistory, removeEntries, toHistoryV5} from 'snapback-router/history';
import {createReactRouter} from 'snapback-router/react-router';
import {toTanStackHistory} from 'snapback-router/tanstack';
import {createVueRouter} from 'snapback-router/vue-router';
import {createApp} from 'vue';
import {createMemoryHistory} from 'vue-router';
import {expectError} from '../support/errors.js';
import {stackOf} from '../router/setup.js';
import {sleep, until} from '../support/wait.js';

const reactRoutes = [{path: '*'}];
const vueOptions = {routes: [{path: '/:page(.*)', component: {}}]};

interface Host {
  push(path: string, state?: any): Promise<unknown>;
  path(): string;
  stop(): void;
}

const HOSTS: Record<string, (history: MemoryHistory) => Promise<Host>> = {
  async createReactRouter(history) {
    const router = createReactRouter(history, reactRoutes);
    return {
      push: (path, state) => router.navigate(path, {state}),
      path: () => router.state.location.pathname,
      stop: router.dispose,
    };
  },
  async toTanStackHistory(history) {
    const host = toTanStackHistory(history);
    return {
      push: async path => host.push(path),
      path: () => host.location.pathname,
      stop: host.destroy,
    };
  },
  async createVueRouter(history) {
    const router = createVueRouter(history, vueOptions);
    await router.replace(history.ref);
    return {
      push: (path, state) => router.push({path, state}),
      path: () => router.currentRoute.value.path,
      stop: router.options.history.destroy,
    };
  },
};

for (const [name, start] of Object.entries(HOSTS)) {
  describe(name, () => {
    it('refuses what is not a history of this package', async () => {
      for (const other of [undefined, toHistoryV5(new MemoryHistory())]) {
        const error = await start(other as never).catch(error => error);
        expect(error).to.include({name: 'RouterError', code: 'invalid-argument'});
      }
    });

    it('follows the history until the router is disposed', async () => {
      const history = new MemoryHistory({initialRef: '/a'});
      const host = await start(history);
      await host.push('/b');
      await history.back();
      await until(host.path, '/a');
      host.stop();
      expect(await history.forward()).to.eql({status: 'done'});
      expect(host.path()).to.equal('/a');
    });

    it('follows a listener that navigates while the host writes', async () => {
      const history = new MemoryHistory({initialRef: '/a'});
      const host = await start(history);
      history.listen((_snapshot, {to}) => void (to.ref === '/old' && history.replace('/new')));
      await host.push('/old');
      await until(() => [host.path(), history.ref, history.length], ['/new', '/new', 2]);
    });

    if (name !== 'createReactRouter') return;
    it('stays on its page when state cannot be stored', async () => {
      const history = new MemoryHistory({initialRef: '/a'});
      const host = await start(history);
      const error = await host.push('/b', {callback() {}}).catch(error => error);
      expect(error).to.have.property('name', 'DataCloneError');
      expect([host.path(), history.ref]).to.eql(['/a', '/a']);
    });
  });
}

describe('a removal that a host is judging', () => {
  const SLOW_HOSTS: Record<string, (history: MemoryHistory) => Promise<(path: string) => unknown>> =
    {
      async 'vue-router'(history) {
        const router = createVueRouter(history, vueOptions);
        router.beforeEach(() => sleep(5));
        await router.push(history.ref);
        return router.push;
      },
      async TanStack(history) {
        const host = toTanStackHistory(history);
        host.block({blockerFn: () => Promise.resolve(false)});
        return host.push;
      },
    };

  for (const [name, start] of Object.entries(SLOW_HOSTS)) {
    for (const to of [undefined, '/thanks']) {
      it(`outlasts the pushes of ${name}, ${to ? 'with' : 'without'} a destination`, async () => {
        const history = new MemoryHistory({initialRef: '/cart'});
        for (const path of ['/pay/1', '/pay/2']) await history.push(path);
        const push = await start(history);
        const outcome = removeEntries(history, ({ref}) => ref.startsWith('/pay'), {to});
        if (name === 'vue-router') push('/shop');
        push('/help');
        await outcome;
        await until(() => stackOf(history), '/cart [/help]');
      });
    }
  }
});

describe('a removal of the page, after a guard of vue-router has never answered', () => {
  async function open() {
    const history = new MemoryHistory({initialRef: '/a'});
    const router = createVueRouter(history, vueOptions);
    router.beforeEach(to => (to.path === '/stalled' ? new Promise<void>(() => {}) : sleep(5)));
    for (const path of ['/a', '/b', '/c']) await router.push(path);
    void router.push('/stalled');
    await sleep(5);
    const remove = (path: string, to?: string) =>
      removeEntries(history, ({ref}) => ref === path, {to});
    return {history, router, remove};
  }

  it('does not wait once Back has taken the place of that navigation', async () => {
    const {history, remove} = await open();
    await history.back();
    void remove('/b');
    await until(() => stackOf(history), '[/a] /c');
  });

  for (const to of [undefined, '/thanks']) {
    it(`follows the next push, ${to ? 'with' : 'without'} a destination`, async () => {
      const {history, router, remove} = await open();
      void remove('/c', to);
      await router.push('/d');
      await until(() => stackOf(history), '/a /b [/d]');
    });
  }
});

describe('TanStack Router on a MemoryHistory', () => {
  it('tells its subscribers of go(0)', () => {
    const host = toTanStackHistory(new MemoryHistory());
    const heard: unknown[] = [];
    host.subscribe(({action}) => heard.push(action));
    host.go(0);
    expect(heard).to.eql([{type: 'GO', index: 0}]);
  });

  it('starts from a full URL, and stops at either end', () => {
    const initialRef = 'https://admin.shop.test/orders?page=2';
    const host = toTanStackHistory(new MemoryHistory({initialRef}));
    host.push('/b');
    host.go(-5);
    expect(host.location.href).to.equal(initialRef);
  });

  it('stays on its page when state cannot be stored', async () => {
    const history = new MemoryHistory({initialRef: '/a'});
    const host = toTanStackHistory(history);
    // The host drops the promise of its write, and Mocha would fail on the rejection.
    const listeners = process.listeners('unhandledRejection');
    process.removeAllListeners('unhandledRejection');
    try {
      const rejected = new Promise(resolve => process.once('unhandledRejection', resolve));
      host.push('/b', {callback() {}});
      expect(await rejected).to.have.property('name', 'DataCloneError');
    } finally {
      for (const listener of listeners) process.on('unhandledRejection', listener);
    }
    expect([host.location.pathname, history.ref]).to.eql(['/a', '/a']);
  });
});

describe('React Router on a MemoryHistory', () => {
  it('runs its loaders again for navigate(0)', async () => {
    let loads = 0;
    const router = createReactRouter(new MemoryHistory(), [{path: '*', loader: () => ++loads}]);
    await until(() => router.state.loaderData, {0: 1});
    await router.navigate(0);
    expect(router.state.loaderData).to.eql({0: 2});
  });

  it('needs no address of the page, which an iframe with srcdoc lacks', async () => {
    const real = Object.getOwnPropertyDescriptor(globalThis, 'window')!;
    const value = {location: new URL('about:srcdoc')};
    Object.defineProperty(globalThis, 'window', {value, configurable: true});
    try {
      const history = new MemoryHistory();
      await createReactRouter(history, reactRoutes).navigate('/b');
      expect(history.ref).to.equal('/b');
    } finally {
      Object.defineProperty(globalThis, 'window', real);
    }
  });
});

describe('a vue-router whose app is mounted again', () => {
  it('finds the state of the entry that the history has moved to meanwhile', async () => {
    const history = new MemoryHistory({initialRef: '/a'});
    const router = createVueRouter(history, vueOptions);
    async function mount() {
      const app = createApp({render: () => null}).use(router);
      app.mount(document.createElement('div'));
      await router.isReady();
      return app;
    }

    const first = await mount();
    await router.push({path: '/b', state: {order: 7}});
    await router.push({path: '/c', state: {order: 8}});
    first.unmount();
    await history.back();
    const second = await mount();
    expect(history.entry.data).to.include({current: '/b', order: 7});
    await history.back();
    expect(router.currentRoute.value.path).to.equal('/a');
    second.unmount();
  });
});

describe('a set-up that cannot work', () => {
  it("refuses React Router's window option, and a basename without a prefix", () => {
    const create = (options: object) => () =>
      createReactRouter(new MemoryHistory(), reactRoutes, options);
    expectError(create({window}), 'invalid-argument', 'window');
    expectError(create({basename: '/app'}), 'invalid-argument', 'prefix');
  });

  it('refuses a second history for vue-router', () => {
    const options = {...vueOptions, history: createMemoryHistory()};
    expectError(() => createVueRouter(new MemoryHistory(), options), 'invalid-argument', 'Remove');
  });
});
