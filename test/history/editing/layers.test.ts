import {expect} from 'chai';
import {openLayer, type LayerOptions} from 'snapback-router/history';
import {expectConsole} from '../../support/console.js';
import {until} from '../../support/wait.js';
import {DONE, ONE_OF_EACH, VETOED, describeEach, type App} from '../support/app.js';

describeEach(ONE_OF_EACH, 'a layer', (given, setup) => {
  let closed: string[];
  beforeEach(() => (closed = []));

  const open = (app: App, name = 'menu', options?: LayerOptions) =>
    openLayer(app.history, {onClose: () => closed.push(name), ...options});
  /** In memory there is no tab to differ from the snapshot. */
  const expectTab = (app: App, stack: string, tab: string) =>
    app.expect(stack, setup.open ? tab : stack);

  it('is no navigation, and drops the forward entries', async () => {
    const app = await given('/a [/list] /b');
    const questions = app.hold();
    const close = open(app);
    await expectTab(app, '/a [/list]', '/a /list [/list]');
    await close();
    expect(app.actual).to.equal(setup.open ? '/a [/list] /list' : '/a [/list]');
    await close();
    await app.travel(1);
    await expectTab(app, '/a [/list]', '/a [/list] /list');
    expect([questions, app.heard, closed]).to.eql([[], [], []]);
  });

  it('is closed by either Back, topmost first, and only then does Back navigate', async () => {
    const app = await given('/a [/list]');
    open(app, 'lower');
    open(app, 'upper');
    await app.travel(-1);
    await until(() => closed, ['upper']);
    expect(await app.history.back()).to.eql(DONE);
    expect([closed, app.heard]).to.eql([['upper', 'lower'], []]);
    await app.travel(-1);
    await expectTab(app, '[/a] /list', '[/a] /list /list /list');
  });

  it('stays, with the tab as it was, if canClose says no at once or later', async () => {
    const app = await given('/a [/list]');
    const answers = [false, Promise.resolve(false), false, Promise.resolve(true)];
    open(app, 'form', {canClose: () => answers.shift()});
    for (let i = 0; i < 2; i++) {
      await app.travel(-1);
      await expectTab(app, '/a [/list]', '/a /list [/list]');
    }
    expect([await app.history.back(), closed]).to.eql([VETOED, []]);
    await app.travel(-1);
    await until(() => closed, ['form']);
    await expectTab(app, '/a [/list]', '/a [/list] /list');
  });

  it('stays if canClose throws, and survives an onClose that does', async () => {
    expectConsole('error', 'broken onClose');
    const app = await given('[/list]');
    const error = new Error('broken');
    open(app, 'lower', {canClose: () => Promise.reject(error)});
    open(app, 'upper', {onClose: () => expect.fail('broken onClose')});
    expect(await app.history.back()).to.eql(DONE);
    expect(await app.history.back()).to.eql({status: 'failed', error});
    await expectTab(app, '[/list]', '/list [/list] /list');
  });

  it('leaves those above it open on close()', async () => {
    const app = await given('[/list]');
    const close = open(app, 'lower');
    open(app, 'upper');
    await close();
    expect(closed).to.eql([]);
    await app.travel(-1);
    expect(closed).to.eql(['upper']);
    await expectTab(app, '[/list]', '[/list] /list /list');
  });

  const ways: Record<string, (app: App, close: () => unknown) => unknown> = {
    'a push': app => app.history.push('/x'),
    'close(), then a push': (app, close) => [close(), app.history.push('/x')],
    'a push, then close()': (app, close) => [app.history.push('/x'), close()],
    'a push from a second layer': app => [open(app), app.history.push('/x')],
    'a push past a closed layer': app => open(app)().then(() => app.history.push('/x')),
  };
  for (const [title, leave] of Object.entries(ways)) {
    it(`leaves nothing behind after ${title}`, async () => {
      const app = await given('[/list]');
      app.history.guard(async () => true);
      leave(app, open(app));
      await app.expect('/list [/x]');
      await app.goes(-1, '[/list] /x');
    });
  }

  it('stays if a navigation is refused, and closes when one commits', async () => {
    const app = await given('/a [/list]');
    open(app);
    const remove = app.history.guard(() => false);
    await app.history.push('/x');
    if (setup.open) await app.travel(-2);
    await expectTab(app, '/a [/list]', '/a /list [/list]');
    expect(closed).to.eql([]);
    remove();
    await app.history.replace('/other');
    expect(closed).to.eql(['menu']);
    await expectTab(app, '/a [/other]', '/a [/other] /other');
  });

  it('leaves no entry with the old address after a replace to another path', async () => {
    const app = await given('/a [/me]');
    open(app, 'lower');
    open(app, 'upper');
    await open(app, 'closed before')();
    expect(await app.history.replace('/sign-in')).to.eql(DONE);
    await expectTab(app, '/a [/sign-in]', '/a [/sign-in] /sign-in /sign-in /sign-in');
    expect([closed, app.heardRefs]).to.eql([['upper', 'lower'], ['/sign-in']]);
  });

  it("closes for a push of the page's own ref, as from a menu's link to that page", async () => {
    const app = await given('/a [/list]');
    open(app);
    await app.history.push('/list');
    expect(closed).to.eql(['menu']);
    await expectTab(app, '/a [/list]', '/a [/list] /list');
  });

  it('stays open through a replace that keeps the path, whose address outlasts it', async () => {
    const app = await given('/a [/list]');
    open(app);
    await app.history.replace('/list?red');
    await expectTab(app, '/a [/list?red]', '/a /list [/list?red]');
    expect(closed).to.eql([]);
    await app.travel(-1);
    await expectTab(app, '/a [/list?red]', '/a [/list?red] /list?red');
    open(app);
    await app.history.replace('/list?blue');
    await app.history.push('/x');
    await app.expect('/a /list?blue [/x]');
    expect(app.heardRefs).to.eql(['/list?red', '/list?blue', '/x']);
  });

  it('cancels no move that is being judged, and leaves the forward entries', async () => {
    const app = await given('/a [/b] /c');
    const questions = app.hold();
    for (const allowed of [false, true]) {
      await app.travel(-1);
      await until(() => app.history.pending?.to.ref, '/a');
      const close = open(app, 'leave?');
      const {request, answer} = questions.at(-1)!;
      answer(allowed);
      expect(await request.outcome).to.eql(allowed ? DONE : VETOED);
      await close();
      await app.expect(allowed ? '[/a] /b /c' : '/a [/b] /c');
    }
    expect(closed).to.eql(['leave?']);
  });

  it('is closed by Back while it still waits for its entry', async () => {
    const app = await given('/a [/b] /c');
    const questions = app.hold();
    app.history.push('/x');
    open(app);
    questions[0]!.answer(false);
    await app.expect('/a [/b] /c');
    await app.goes(-1, '/a [/b] /c');
    expect([closed, questions.length]).to.eql([['menu'], 1]);
  });

  it('makes one entry for open, close, open', async () => {
    const app = await given('[/list]');
    const closing = open(app)();
    open(app);
    await closing;
    await expectTab(app, '[/list]', '/list [/list]');
  });

  if (!setup.open) return;

  it('is closed by a reload, which keeps the address of a replace', async () => {
    const app = await given('/a [/list]');
    open(app);
    open(app);
    await app.history.replace('/list?red');
    await app.reload();
    await app.expect('/a [/list?red]', '/a [/list?red] /list /list');
    await app.history.push('/x');
    await app.expect('/a /list?red [/x]');
  });

  it('is closed by a reload, which keeps the data of a replace', async () => {
    const app = await given('/a [/list]');
    open(app);
    await app.history.replace('/list', {sort: 'name'});
    for (let i = 0; i < 2; i++) {
      await app.reload();
      await app.expect('/a [/list]', '/a [/list] /list');
      expect(app.history.entry.data).to.eql({sort: 'name'});
    }
  });

  it('leaves nothing behind when an anchor is followed', async () => {
    const app = await given('[/list]');
    open(app);
    app.window.history.pushState(null, '', '#part');
    await app.history.push('/x');
    await app.expect('/list /list#part [/x]');
    expect(closed).to.eql(['menu']);
  });
});
