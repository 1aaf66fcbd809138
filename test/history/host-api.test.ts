import {expect} from 'chai';
import {
  MemoryHistory,
  inspectHistory,
  openLayer,
  type GuardRequest,
  type InspectedStack,
} from 'snapback-router/history';
import {DONE, ONE_OF_EACH, SUPERSEDED, describeEach} from './support/app.js';

describeEach(ONE_OF_EACH, 'what a router on the engine needs', (given, setup) => {
  it('has a write that asks no guard, and one that is taken literally', async () => {
    const app = await given('/a [/b]');
    const questions = app.hold();
    await app.travel(-1);
    app.history.replace('/r', undefined, {skipGuards: true, literal: true});
    expect(app.history.ref).to.equal('/r');
    app.history.push('/r', undefined, {skipGuards: true, literal: true});
    expect(await questions[0]!.request.outcome).to.eql(SUPERSEDED);
    await app.expect('/a /r [/r]');
    expect(questions).to.have.length(1);
  });

  it('tells of commits in turn with the listeners, and has the current entry at hand', async () => {
    const {history} = await given('[/a]');
    const heard: unknown[] = [];
    history.listen((_snapshot, {to}) => heard.push(`first ${to.ref}`));
    const remove = history.onCommit((...args) => heard.push(args, history.entry));
    history.listen((_snapshot, {to}) => heard.push(`last ${to.ref}`));
    await history.push('/b', 'data');
    const [from, to] = history.snapshot.entries;
    remove();
    await history.push('/c');
    expect(heard.slice(2)).to.eql([
      'first /b',
      [{from, to, action: 'push', delta: 1}],
      to,
      'last /b',
      'first /c',
      'last /c',
    ]);
  });

  it('tells an observer of a move that a guard ends, and of a layer', async () => {
    const {history} = await given('[/a]');
    const heard: unknown[] = [];
    history.guard(() => false);
    history.observe(outcome => heard.push(outcome));
    const outcome = history.push('/b');
    expect(heard).to.have.ordered.members([outcome]);
    await outcome;
    heard.length = 0;
    const close = openLayer(history);
    expect(new Set(heard)).to.eql(new Set([undefined]));
    await close();
  });

  it('has a replace rename the page on show while Back waits at a leave question', async () => {
    const app = await given('/list [/edit/new]');
    let request!: GuardRequest;
    app.history.guard(asked => {
      if (asked.action === 'traverse')
        return (request = asked).askToLeave(() => new Promise<void>(() => {}));
    });
    await app.travel(-1);
    expect(await app.history.replace('/edit/7')).to.eql(DONE);
    expect(await request.outcome).to.eql(SUPERSEDED);
    await app.expect('/list [/edit/7]');
  });

  it('keeps a replace a redirect if a guard makes it, or the question is answered', async () => {
    const app = await given('/a /b [/c]');
    const {history} = app;
    history.guard(async ({to, askToLeave, asGuard}) => {
      const answer = askToLeave(() => Promise.resolve());
      if (to.ref === '/b') asGuard(() => history.replace('/1'));
      await answer;
      if (to.ref === '/a') history.replace('/2');
    });
    await app.goes(-1, '/a [/1] /c');
    await app.goes(-1, '[/2] /1 /c');
  });

  if (!setup.open) return;

  it('mirrors data into history.state, and reads the state from before it', async () => {
    const app = await given('[/a]', window => window.history.replaceState({usr: 'old'}, ''));
    const {history, window} = app;
    const topLevel = () => ({...window.history.state, snapback: undefined});
    history.mirrorData();
    expect(history.snapshot.entries[0]!.data).to.eql({usr: 'old'});
    await history.push('/b', {usr: 1, key: 'k'});
    expect(topLevel()).to.eql({usr: 1, key: 'k', snapback: undefined});
    window.history.replaceState({...window.history.state, widget: true}, '');
    await history.replace('/c', {usr: 2});
    expect(topLevel()).to.eql({usr: 2, snapback: undefined});
    await app.reload();
    app.history.mirrorData();
    await app.history.back();
    expect(app.heard[0]!.to.data).to.eql({usr: 'old'});
  });
});

describe('a guard', () => {
  it('can ask to run last, whenever the others were added', async () => {
    const history = new MemoryHistory();
    const order: string[] = [];
    history.guard(() => void order.push('last'), {last: true});
    history.guard(() => void order.push('first'));
    history.guard(() => void order.push('second'));
    await history.push('/a');
    expect(order).to.eql(['first', 'second', 'last']);
  });

  it('can redirect with data', async () => {
    const history = new MemoryHistory();
    history.guard(({to}) => to.ref !== '/a' || {redirect: '/b', data: {from: '/a'}});
    await history.push('/a', 'dropped');
    expect(history.snapshot.entries[1]).to.deep.include({ref: '/b', data: {from: '/a'}});
  });

  it('gets the documented members and no others, and keeps its signal when spread', async () => {
    const history = new MemoryHistory();
    let request!: GuardRequest;
    history.guard(async asked => void (request = asked));
    const outcome = history.push('/', undefined, {keepScroll: true});
    expect(request).to.include({isPending: true, repeated: true, keepScroll: true});
    const members = 'from to action delta keepScroll signal outcome redirected repeated cancel';
    expect({...request}).to.have.keys(
      ...members.split(' '),
      'asGuard',
      'asCause',
      'askToLeave',
      'startLoading',
    );
    await outcome;
    expect(request.isPending).to.equal(false);
    expect(Object.keys(history).sort()).to.eql(['hash', 'origin', 'prefix']);
  });
});

describe('inspectHistory()', () => {
  it('shows every move and the stack with its layers, until it is removed', async () => {
    const history = new MemoryHistory();
    const moves: unknown[] = [];
    let stack!: InspectedStack;
    const remove = inspectHistory(history, {
      onMove: ({to}, outcome) => void outcome.then(({status}) => moves.push(`${to.ref} ${status}`)),
      onStack: shown => (stack = shown),
    });
    const shown = () => stack.entries.map(({ref, layer}) => (layer ? 'layer' : ref)).join(' ');
    history.guard(() => false);
    await history.push('/no');
    await history.push('/a', undefined, {skipGuards: true});
    const close = openLayer(history);
    expect([shown(), stack.index]).to.eql(['/ /a layer', 2]);
    await close();
    remove();
    await history.push('/b', undefined, {skipGuards: true});
    expect([shown(), moves]).to.eql(['/ /a', ['/no vetoed', '/a done']]);
  });
});
