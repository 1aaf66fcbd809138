import {expect} from 'chai';
import {HASHED, PREFIXED, describeEach} from './support/app.js';

describeEach([...PREFIXED, HASHED[1]!], 'a reload', (given, {navigationApi}) => {
  it('keeps the snapshot, so that undo and restore go on working', async () => {
    const app = await given('/a /b [/c]');
    await app.history.push('/d', {plain: [1]});
    await app.history.back();
    const {snapshot} = app.history;
    await app.reload();
    expect(app.history.snapshot).to.eql(snapshot);
    for (const delta of [-1, 1, -2]) await app.refuses(delta);
    await app.history.push('/x');
    await app.reload();
    await app.history.restore(snapshot);
    await app.expect('/a /b [/c] /d');
  });

  it('keeps data that JSON cannot hold, which shows on arrival', async () => {
    const app = await given('[/a]');
    const data = new Map([[1, new Date(0)]]);
    await app.history.push('/b', data);
    await app.history.push('/c');
    await app.reload();
    await app.history.back();
    expect(app.heard[0]!.to.data).to.eql(data);
  });

  it('during a pending guard starts on the entry travelled to', async () => {
    const app = await given('/a /b [/c]');
    app.hold();
    await app.travel(-1);
    await app.reload();
    await app.expect('/a [/b] /c');
    for (const delta of [-1, 1]) await app.refuses(delta);
  });

  it('keeps the position when an earlier script wipes the state', async () => {
    const app = await given('/a [/b] /c');
    await app.reload(() => app.window.history.replaceState({widget: 1}, ''));
    await app.expect('/a [/b] /c');
    for (const delta of [-1, 1]) await app.refuses(delta);
  });

  const fail = (): never => {
    throw new DOMException('No storage.', 'SecurityError');
  };
  const mishaps: Record<string, (window: Window) => void> = {
    cleared: window => window.sessionStorage.clear(),
    denied: window => Object.defineProperty(window, 'sessionStorage', {get: fail}),
    full(window) {
      window.sessionStorage.clear();
      Object.getPrototypeOf(window.sessionStorage).setItem = fail;
    },
  };
  for (const [state, spoil] of Object.entries(mishaps)) {
    it(`with the storage ${state} costs only the memory of other entries`, async () => {
      const stack = '/a /b /a /b [/a] /b /a';
      const app = await given(stack, spoil);
      await app.history.replace('/a', 'kept');
      await app.reload(() => spoil(app.window));
      await app.expect(navigationApi ? stack : '[/a]', stack);
      expect(app.history.snapshot.entries[app.history.index]!.data).to.equal('kept');
      for (const delta of [-4, 2]) await app.refuses(delta);

      app.heard = [];
      const shown = ['/a /b /a [/b] /a', '/a /b [/a] /b /a'];
      app.history.back();
      await app.expect(navigationApi ? `${shown[0]} /b /a` : '[/b] /a', `${shown[0]} /b /a`);
      app.history.back();
      await app.expect(navigationApi ? `${shown[1]} /b /a` : '[/a] /b /a', `${shown[1]} /b /a`);
      await app.travel(4);
      expect(app.heard.map(({action, delta}) => `${action} ${delta}`)).to.eql([
        'traverse -1',
        'traverse -1',
        'traverse 4',
      ]);
    });
  }
});
