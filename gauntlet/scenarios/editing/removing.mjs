// `removeEntries` and `backTo`.
import {
  REMOVALS,
  backTo,
  expectLive,
  expectOutcome,
  expectSnapshot,
  forwardIsDead,
  readSnapshot,
  removal,
  startLog,
} from '../../lib/editing-steps.mjs';
import {currentOf, format, parse} from '../../lib/stack.mjs';
import {
  ALLOW,
  HELD_VETO,
  RATE_LIMIT,
  SLOW_VETO,
  given,
  refused,
  thenGoes,
} from '../../lib/steps.mjs';

/** A row of the table is refused, then allowed, and what it leaves lasts over a reload. */
function removes({before, gone, to, after}, {reloadFirst}) {
  return async tab => {
    await given(tab, before);
    if (reloadFirst) await tab.reload();
    await tab.expect(before);
    await refused(tab, SLOW_VETO, () => expectOutcome(tab, removal(gone, to), 'vetoed'), before);

    await startLog(tab);
    await expectOutcome(tab, removal(gone, to), 'done');
    await expectLive(tab, after, {gone});
    await tab.expectValue('log', [
      `asked restore ${currentOf(after)}`,
      `heard restore ${currentOf(after)}`,
    ]);
    await forwardIsDead(tab);

    await tab.reload();
    await expectLive(tab, after, {gone});
    await forwardIsDead(tab);
    const {entries, index} = parse(after);
    if (index === 0) return;
    await tab.go(-1);
    await expectLive(tab, format({entries, index: index - 1}), {gone});
  };
}

/** The user presses Back once the removal has begun. Either may win, but not half of each. */
async function survivesBack(tab, pressBack) {
  await given(tab, '/a /b /me-1 /c /me-2 [/d]');
  await pressBack(
    `window.outcome = undefined; ${removal(/me-/)}.then(result => (outcome = result))`,
  );
  await tab.expectValue('typeof outcome', 'object');
  await tab.expectRest({quiet: 500});
  const snapshot = await readSnapshot(tab);
  const isRemoved = (await tab.run('outcome.status')) === 'done';
  const wanted = isRemoved ? '/a /b /c /d' : '/a /b /me-1 /c /me-2 /d';
  if (parse(snapshot).entries.join(' ') !== wanted)
    throw new Error(`want ${wanted}, got ${snapshot}`);
  await expectLive(tab, snapshot, {gone: isRemoved ? /me-/ : undefined});
  const {stack} = await tab.observe();
  await refused(tab, SLOW_VETO, () => tab.go(parse(stack).index > 0 ? -1 : 1), stack);
}

export default {
  async 'removes-under-a-rate-limit'(tab) {
    await tab.lowerRateLimit();
    const {before, gone, to, after} = REMOVALS['signing-out'];
    await given(tab, before);
    await tab.click(`app.exhaust(); ${removal(gone, to)}`);
    await expectLive(tab, after, {gone, ...RATE_LIMIT});
    await forwardIsDead(tab, RATE_LIMIT);
  },

  ...Object.fromEntries(
    Object.entries(REMOVALS).flatMap(([name, row]) => [
      [`removes-${name}`, removes(row, {reloadFirst: false})],
      [`removes-${name}-after-a-reload`, removes(row, {reloadFirst: true})],
    ]),
  ),

  async 'keeps-the-id-data-and-state-of-entries-that-it-rewrites'(tab) {
    const others = `app.history.snapshot.entries.filter(({ref}) => ref !== '/me')`;
    await given(tab, '/a [/me]');
    await tab.click(`app.history.push('/b', {from: 'list'}); engine.entryState(app.history, 'row').set(7);
      app.history.push('/c', [1, 2]); app.history.back()`);
    await tab.expect('/a /me [/b] /c');
    const kept = await tab.run(others);
    await expectOutcome(tab, removal(/me/), 'done');
    await expectLive(tab, '/a [/b] /c', {gone: /me/});
    await tab.reload();
    await expectLive(tab, '/a [/b] /c', {gone: /me/});
    await tab.expectValue(others, kept);
    await tab.expectValue(`engine.entryState(app.history, 'row').get()`, 7);
  },

  async 'a-push-overwrites-dead-entries'(tab) {
    await given(tab, '/cart /pay-1 [/pay-2]');
    await expectOutcome(tab, removal(/pay/), 'done');
    await tab.push('/x');
    await tab.expect('/cart [/x]');
    await thenGoes(tab, -1, '[/cart] /x');
    await thenGoes(tab, 1, '/cart [/x]');
  },

  async 'removes-the-first-entry-and-ends-on-a-later-one'(tab) {
    await given(tab, '[/me-a] /me-b /help');
    await expectOutcome(tab, removal(/me-/), 'done');
    await expectLive(tab, '[/help]', {gone: /me-/});
    await forwardIsDead(tab);
  },

  'back-as-a-removal-starts': tab =>
    survivesBack(tab, code => tab.click(`${code}; history.back()`)),

  'back-in-the-middle-of-a-removal': tab =>
    survivesBack(tab, code =>
      tab.click(`addEventListener('popstate', () => history.back(), {once: true}); ${code}`),
    ),

  async 'back-takes-the-place-of-a-removals-page-but-not-of-the-removal'(tab) {
    await given(tab, '/a /me /b [/c]');
    await tab.guard({...HELD_VETO, mode: 'allow', only: '/x'});
    await tab.act(removal(/me/, '/x'));
    await tab.go(-1);
    await tab.run('app.release()');
    await expectLive(tab, '/a [/b] /c', {gone: /me/});
  },

  async 'goes-back-to-the-nearest-match'(tab) {
    await given(tab, '/list /a /list /b [/c]');
    await tab.reload();
    await tab.expectRest();
    await refused(tab, SLOW_VETO, () => tab.act(backTo(/list/)), '/list /a /list /b [/c]');
    await expectOutcome(tab, backTo(/list/, '/fallback'), 'done');
    await tab.expect('/list /a [/list] /b /c');
    await expectOutcome(tab, backTo(/b/), 'done');
    await tab.expect('/list /a [/list] /b /c');
    await expectOutcome(tab, backTo(/b/, '/fallback'), 'done');
    await tab.expect('/list /a [/fallback] /b /c');
  },

  async 'back-to-overtakes-a-back-that-is-being-judged'(tab) {
    await given(tab, '/list /a /b [/c]');
    await tab.guard({...HELD_VETO, only: '/b'});
    await tab.go(-1);
    await expectOutcome(tab, backTo(/list/), 'done');
    await tab.run('app.release()');
    await tab.expect('[/list] /a /b /c');
    await expectSnapshot(tab, '[/list] /a /b /c');
    await tab.guard(ALLOW);
    await thenGoes(tab, 3, '/list /a /b [/c]');
  },
};
