import {expect} from 'chai';
import {DONE, EVERY, SUPERSEDED, describeEach} from './support/app.js';
import {eventually} from '../support/wait.js';

describeEach(EVERY, 'overlapping navigations', given => {
  it('let the newest win, and the slow one is never heard of', async () => {
    const app = await given('[/]');
    const slow = app.hold(({to}) => to.ref === '/a');
    const outcomes = [app.history.push('/a'), app.history.push('/b')];
    expect(slow[0]!.request.signal.aborted).to.equal(true);
    slow[0]!.answer(true);
    expect(await Promise.all(outcomes)).to.eql([SUPERSEDED, DONE]);
    await app.expect('/ [/b]');
    expect(app.heardRefs).to.eql(['/b']);
  });

  it('take a replace to another path as a redirect of the pending one', async () => {
    const app = await given('/private [/b]');
    app.hold(({to}) => to.ref === '/private');
    app.history.push('/private');
    await app.history.replace('/1');
    await app.expect('/private /b [/1]');
    await app.travel(-2);
    await app.history.replace('/2');
    await app.expect('[/2] /b /1');
  });

  it('undo a pending Back before a replace that keeps the path, or a push', async () => {
    const app = await given('/a [/b] /c');
    const questions = app.hold(({to}) => to.ref === '/a');
    await app.travel(-1);
    await app.history.replace('/b?q=1');
    expect(app.actual).to.equal('/a [/b?q=1] /c');
    await app.travel(-1);
    await app.history.push('/x');
    expect(app.actual).to.equal('/a /b?q=1 [/x]');
    for (const {answer, request} of questions) {
      answer(true);
      expect(await request.outcome).to.eql(SUPERSEDED);
    }
    expect(app.heardRefs).to.eql(['/b?q=1', '/x']);
  });

  it('start a push right after a veto from the committed page', async () => {
    const app = await given('/a /b [/c] /d');
    const questions = app.hold(({action}) => action === 'traverse');
    await app.travel(-2);
    questions[0]!.answer(false);
    await eventually(() => expect(app.history.pending).to.equal(undefined));
    expect(await app.history.push('/x')).to.eql(DONE);
    await app.expect('/a /b /c [/x]');
  });

  it('cancel a pending Back when the user returns, and tell no listener', async () => {
    const app = await given('/a [/b]');
    const questions = app.hold();
    await app.travel(-1);
    expect(app.believed).to.equal('/a [/b]');
    await app.travel(1);
    expect(await questions[0]!.request.outcome).to.eql(SUPERSEDED);
    questions[0]!.answer(true);
    await app.expect('/a [/b]');
    expect([questions.length, app.heard.length]).to.eql([1, 0]);
  });

  for (const [last, stack] of [
    [false, '/a /b /c [/d] /e'],
    [true, '[/a] /b /c /d /e'],
  ] as const) {
    it(`obey only the last of three Backs, which is ${last ? 'allowed' : 'vetoed'}`, async () => {
      const app = await given('/a /b /c [/d] /e');
      const questions = app.hold();
      for (let i = 0; i < 3; i++) await app.travel(-1);
      expect(questions.map(({request}) => request.delta)).to.eql([-1, -2, -3]);
      questions.forEach(({answer}, i) => answer(i === 2 ? last : !last));
      await app.expect(stack);
      expect(app.heardRefs).to.eql(last ? ['/a'] : []);
    });
  }

  it('let a Back supersede a push, and a push supersede revalidate()', async () => {
    const app = await given('/a [/b]');
    app.hold(({to, action}) => to.ref === '/slow' || action === 'initial');
    const pushed = app.history.push('/slow');
    await app.goes(-1, '[/a] /b');
    const revalidated = app.history.revalidate();
    await app.history.push('/x');
    expect([await pushed, await revalidated]).to.eql([SUPERSEDED, SUPERSEDED]);
    await app.expect('/a [/x]');
  });

  it('count a move past the end from the one that is pending', async () => {
    const app = await given('[/a] /b');
    const questions = app.hold();
    const [first] = [app.history.forward(), app.history.forward()];
    questions[0]!.answer();
    expect(await first).to.eql(DONE);
    await app.expect('/a [/b]');
    expect(questions).to.have.length(1);
  });

  it('are no loop, however many come in one burst', async () => {
    const app = await given('[/a]');
    app.history.guard(async () => true);
    for (let i = 0; i < 2000; i++) app.history.replace(`/a?q=${i}`);
    await app.expect('[/a?q=1999]');
  });
});

describeEach(EVERY, 'prepare()', given => {
  it('is called once every guard has allowed, and awaited', async () => {
    const app = await given('/a [/b]');
    const waits: (() => void)[] = [];
    app.history.guard(() => ({prepare: () => new Promise<void>(resolve => waits.push(resolve))}));
    const questions = app.hold();
    await app.travel(-1);
    questions[0]!.answer(false);
    await app.expect('/a [/b]');
    expect(waits).to.eql([]);

    await app.travel(-1);
    questions[1]!.answer(true);
    await eventually(() => expect(waits).to.have.length(1));
    expect(app.believed).to.equal('/a [/b]');
    waits[0]!();
    await app.expect('[/a] /b');
  });

  it('fails the move by rejecting', async () => {
    const app = await given('/a [/b]');
    const error = new Error('no data');
    app.history.guard(() => ({prepare: () => Promise.reject(error)}));
    expect(await app.history.push('/x')).to.eql({status: 'failed', error});
    await app.goes(-1, '/a [/b]');
    expect(app.heard).to.eql([]);
  });

  it('is cut short by a newer navigation: both commit, in order', async () => {
    const app = await given('/a [/b]');
    app.history.guard(({to}) => to.ref !== '/slow' || {prepare: () => new Promise(() => {})});
    const outcomes = [app.history.push('/slow'), app.history.push('/c')];
    expect(await Promise.all(outcomes)).to.eql([DONE, DONE]);
    await app.expect('/a /b /slow [/c]');
    await app.travel(-1);
    await app.goes(-1, '/a [/b] /slow /c');
    expect(app.heardRefs).to.eql(['/slow', '/c', '/slow', '/b']);
  });

  it('may await a navigation of its own', async () => {
    const app = await given('/a /b [/c]');
    const prepare = () => app.history.push('/x');
    app.history.guard(({to}) => to.ref !== '/a' || {prepare});
    await app.goes(-2, '/a [/x]');
    expect(app.heardRefs).to.eql(['/a', '/x']);
  });
});
