import {expect} from 'chai';
import type {GuardRequest} from 'snapback-router/history';
import {DONE, EVERY, SUPERSEDED, VETOED, describeEach} from './support/app.js';
import {expectFailed} from '../support/errors.js';
import {eventually} from '../support/wait.js';

describeEach(EVERY, 'a guard', given => {
  it('runs in order, the first at once, before anything is written', async () => {
    const app = await given('/a [/b] /c');
    const first = app.hold();
    const second = app.hold();
    const outcome = app.history.push('/x', 7);
    const {request} = first[0]!;
    expect(request).to.nested.include({'from.ref': '/b', 'to.data': 7, action: 'push', delta: 1});
    expect(request.outcome).to.equal(outcome);
    expect(app.history.pending?.to).to.equal(request.to);
    expect(second).to.eql([]);

    first[0]!.answer();
    await eventually(() => expect(second).to.have.length(1));
    expect([app.believed, app.actual]).to.eql(['/a [/b] /c', '/a [/b] /c']);
    second[0]!.answer(true);
    expect(await outcome).to.eql(DONE);
    expect(app.heard[0]!.to).to.equal(request.to);
    expect(request.signal.aborted).to.equal(false);
    await app.expect('/a /b [/x]');
  });

  it('fails the move if it returns an error', async () => {
    const app = await given('[/a]');
    const error = new Error('No');
    app.history.guard(() => error as never);
    expect(await app.history.push('/x')).to.eql({status: 'failed', error});
    await app.expect('[/a]');
  });

  it('vetoes any call with nothing to repair, and later guards are not asked', async () => {
    const app = await given('/a [/b] /c');
    const {history} = app;
    const signals: AbortSignal[] = [];
    history.guard(({signal}) => (signals.push(signal), false));
    const later = app.hold();
    const outcomes = [history.push('/x'), history.replace('/x'), history.back(), history.go(1)];
    expect(app.actual).to.equal('/a [/b] /c');
    expect(await Promise.all(outcomes)).to.eql([VETOED, VETOED, VETOED, VETOED]);
    expect(signals.map(signal => signal.aborted)).to.eql([true, true, true, true]);
    expect([later, app.heard]).to.eql([[], []]);
  });

  it('undoes Back, Forward and jumps exactly', async () => {
    const app = await given('/a /b /c [/d] /e /f');
    for (const delta of [-1, -1, 1, -3, 2]) await app.refuses(delta);
    await app.goes(2, '/a /b /c /d /e [/f]');
    for (const delta of [-1, -5]) await app.refuses(delta);
  });

  it('undoes a Back that it refuses synchronously', async () => {
    const app = await given('/a [/b] /c');
    app.history.guard(() => false);
    await app.goes(-1, '/a [/b] /c');
    await app.goes(-1, '/a [/b] /c');
    expect(app.heard).to.eql([]);
  });

  it('tells entries with the same ref apart', async () => {
    const app = await given('/a /b /a /b [/a] /b /a');
    for (const delta of [-2, 2, -4, 1]) await app.refuses(delta);
    await app.goes(-2, '/a /b [/a] /b /a /b /a');
    expect(app.heard[0]).to.include({action: 'traverse', delta: -2});
  });

  it('fails the move by throwing or rejecting, and the move is undone', async () => {
    const app = await given('/a [/b]');
    const error = new Error('broken guard');
    const requests: GuardRequest[] = [];
    app.history.guard(request => {
      requests.push(request);
      if (request.action === 'push') throw error;
      return Promise.reject(error);
    });
    expect(await app.history.push('/x')).to.eql({status: 'failed', error});
    await app.travel(-1);
    expect(await requests[1]!.outcome).to.eql({status: 'failed', error});
    await app.expect('/a [/b]');
  });

  it('redirects a push into one entry, and a Back by overwriting', async () => {
    const app = await given('/private /a [/b]');
    app.history.guard(({to}) => to.ref !== '/private' || {redirect: '/sign-in'});
    expect(await app.history.push('/private')).to.eql({status: 'redirected', ref: '/sign-in'});
    await app.expect('/private /a /b [/sign-in]');
    await app.goes(-1, '/private /a [/b] /sign-in');
    await app.goes(-2, '[/sign-in] /a /b /sign-in');
    expect(app.heardRefs).to.eql(['/sign-in', '/b', '/sign-in']);
  });

  it('leaves the entry alone if the redirect of a Back is vetoed', async () => {
    const app = await given('/a [/b]');
    app.history.guard(async ({to}) => to.ref === '/a' && {redirect: '/x'});
    await app.goes(-1, '/a [/b]');
    expect(app.heard).to.eql([]);
  });

  it('redirects by navigating, at once or through asGuard', async () => {
    const app = await given('[/a]');
    const {history} = app;
    history.guard(async ({to, asGuard}) => {
      if (to.ref === '/now') history.push('/1');
      await Promise.resolve();
      if (to.ref === '/later') asGuard(() => history.replace('/2'));
    });
    expect(await history.push('/now')).to.eql({status: 'redirected', ref: '/1'});
    expect(await history.push('/later')).to.eql({status: 'redirected', ref: '/2'});
    await app.expect('/a /1 [/2]');
  });

  it('fails on a loop or a bad redirect, and the app still navigates', async () => {
    const app = await given('/x [/a]');
    const {history} = app;
    history.guard(({to}) => to.ref !== '/x' || {redirect: '/y'});
    history.guard(({to}) => to.ref !== '/y' || {redirect: '/x'});
    history.guard(({to}) => to.ref !== '/bad' || {redirect: '//host'});
    history.guard(async ({to}) => {
      await Promise.resolve();
      if (to.ref.startsWith('/spin')) history.replace(to.ref === '/spin1' ? '/spin2' : '/spin1');
    });
    expectFailed(await history.push('/x'), 'redirect-loop');
    expectFailed(await history.push('/bad'), 'invalid-ref');
    await app.goes(-1, '/x [/a]');
    history.push('/spin1');
    await app.expect('/x [/a]');
    expect(await history.push('/b')).to.eql(DONE);
    expect(app.heardRefs).to.eql(['/b']);
  });

  it('allows with a redirect that is undefined, and keeps its outcome when spread', async () => {
    const app = await given('[/a]');
    let seen: unknown;
    app.history.guard(({...request}) => ((seen = request.outcome), {redirect: undefined as never}));
    const outcome = app.history.push('/b');
    expect(seen).to.equal(outcome);
    expect(await outcome).to.eql(DONE);
  });

  it('can cancel its own question', async () => {
    const app = await given('/a [/b]');
    const questions = app.hold();
    await app.travel(-1);
    const {cancel, outcome} = questions[0]!.request;
    cancel();
    expect(await outcome).to.eql(SUPERSEDED);
    await app.expect('/a [/b]');
  });

  it('judges the current entry on revalidate(), which writes only a redirect', async () => {
    const app = await given('/a [/b] /c');
    const {history} = app;
    const {snapshot} = history;
    const questions = app.hold(({to}) => to.ref === '/b');
    const outcomes = [];
    for (const verdict of [true, false, {redirect: '/x'}]) {
      expect(history.snapshot).to.equal(snapshot);
      const outcome = history.revalidate();
      questions.at(-1)!.answer(verdict);
      outcomes.push(await outcome);
    }
    expect(questions[0]!.request).to.include({action: 'initial', from: undefined});
    expect(outcomes).to.eql([DONE, VETOED, {status: 'redirected', ref: '/x'}]);
    await app.expect('/a [/x] /c');
  });
});
