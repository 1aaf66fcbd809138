import {expect} from 'chai';
import type {HistorySnapshot} from 'snapback-router/history';
import {PREFIXED, describeEach} from './support/app.js';
import {format, numbered, parse, picker} from './support/stack.js';
import {eventually} from '../support/wait.js';

/** Firefox takes seconds to digest a burst of pushes. */
const PATIENCE = 40_000;

describeEach(PREFIXED, 'under pressure', given => {
  it('the snapshot loses what the cap evicts, and undo and restore still work', async () => {
    const app = await given('[/a]');
    const {history, location} = app.window;
    const full = format({entries: numbered(50, 5), index: 49});
    // Past the cap, Firefox's list of entries is wrong until a reload, so it is no witness.
    const expectAt = (ref: string): Promise<void> =>
      eventually(() => {
        expect([location.pathname, history.length]).to.eql([`/tab${ref}`, 50]);
        expect([app.history.ref, app.history.pending]).to.eql([ref, undefined]);
      }, PATIENCE);
    for (const ref of numbered(55)) await app.history.push(ref);
    await expectAt('/p54');

    const questions = app.hold(({action}) => action === 'traverse' && refusing);
    let refusing = true;
    for (const [i, delta] of [-1, -10, -49].entries()) {
      history.go(delta);
      await eventually(() => expect(questions[i]!.request).to.include({delta}));
      questions[i]!.answer(false);
      await expectAt('/p54');
    }
    expect([app.believed, questions.length]).to.eql([full, 3]);

    refusing = false;
    const {snapshot} = app.history;
    await app.history.go(-3);
    await app.history.push('/x');
    await app.history.restore(snapshot);
    await expectAt('/p54');
    expect(app.believed).to.equal(full);
    await app.reload();
    await app.expect(full);
  }).timeout(2 * PATIENCE);

  it('a restore re-creates entries whose eviction is not yet known', async () => {
    const app = await given('/a [/b]');
    const {snapshot} = app.history;
    for (const ref of numbered(55)) app.history.push(ref);
    await app.history.restore(snapshot);
    await eventually(() => expect(app.window.history.length).to.equal(2), PATIENCE);
    expect(app.believed).to.equal('/a [/b]');
    await app.reload();
    await app.expect('/a [/b]');
  }).timeout(2 * PATIENCE);

  it('a page that is busy right after a veto does not travel twice', async () => {
    const app = await given('/a [/b] /c');
    const questions = app.hold();
    await app.travel(-1);
    questions[0]!.answer(false);
    await Promise.resolve();
    for (const until = Date.now() + 700; Date.now() < until;);
    await questions[0]!.request.outcome;
    await app.expect('/a [/b] /c');
    await app.travel(-1);
    expect(questions.map(({request}) => request.to.ref)).to.eql(['/a', '/a']);
  });

  it('a random walk matches an array and an index', async () => {
    let model = parse('/a /b /c [/d]');
    const app = await given(format(model));
    const pick = picker(11);
    const saved: [HistorySnapshot, typeof model][] = [];
    for (let step = 0; step < 60; step++) {
      const {entries, index} = model;
      const {history} = app;
      const ref = `/s${step}`;
      const delta = pick(entries.map((_, i) => i - index).filter(Boolean));
      saved.push([history.snapshot, model]);
      const [snapshot, earlier] = pick(saved);
      const [act, next] = pick<[() => unknown, typeof model]>([
        [
          () => history.push(ref),
          {entries: [...entries.slice(0, index + 1), ref], index: index + 1},
        ],
        [
          () => history.replace(ref),
          {entries: entries.map((old, i) => (i === index ? ref : old)), index},
        ],
        [() => history.go(delta), {entries, index: index + delta}],
        [() => app.travel(delta), {entries, index: index + delta}],
        [() => app.travel(delta), {entries, index: index + delta}],
        [() => history.restore(snapshot), earlier],
      ]);
      const verdict = pick([true, false]);
      const remove = history.guard(pick([() => verdict, async () => verdict]));
      await act();
      if (verdict) model = next;
      await app.expect(format(model));
      remove();
      if (step % 20 === 19) await app.reload();
    }
  }).timeout(2 * PATIENCE);
});
