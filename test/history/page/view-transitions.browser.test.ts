import {expect} from 'chai';
import {
  createTabs,
  removeEntries,
  viewTransitions,
  type BrowserHistory,
  type ViewTransitionsOptions,
} from 'snapback-router/history';
import {expectConsole} from '../../support/console.js';
import {expectError} from '../../support/errors.js';
import {openWindow, type Popup} from '../../support/popup.js';
import {sleep, until} from '../../support/wait.js';

const DONE = {status: 'done'};

describe('viewTransitions', () => {
  let popup: Popup;
  let history: BrowserHistory;
  let started: ViewTransition[];
  /** Each transition that got to animate: its type, and the text in its two pictures. */
  let animated: string[];
  let render: (ref: string) => void;

  const text = () => popup.document.body.textContent;

  function start(options?: ViewTransitionsOptions): () => void {
    history = popup.createHistory();
    history.listen((_snapshot, {to}) => render(to.ref));
    return viewTransitions(history, options);
  }

  beforeEach(async () => {
    popup = await openWindow();
    const {document} = popup;
    const startViewTransition = document.startViewTransition.bind(document);
    [started, animated] = [[], []];
    render = ref => (document.body.textContent = ref);
    document.startViewTransition = options => {
      const {update, types} = options as StartViewTransitionOptions;
      let old: string;
      const transition = startViewTransition({types, update: () => ((old = text()), update!())});
      started.push(transition);
      transition.ready.then(
        () => animated.push(`${types!.join()}: ${old} > ${text()}`),
        () => {},
      );
      return transition;
    };
  });
  afterEach(() => popup.close());

  it("gives a switch the type `tab`, and the way to a tab's root the type `back`", async () => {
    start();
    const tabs = createTabs(history, {home: history.ref, inbox: '/inbox'});
    const moves = [() => tabs.select('inbox'), () => history.push('/inbox/4')];
    moves.push(...(['home', 'inbox', 'inbox'] as const).map(name => () => tabs.select(name)));
    for (const [i, move] of moves.entries()) {
      await move();
      await until(() => animated.length, i + 1);
    }
    const types = animated.map(line => line.split(':')[0]);
    expect(types).to.eql(['tab', 'forward', 'tab', 'tab', 'back']);
  });

  it('slides the `to` of a removal in forward, and an entry that stays in backwards', async () => {
    start();
    const isStep = ({ref}: {ref: string}) => ref.startsWith('/pay');
    const moves = [
      () => history.push('/pay/1'),
      () => history.push('/pay/2'),
      () => removeEntries(history, isStep, {to: '/thanks'}),
      () => removeEntries(history, ({ref}) => ref === '/thanks'),
    ];
    for (const [i, move] of moves.entries()) {
      move();
      await until(() => animated.length, i + 1);
    }
    expect(animated.slice(2)).to.eql(['forward: /pay/2 > /thanks', 'back: /thanks > /a']);
  });

  for (const api of ['with', 'without']) {
    describe(`${api} the Navigation API`, () => {
      if (api === 'without') beforeEach(() => popup.hideNavigationAPI());

      it('runs each change of path in a transition of its direction', async () => {
        start();
        const moves = [
          () => history.push('/b'),
          () => history.replace('/c'),
          () => popup.window.history.back(),
          () => history.forward(),
        ];
        for (const [i, move] of moves.entries()) {
          move();
          await until(() => animated.length, i + 1);
        }
        expect(animated).to.eql([
          'forward: /a > /b',
          'forward: /b > /c',
          'back: /c > /a',
          'forward: /a > /c',
        ]);
      });

      it('has none after a swipe that the browser animated, and one for the next call', async () => {
        start();
        await history.push('/b');
        await history.push('/c');
        Object.defineProperty(popup.window.PopStateEvent.prototype, 'hasUAVisualTransition', {
          value: true,
        });
        started.length = 0;
        popup.window.history.back();
        await until(text, '/b');
        expect(started).to.eql([]);
        await history.back();
        expect(started).to.have.length(1);
      });

      it('keeps every entry when Back is pressed while the old page is pictured', async () => {
        start();
        await history.push('/b');
        void history.push('/c');
        popup.window.history.back();
        await until(() => history.index < history.length - 1 && !history.pending, true);
        await until(
          () => [`/tab${text()}`, `/tab${history.ref}`],
          Array(2).fill(popup.window.location.pathname),
        );
        await Promise.all(started.map(transition => transition.finished));
      });
    });
  }

  it('has none for a query, a fragment, revalidate() or a move that a later guard refuses', async () => {
    start();
    await history.push('/a?page=2');
    await history.push('/a#end');
    await history.revalidate();
    history.guard(async () => false);
    expect([await history.push('/b'), started]).to.eql([{status: 'vetoed'}, []]);
  });

  it('has one for a redirected move', async () => {
    start();
    history.guard(({to}) => to.ref !== '/b' || {redirect: '/c'});
    await history.push('/b');
    await until(() => animated, ['forward: /a > /c']);
    expect(started).to.have.length(1);
  });

  it('waits for a view that renders in a later task', async () => {
    start();
    render = ref => setTimeout(() => (popup.document.body.textContent = ref), 20);
    await history.push('/b');
    await until(() => animated, ['forward: /a > /b']);
  });

  it('ends for a page that does not change', async () => {
    start();
    render = () => {};
    await history.push('/b');
    await until(() => animated, ['forward: /a > /a']);
  });

  it('has none where `when` says no', async () => {
    start({when: ({from, to}) => from!.ref !== '/a' && to.ref !== '/a'});
    await history.push('/b');
    await history.push('/c');
    await until(() => animated, ['forward: /b > /c']);
  });

  it('reports a `when` that throws, and lets the move through', async () => {
    expectConsole('error', 'Undecided');
    start({
      when() {
        throw new Error('Undecided');
      },
    });
    expect([await history.push('/b'), started]).to.eql([DONE, []]);
    expectError(() => viewTransitions(history, {when: true as never}), 'invalid-argument');
  });

  it('loses none of several moves in one run, and animates only the last', async () => {
    start();
    const outcomes = ['/b', '/c', '/d'].map(ref => history.push(ref));
    expect(await Promise.all(outcomes)).to.eql([DONE, DONE, DONE]);
    await until(() => animated, ['forward: /c > /d']);
    expect(history.snapshot.entries.map(({ref}) => ref)).to.eql(['/a', '/b', '/c', '/d']);
  });

  it('skips the transition of a move that fails after all', async () => {
    start();
    history.guard(() => ({prepare: () => sleep(100).then(() => Promise.reject(new Error('No')))}));
    expect(await history.push('/b')).to.include({status: 'failed'});
    await started[0]!.finished;
    expect([animated, text()]).to.eql([[], '/a']);
  });

  it("does not keep the page frozen for another guard's endless prepare", async () => {
    start();
    history.guard(() => ({prepare: () => new Promise(() => {})}));
    void history.push('/b');
    await until(() => started.length, 1);
    const reason = await started[0]!.ready.catch((error: Error) => error.name);
    // The browser's own limit would be a `TimeoutError`.
    expect(reason).to.equal('AbortError');
  });

  it('lets the move through in a window that draws no frames', async () => {
    popup.document.startViewTransition = () =>
      ({ready: new Promise(() => {}), skipTransition() {}}) as ViewTransition;
    start();
    expect([await history.push('/b'), text()]).to.eql([DONE, '/b']);
  });

  it('lets the move through in a browser that knows no types', async () => {
    popup.document.startViewTransition = () => {
      throw new TypeError('Not a function.');
    };
    start();
    expect(await history.push('/b')).to.eql(DONE);
  });

  it('stops when removed, and finishes the move under way', async () => {
    const stop = start();
    const outcome = history.push('/b');
    stop();
    expect([await outcome, await history.push('/c'), started.length]).to.eql([DONE, DONE, 1]);
  });
});
