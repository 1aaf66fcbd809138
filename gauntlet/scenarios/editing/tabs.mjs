// Tabs with their own stacks, and the parents of a deep link.
import {
  IN_INBOX,
  TABS,
  enterInbox,
  expectLive,
  expectOutcome,
  forwardIsDead,
  layer,
  select,
  startLog,
} from '../../lib/editing-steps.mjs';
import {
  RATE_LIMIT,
  SLOW_VETO,
  given,
  notInFirefox,
  refused,
  thenGoes,
  when,
} from '../../lib/steps.mjs';

const NOTE = `engine.entryState(app.history, 'note')`;

async function selects(tab, name, stack) {
  await expectOutcome(tab, select(name), 'done');
  await expectLive(tab, stack);
  await tab.expectValue(`${TABS}.current`, name);
}

/** On a slow machine the taps alone might not reach the rate limit, so halfway it is made sure of. */
const switchesQuickly = when(notInFirefox, async tab => {
  await given(tab, '/jobs /jobs/1 [/jobs/2]');
  for (const name of ['inbox', 'me']) {
    await expectOutcome(tab, select(name), 'done');
    for (const id of [1, 2, 3]) await tab.push(`/${name}/${id}`);
  }
  await tab.click(`(async () => {
      for (let i = 0; i < 300; i++) {
        if (i === 150) app.exhaust();
        ${TABS}.select(['jobs', 'me', 'inbox'][i % 3]);
        await new Promise(done => setTimeout(done, i % 20));
      }
      window.hasTapped = true;
    })()`);
  await tab.expectValue('window.hasTapped', true, RATE_LIMIT.wait);
  await tab.expect('/jobs /jobs/1 /jobs/2 /inbox /inbox/1 /inbox/2 [/inbox/3]', RATE_LIMIT);
  await tab.click(select('me'));
  await tab.expect('/jobs /jobs/1 /jobs/2 /me /me/1 /me/2 [/me/3]', RATE_LIMIT);
});

export default {
  async 'tabs-stand-on-the-first-and-come-back-as-they-were-left'(tab) {
    await given(tab, '/jobs [/jobs/62]');
    await enterInbox(tab);
    await tab.expect(IN_INBOX);
    await refused(tab, SLOW_VETO, () => tab.act(select('me')), IN_INBOX);
    await selects(tab, 'me', '/jobs /jobs/62 [/me]');
    await selects(tab, 'inbox', IN_INBOX);
    await selects(tab, 'jobs', '/jobs [/jobs/62]');
    await forwardIsDead(tab);
    await selects(tab, 'jobs', '[/jobs] /jobs/62');
    const rendered = '/jobs /jobs/62 /inbox /inbox/4 /me /inbox/4 /jobs/62 /jobs';
    await tab.expectValue(`app.report().rendered.join(' ')`, rendered);

    await selects(tab, 'inbox', '/jobs /inbox [/inbox/4]');
    await thenGoes(tab, -2, '[/jobs] /inbox /inbox/4');
    await selects(tab, 'inbox', '/jobs [/inbox]');
  },

  async 'tabs-take-in-a-deep-link'(tab) {
    await given(tab, '[/inbox/4]');
    await selects(tab, 'jobs', '[/jobs]');
    await selects(tab, 'inbox', '/jobs [/inbox/4]');
    await selects(tab, 'jobs', '[/jobs]');
    await forwardIsDead(tab);
    await expectLive(tab, '[/jobs]', {gone: /inbox/});
  },

  async 'tabs-keep-ids-data-state-and-scroll-through-reloads'(tab) {
    const start = () =>
      tab.run(`document.body.style.height = '5000px'; void engine.restoreScroll(app.history)`);
    await given(tab, '/jobs [/jobs/62]');
    await start();
    await enterInbox(tab);
    await tab.click(
      `app.history.setData({opened: new Date(7)}); ${NOTE}.set('Dear'); scrollTo(0, 700)`,
    );
    const id = await tab.run('app.history.entry.id');
    await tab.push('/inbox/5');
    await tab.expectAt('/inbox/5');
    // With no input of the user's, it could be taken for the last page's scrolling, and undone.
    await tab.click(`dispatchEvent(new Event('wheel')); scrollTo(0, 300)`);
    // After the first, only the tab knows the date. After the second, only the record does.
    await tab.reload().then(start);
    await tab.expectValue('Math.round(scrollY)', 300);
    await selects(tab, 'me', '/jobs /jobs/62 [/me]');
    await tab.expectValue('scrollY', 0);
    await tab.reload().then(start);
    await selects(tab, 'inbox', '/jobs /jobs/62 /inbox /inbox/4 [/inbox/5]');
    await tab.expectValue('Math.round(scrollY)', 300);
    await thenGoes(tab, -1, '/jobs /jobs/62 /inbox [/inbox/4] /inbox/5');
    await tab.expectValue(
      `[app.history.entry.id, app.history.entry.data.opened.getTime(), ${NOTE}.get(), Math.round(scrollY)]`,
      [id, 7, 'Dear', 700],
    );
  },

  'tabs-outlast-300-quick-switches': switchesQuickly,

  async 'inserted-entries-leave-the-page-and-its-layer'(tab) {
    await given(tab, '[/jobs/7/parts]');
    const id = await tab.run('app.history.entry.id');
    await tab.click(layer('sheet'));
    await startLog(tab);
    await expectOutcome(tab, `engine.insertEntries(app.history, ['/jobs', '/jobs/7'])`, 'done');
    const stack = '/jobs /jobs/7 [/jobs/7/parts]';
    await expectLive(tab, '/jobs /jobs/7 /jobs/7/parts [/jobs/7/parts]', {snapshot: stack});
    await tab.expectValue('[app.history.entry.id, closings, log, app.report().rendered]', [
      id,
      [],
      ['heard restore /jobs/7/parts'],
      ['/jobs/7/parts'],
    ]);
    await tab.go(-1);
    await expectLive(tab, stack);
    await tab.reload();
    await tab.expectRest();
    await tab.go(-1);
    await expectLive(tab, '/jobs [/jobs/7] /jobs/7/parts');
  },
};
